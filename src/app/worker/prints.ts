// One print at a time: its picture, its minutiae, its layers and its examination.
import { examineExhibit, findMinutiae, mixedImage } from "../../case/examine.js";
import { titleOf } from "../../case/exhibits.js";
import type { Case, PrintAnalysis } from "../../case/types.js";
import { naming } from "../../core/naming.js";
import { isTemplate } from "../../core/template.js";
import type { Template } from "../../core/types.js";
import type { Examination } from "../../evidence/examine/examine.js";
import { examplePrints } from "../../evidence/example.js";
import { qualityMapOf } from "../../evidence/mark/quality.js";
import { encodePng } from "../../io/images/encode.js";
import { readFingers } from "../../io/prints/fingers.js";
import type { PrintEntry, PrintFile } from "../../io/prints/read.js";
import { hasSlapShape } from "../../io/prints/slaps.js";
import type { PrintFormat } from "../../io/prints/source.js";
import { analysisOf } from "../../ridges/analyse.js";
import { hasColours } from "../../ridges/colour/mix.js";
import { ridgeMapOf } from "../../ridges/ridge-map.js";
import type { DpiSource } from "../../ridges/survey/resolution.js";
import { readWhole } from "./files.js";
import { drawDetail, drawLayer, drawPicture, drawQuality, type Layer, type LayerName, type Picture } from "./layers.js";
import { opened, readOnce, type Source } from "./memory.js";

export { writeTemplate } from "../../io/templates/write.js";

/** A print's file, read and made ready to show. */
export interface OpenedPrint {
  format: PrintFormat;
  /** With the fingers of each slap after it. */
  prints: Pick<PrintEntry, "view" | "description">[];
  /** Whether the file held minutiae beside the image. */
  isMarked: boolean;
  hasColours: boolean;
  /** A template has none. */
  picture?: Picture;
}

/** What ridgestat makes of a print at one scale, and in one region. */
export interface FoundPrint {
  /** The minutiae may be too few to compare, and an examiner may still add to them. */
  template: Template;
  dpiSource?: DpiSource;
  /** What was read of a colour image. */
  channel?: string;
  /** To lay over the file's picture: that mix of its colours, and the region with every pixel, where the whole has fewer. */
  pictures: Picture[];
}

/** The two synthetic prints of the command `demo`, as files. */
export function exampleFiles(): File[] {
  const { mark, print } = examplePrints();
  return Object.entries({ mark, print }).map(
    ([side, image]) => new File([encodePng(image) as BlobPart], `example-${side}.png`),
  );
}

/** A bare image does not list its fingers, so one that has a slap's shape is searched for them. */
function printsIn(
  file: File,
  { prints, print, view }: PrintFile,
  { reading, dpi }: PrintAnalysis,
): OpenedPrint["prints"] {
  const listed = prints.flatMap((entry) => [entry, ...(entry.fingers ?? [])]);
  if (listed.length > 1 || isTemplate(print) || !(view > 1 || hasSlapShape(print))) return listed;
  const { fingers } = readFingers(readWhole(file), { ...reading, dpi, view: undefined });
  const found = fingers.map((finger, k) => ({ view: finger.view, description: `finger ${k + 1} from the left` }));
  return found.length > 1 ? [...listed, ...found] : listed;
}

export async function openPrint(source: Source, analysis: PrintAnalysis): Promise<OpenedPrint> {
  const file = await opened(source, analysis);
  const { print, marked, format } = file;
  const image = marked?.image ?? print;
  const picture = isTemplate(image) ? undefined : drawPicture(image);
  return {
    format,
    prints: printsIn(source.file, file, analysis),
    isMarked: !!marked,
    hasColours: !isTemplate(image) && hasColours(image),
    picture,
  };
}

export async function findInPrint(source: Source, analysis: PrintAnalysis): Promise<FoundPrint> {
  const file = await opened(source, analysis);
  return naming(source.file.name, () => {
    const { template, ridges } = findMinutiae(file, analysis, readOnce);
    const [image, { region }, channel] = [
      file.marked?.image ?? file.print,
      analysis,
      ridges?.channel ?? analysis.channel,
    ];
    if (isTemplate(image)) return { template, pictures: [] };
    const mix = mixedImage(image, channel);
    const pictures = [mix && drawPicture(mix), region && drawDetail(mix ?? image, region)].flatMap((one) => one ?? []);
    return { template, dpiSource: ridges?.dpiSource, channel, pictures };
  });
}

/** Nothing where there are no ridges to draw it from. */
export async function layerOf(source: Source, analysis: PrintAnalysis, name: LayerName): Promise<Layer | undefined> {
  const { ridges } = findMinutiae(await opened(source, analysis), analysis, readOnce);
  return (
    ridges &&
    (name === "quality"
      ? drawQuality(qualityMapOf(ridgeMapOf(ridges)))
      : { drawing: drawLayer(analysisOf(ridges), name) })
  );
}

export async function examinePrint(
  source: Source,
  analysis: PrintAnalysis,
  options: Case["options"],
): Promise<Examination> {
  const file = await opened(source, analysis);
  return examineExhibit(file, analysis, {
    ...options,
    name: titleOf({ name: source.file.name, analysis }),
    read: readOnce,
  });
}
