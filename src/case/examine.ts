// One print of a case, from its file and its analysis to what a comparison needs.
import { reread } from "../core/convention.js";
import { RidgestatError } from "../core/error.js";
import { fromFile, naming } from "../core/naming.js";
import { areaOf } from "../core/region.js";
import { isTemplate } from "../core/template.js";
import type { GreyImage, Minutia, Template } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { type Examination, type ExamineOptions, examine } from "../evidence/examine/examine.js";
import { type PrintFile, readPrint } from "../io/prints/read.js";
import { hasColours, mixed, mixNamed } from "../ridges/colour/mix.js";
import { type ReadPrint, readImage } from "../ridges/read.js";
import { LEAST_STATED_DPI } from "../ridges/survey/resolution.js";
import { editedMinutiae, keptOf, settled } from "./edits.js";
import { mapExhibits } from "./exhibits.js";
import type { Markup } from "./second.js";
import type { Case, CaseExhibit, PrintAnalysis } from "./types.js";

/** The content of an exhibit's file. */
export function openExhibit({ name, bytes, analysis = {} }: CaseExhibit): PrintFile {
  const { reading: { convention } = {}, dpi } = analysis;
  const file = fromFile(name, () => readPrint(bytes, { ...analysis.reading, dpi }));
  // The page draws and edits the minutiae on an image, so they are put in our convention before they are examined.
  const { marked } = file;
  return marked && convention
    ? { ...file, marked: { ...marked, template: reread(marked.template, convention, marked.template) } }
    : file;
}

/** A colour image in the mix that was read, since its plain grey may hide the mark. Nothing for any other. */
export function mixedImage(image: GreyImage, channel: string | undefined): GreyImage | undefined {
  const mix = channel === undefined || channel === "auto" ? undefined : mixNamed(channel);
  return mix && hasColours(image) ? mixed(image, mix) : undefined;
}

/** The minutiae that an examiner starts from. They may be too few to compare, or none. */
export interface Found {
  template: Template;
  /** Absent for a file of minutiae alone, and for an image in which no ridges were found. */
  ridges?: ReadPrint;
}

/** The minutiae that a file holds, or else those that ridgestat finds in its image. */
export function findMinutiae(
  file: PrintFile,
  { dpi, ridges, channel, region }: PrintAnalysis,
  read = readImage,
): Found {
  const image = file.marked?.image ?? file.print;
  if (isTemplate(image)) return { template: image };
  try {
    const reading = read(image, { dpi, ridges, channel, region });
    return { template: file.marked?.template ?? reading.template, ridges: reading };
  } catch (error) {
    if (!(error instanceof RidgestatError) || error.code !== "not-a-fingerprint") throw error;
    const { width, height, dpi: stated = 0 } = image;
    const assumed = dpi ?? (stated >= LEAST_STATED_DPI ? stated : MODEL_DPI);
    return { template: file.marked?.template ?? { width, height, dpi: assumed, minutiae: [] } };
  }
}

/** A file with the examiner's edits, as `compare` and `search` take it: `minutiae` go with an image that had none. */
export function withEdits(
  file: PrintFile,
  analysis: PrintAnalysis,
  read?: typeof readImage,
): { exhibit: PrintFile; minutiae?: Minutia[] } {
  const [{ edits }, { print, marked }] = [analysis, file];
  if (!edits) return { exhibit: file };
  const minutiae = [...(edits.kept ?? keptOf(findMinutiae(file, analysis, read).template, edits)), ...edits.added];
  if (marked) return { exhibit: { ...file, marked: { ...marked, template: { ...marked.template, minutiae } } } };
  return isTemplate(print) ? { exhibit: { ...file, print: { ...print, minutiae } } } : { exhibit: file, minutiae };
}

/** The minutiae that an analysis uses, however few. */
export function markupUsed(file: PrintFile, analysis: PrintAnalysis, read?: typeof readImage): Markup {
  const [{ template }, { edits, region, mirror }] = [findMinutiae(file, analysis, read), analysis];
  const area = region && areaOf(region, { width: Infinity, height: Infinity });
  const minutiae = editedMinutiae(template, edits).filter(({ x, y }) => !area || area.contains(x, y));
  return { width: template.width, height: template.height, dpi: template.dpi, minutiae, mirrored: mirror };
}

/** The case as it is saved: edited minutiae are listed in full, wherever the found ones can be found. */
export function settledCase(held: Case): Case {
  return mapExhibits(held, (exhibit) => {
    const { analysis } = exhibit;
    if (!analysis?.edits || analysis.edits.kept) return exhibit;
    try {
      return { ...exhibit, analysis: settled(analysis, findMinutiae(openExhibit(exhibit), analysis).template) };
    } catch (error) {
      if (error instanceof RidgestatError) return exhibit;
      throw error;
    }
  });
}

type Options = Pick<ExamineOptions, "name" | "seed" | "level" | "characteristic" | "read">;

/** A print as `compare` examines it, given the examiner's analysis. */
export function examineExhibit(file: PrintFile, analysis: PrintAnalysis, options: Options): Examination {
  const { dpi, ridges, channel, region, mirror, edits } = analysis;
  const { exhibit, minutiae } = naming(options.name, () => withEdits(file, analysis, options.read));
  const examination = examine(exhibit, { ...options, dpi, ridges, channel, region, mirror, minutiae });
  return edits ? { ...examination, print: { ...examination.print, origin: "edited" } } : examination;
}
