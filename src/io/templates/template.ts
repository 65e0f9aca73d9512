import { RidgestatError } from "../../core/error.js";
import { requireMinutiaCount } from "../../core/limits.js";
import type { Minutia, Point, Template, Warning } from "../../core/types.js";
import { MODEL_DPI, wrapAngle } from "../../core/units.js";
import { stretchedPoint, stretchedSide, stretchOf } from "../prints/square.js";

// No sensor is this coarse or this fine, so such a figure is a placeholder or in another unit.
const LEAST_DPI = 100;
const MOST_DPI = 10_000;
// The standards give a coordinate 14 bits. This leaves room for a whole card at 2,000 dpi.
const MAX_COORDINATE = 2 ** 16;

// At 500 dpi half of a print's minutiae lie within 15 to 30 pixels of another, and at 1,000 dpi within twice that.
const SPARSE_PIXELS = 40;
// Fewer may have been picked far apart.
const TELLING_COUNT = 12;

/** The code by which a reader says that a file states no resolution. It becomes `dpiAssumed`, and no warning. */
export const NO_RESOLUTION = "resolution-unstated";

/** Qualities that never pass this are shares of 1, or the codes of types. */
export const LEAST_TOP_QUALITY = 3;

/** Whether minutiae lie too far apart to be at 500 dpi. */
export function isSparse(minutiae: readonly Point[]): boolean {
  const isAlone = (minutia: Point): boolean =>
    minutiae.every(
      (other) => other === minutia || (other.x - minutia.x) ** 2 + (other.y - minutia.y) ** 2 > SPARSE_PIXELS ** 2,
    );
  return minutiae.length >= TELLING_COUNT && minutiae.filter(isAlone).length > minutiae.length / 2;
}

/** Whether a reader believes a file that states this resolution. */
export const isBelievable = (dpi: number): boolean => dpi >= LEAST_DPI && dpi <= MOST_DPI;

/** A direction in degrees as radians in [0, 2 pi). */
export const toRadians = (degrees: number): number => wrapAngle((degrees * Math.PI) / 180);

/** Dots per inch. Whole dots per centimetre cannot hold the usual resolutions: 197 stands for 500 dpi, not 500.38. */
export function dpiOfDotsPerCm(dots: number): number {
  const usual = 50 * Math.round((2.54 * dots) / 50);
  return Math.abs(usual / 2.54 - dots) <= 0.5 ? usual : Math.round(2.54 * dots);
}

/** A height for minutiae that count y from the bottom of an image of unknown size. A wrong one only shifts them. */
export function heightWithEqualMargins(minutiae: readonly Minutia[]): number {
  const heights = minutiae.map(({ y }) => y);
  return heights.length === 0 ? 1 : Math.ceil(Math.max(...heights) + Math.max(1, Math.min(...heights)));
}

/** What a file says of the image in which its minutiae were found. Zero or absent is unstated. */
export interface Frame {
  width?: number;
  height?: number;
  dpi?: number;
  /** The resolution down, where it is stated apart. Directions are those on the finger, whatever the pixels. */
  dpiDown?: number;
}

/** A checked template. An unstated size is the least that holds the minutiae, and an unstated resolution 500 dpi. */
export function templateOf(minutiae: Minutia[], frame: Frame, warnings: Warning[]): Template {
  requireMinutiaCount(minutiae.length);
  const stretch = stretchOf([frame.dpi ?? 0, frame.dpiDown ?? 0], warnings);
  if (stretch) {
    const [width, height] = [stretchedSide(frame.width, stretch.x), stretchedSide(frame.height, stretch.y)];
    const square = minutiae.map((minutia) => ({ ...minutia, ...stretchedPoint(minutia, stretch) }));
    return templateOf(square, { width, height, dpi: stretch.dpi }, warnings);
  }
  const far = minutiae.findIndex(({ x, y }) => !(Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE));
  if (far >= 0) {
    const { x, y } = minutiae[far];
    throw new RidgestatError(
      "invalid-input",
      `minutia ${far + 1} is at (${x}, ${y}); expected pixels, at most ${MAX_COORDINATE} from the origin.`,
    );
  }
  const { width: statedWidth = 0, height: statedHeight = 0, dpi = 0 } = frame;
  if (!(statedWidth <= MAX_COORDINATE && statedHeight <= MAX_COORDINATE)) {
    throw new RidgestatError(
      "too-large",
      `the image is said to be ${statedWidth} x ${statedHeight} pixels; the limit is ${MAX_COORDINATE} a side.`,
    );
  }
  const width = Math.max(1, Math.ceil(statedWidth), ...minutiae.map(({ x }) => Math.ceil(x) + Number(!statedWidth)));
  const height = Math.max(1, Math.ceil(statedHeight), ...minutiae.map(({ y }) => Math.ceil(y) + Number(!statedHeight)));
  const outside = minutiae.filter(
    ({ x, y }) => Math.min(x, y) < -1 || x > (statedWidth || width) || y > (statedHeight || height),
  ).length;
  if (outside > 0) {
    const message = `${outside} of the ${minutiae.length} minutiae lie outside the image, of ${statedWidth || width} x ${statedHeight || height} pixels. They were kept; check the size and the units.`;
    warnings.push({ code: "minutiae-outside", message });
  }
  const believable = isBelievable(dpi);
  if (!believable) warnings.push({ code: NO_RESOLUTION, message: "" });
  if (!dpi && isSparse(minutiae)) {
    const message = `The file states no resolution, so ${MODEL_DPI} dpi was taken, but its minutiae lie far apart for that. Pass --dpi to set it.`;
    warnings.push({ code: "resolution-assumed", message });
  }
  if (dpi && !believable) {
    warnings.push({
      code: "resolution-ignored",
      message: `The file states ${dpi} dpi, which cannot be right, so ${MODEL_DPI} dpi was taken. Pass --dpi to set it.`,
    });
  }
  return { width, height, dpi: believable ? dpi : MODEL_DPI, minutiae };
}
