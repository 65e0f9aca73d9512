// One print at a time: its picture, its minutiae, its layers and its examination.
import { examineExhibit, findMinutiae } from "../../case/examine.js";
import type { Case, PrintAnalysis } from "../../case/types.js";
import { naming } from "../../core/naming.js";
import { isTemplate } from "../../core/template.js";
import type { Point, Template } from "../../core/types.js";
import type { Examination } from "../../evidence/examine/examine.js";
import { examplePrints } from "../../evidence/example.js";
import { encodePng } from "../../io/images/encode.js";
import type { PrintEntry } from "../../io/prints/read.js";
import type { PrintFormat } from "../../io/prints/source.js";
import { analysisOf } from "../../ridges/analyse.js";
import { fingerOutlines } from "../../ridges/slap.js";
import type { DpiSource } from "../../ridges/survey/resolution.js";
import { drawDetail, drawLayer, drawPicture, type LayerName, type Picture } from "./layers.js";
import { opened, readOnce, type Source } from "./memory.js";

export { writeTemplate } from "../../io/templates/write.js";

/** A print's file, read and made ready to show. */
export interface OpenedPrint {
  format: PrintFormat;
  view: number;
  prints: PrintEntry[];
  /** Whether the file held minutiae beside the image. */
  isMarked: boolean;
  /** A template has none. */
  picture?: Picture;
}

/** What ridgestat makes of a print at one scale, and in one region. */
export interface FoundPrint {
  /** The minutiae may be too few to compare, and an examiner may still add to them. */
  template: Template;
  dpiSource?: DpiSource;
  /** The region with every pixel, where the whole picture has fewer. */
  detail?: Picture;
  /** The outlines of the fingers of a slap. They are looked for only while no region is chosen. */
  fingers?: Point[][];
}

// Two fingers side by side need at least this many inches.
const LEAST_SLAP_WIDTH = 1.2;

/** The two synthetic prints of the command `demo`, as files. */
export function exampleFiles(): File[] {
  const { mark, print } = examplePrints();
  return Object.entries({ mark, print }).map(
    ([side, image]) => new File([encodePng(image) as BlobPart], `example-${side}.png`),
  );
}

export async function openPrint(source: Source, analysis: PrintAnalysis): Promise<OpenedPrint> {
  const { print, marked, format, view, prints } = await opened(source, analysis);
  const image = marked?.image ?? print;
  return { format, view, prints, isMarked: !!marked, picture: isTemplate(image) ? undefined : drawPicture(image) };
}

export async function findInPrint(source: Source, analysis: PrintAnalysis): Promise<FoundPrint> {
  const file = await opened(source, analysis);
  return naming(source.file.name, () => {
    const { template, ridges } = findMinutiae(file, analysis, readOnce);
    const [image, { region }] = [file.marked?.image ?? file.print, analysis];
    const found = { template, dpiSource: ridges?.dpiSource };
    if (region) return { ...found, detail: isTemplate(image) ? undefined : drawDetail(image, region) };
    const slap = ridges && template.width >= LEAST_SLAP_WIDTH * template.dpi ? analysisOf(ridges) : undefined;
    return { ...found, fingers: slap ? fingerOutlines(slap.mask, slap.scale) : [] };
  });
}

/** Nothing where there are no ridges to draw it from. */
export async function layerOf(source: Source, analysis: PrintAnalysis, name: LayerName): Promise<string | undefined> {
  const { ridges } = findMinutiae(await opened(source, analysis), analysis, readOnce);
  return ridges && drawLayer(analysisOf(ridges), name);
}

export async function examinePrint(
  source: Source,
  analysis: PrintAnalysis,
  options: Case["options"],
): Promise<Examination> {
  const file = await opened(source, analysis);
  return examineExhibit(file, analysis, { ...options, name: source.file.name, read: readOnce });
}
