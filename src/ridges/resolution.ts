import { resample } from "../../bindings/ridges/filters.js";
import { formatNumber } from "../core/format.js";
import { requireImageSize } from "../core/limits.js";
import { naming } from "../core/naming.js";
import type { GreyImage, Warning } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { isAdultPeriod, USUAL_PERIOD } from "./frequency.js";
import { looksLikePrint } from "./likeness.js";
import { type Survey, survey } from "./survey.js";

/** The image as it looks if its resolution is `dpi`. */
export interface Reading {
  dpi: number;
  /** Absent where the image is too small, or shows no ridges. */
  survey?: Survey;
  warnings: Warning[];
}

/** The least width and height of a print at 500 dpi: five ridges. */
export const LEAST_SIDE = 48;
// Below this, ridges are under four pixels apart and cannot be read: the figure is a screen's, such as 72 or 96.
const LEAST_STATED_DPI = 200;

/** The image at 500 dpi. */
export function atModelDpi(image: GreyImage, dpi: number): GreyImage {
  if (dpi === MODEL_DPI) return image;
  const scale = MODEL_DPI / dpi;
  naming(`resampled from ${dpi} to 500 dpi`, () =>
    requireImageSize(Math.ceil(image.width * scale), Math.ceil(image.height * scale)),
  );
  return resample(image, scale);
}

function readAt(image: GreyImage, dpi: number): Reading {
  if ((Math.min(image.width, image.height) * MODEL_DPI) / dpi < LEAST_SIDE) return { dpi, warnings: [] };
  const first = survey(atModelDpi(image, dpi));
  if (!looksLikePrint(first)) return { dpi, warnings: [] };
  const { period } = first.frequency;
  if (isAdultPeriod(period)) return { dpi, survey: first, warnings: [] };
  const millimetres = formatNumber((25.4 * period) / MODEL_DPI, 2);
  const likely = 50 * Math.round((dpi * period) / USUAL_PERIOD / 50);
  const message = `At ${dpi} dpi the ridges would be ${millimetres} mm apart, where an adult's are about 0.45 mm. The resolution may be nearer ${likely} dpi, and a wrong one spoils every result: give the true dpi.`;
  return { dpi, survey: first, warnings: [{ code: "dpi-doubtful", message }] };
}

const agrees = (reading: Reading): boolean => reading.survey !== undefined && reading.warnings.length === 0;

/** The caller's resolution; else the file's, if the ridges agree with it; else 500 dpi. */
export function readAtBestDpi(image: GreyImage, given: number | undefined): Reading {
  const stated = image.dpi;
  if (given !== undefined || stated === undefined || stated === MODEL_DPI) return readAt(image, given ?? MODEL_DPI);
  const asStated = stated >= LEAST_STATED_DPI ? readAt(image, stated) : undefined;
  if (asStated && agrees(asStated)) return asStated;
  const assumed = readAt(image, MODEL_DPI);
  if (asStated?.survey && !agrees(assumed)) return asStated;
  const message = `The file states ${stated} dpi, which does not fit its ridges, so 500 dpi is assumed. If that is wrong, give the true dpi.`;
  return { ...assumed, warnings: [{ code: "dpi-ignored", message }, ...assumed.warnings] };
}
