import { RidgestatError } from "../core/error.js";
import { clamp } from "../core/summary.js";
import { isTemplate } from "../core/template.js";
import type { GreyImage, Mask } from "../core/types.js";
import { rescale } from "../core/units.js";
import type { Radii } from "../points/model.js";
import { analyseRidges, type PrintFields } from "../ridges/analyse.js";
import { requireGrid } from "../ridges/intensity/fields.js";
import type { PrintModelOptions } from "./types.js";

// Only about 6% of the pairs of a print's minutiae are nearer than this many ridge periods (Wieditz 2021, 4.4).
const RADIUS_IN_PERIODS = 3;

const isAnalysis = (print: unknown): print is PrintFields =>
  typeof print === "object" && print !== null && "orientation" in print;

/** The analysis's mask, cut to a region that is given in the print's own pixels. */
function cutTo(roi: Mask, { mask, scale, template }: PrintFields): Mask {
  requireGrid("roi", roi, template);
  const own = (pixel: number, size: number): number => clamp(Math.round(rescale(pixel, 1 / scale)), 0, size - 1);
  const values = mask.values.map((inside, i) => {
    const [x, y] = [own(i % mask.width, roi.width), own(Math.floor(i / mask.width), roi.height)];
    return roi.values[y * roi.width + x] ? inside : 0;
  });
  return { ...mask, values };
}

/** The print's fields within the chosen region. An analysis keeps none of its warnings: its maker has had them. */
export function fieldsOf(print: GreyImage | PrintFields, options: PrintModelOptions): PrintFields {
  if (!isAnalysis(print) && isTemplate(print)) {
    const cause = "this is a list of minutiae, and the necessary intensity comes from the ridges";
    throw new RidgestatError("invalid-input", `${cause}. Give the image, with these as its minutiae.`);
  }
  const analysis = isAnalysis(print) ? { ...print, warnings: [] } : analyseRidges(print, options);
  return options.roi ? { ...analysis, mask: cutTo(options.roi, analysis) } : analysis;
}

/** The radii that were asked for, or Wieditz's for this ridge period. */
export function radiiFor(period: number, options: Partial<Radii>): Required<Radii> {
  const { hardCore = period, radius = RADIUS_IN_PERIODS * (hardCore || period) } = options;
  if (options.hardCore === undefined && radius < period) {
    const rule = `radius is ${radius}, less than the hard core, which is the ridge period of ${period.toFixed(2)}`;
    throw new RidgestatError("invalid-option", `${rule}. Give a larger radius, or a hard core too.`);
  }
  return { hardCore, radius };
}
