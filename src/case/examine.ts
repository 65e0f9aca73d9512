// One print of a case, from its file and its analysis to what a comparison needs.
import { RidgestatError } from "../core/error.js";
import { fromFile, naming } from "../core/naming.js";
import { isTemplate } from "../core/template.js";
import type { Minutia, Template } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { type Examination, type ExamineOptions, examine } from "../evidence/examine/examine.js";
import { type PrintFile, readPrint } from "../io/prints/read.js";
import { type ReadPrint, readImage } from "../ridges/read.js";
import { LEAST_STATED_DPI } from "../ridges/survey/resolution.js";
import { keptOf } from "./edits.js";
import type { CaseExhibit, PrintAnalysis } from "./types.js";

/** The content of an exhibit's file. */
export function openExhibit({ name, bytes, analysis = {} }: CaseExhibit): PrintFile {
  return fromFile(name, () => readPrint(bytes, { ...analysis.reading, dpi: analysis.dpi }));
}

/** The minutiae that an examiner starts from. They may be too few to compare, or none. */
export interface Found {
  template: Template;
  /** Absent for a file of minutiae alone, and for an image in which no ridges were found. */
  ridges?: ReadPrint;
}

/** The minutiae that a file holds, or else those that ridgestat finds in its image. */
export function findMinutiae(file: PrintFile, { dpi, ridges, region }: PrintAnalysis, read = readImage): Found {
  const image = file.marked?.image ?? file.print;
  if (isTemplate(image)) return { template: image };
  try {
    const reading = read(image, { dpi, ridges, region });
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

type Options = Pick<ExamineOptions, "name" | "seed" | "level" | "characteristic" | "read">;

/** A print as `compare` examines it, given the examiner's analysis. */
export function examineExhibit(file: PrintFile, analysis: PrintAnalysis, options: Options): Examination {
  const { dpi, ridges, region, mirror, edits } = analysis;
  const { exhibit, minutiae } = naming(options.name, () => withEdits(file, analysis, options.read));
  const { print, warnings } = examine(exhibit, { ...options, dpi, ridges, region, mirror, minutiae });
  return { print: edits ? { ...print, origin: "edited" } : print, warnings };
}
