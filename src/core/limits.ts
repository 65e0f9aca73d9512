import { RidgestatError } from "./error.js";
import { formatCount } from "./format.js";

/** The most pixels in an image, mask or field: 8,192 x 8,192. */
export const MAX_PIXELS = 2 ** 26;
/** The most minutiae in one print. */
export const MAX_MINUTIAE = 2_000;
/** The most rows in a score table. */
export const MAX_SCORES = 25_000_000;
/** The most rows in a table of points. */
export const MAX_POINTS = 2_000_000;
/** The largest input that is held whole. Tables in plain text are streamed, and may be larger. */
export const MAX_FILE_BYTES = 2 ** 30;

/** Throws unless an image of this size may be held. Call it before taking the memory. */
export function requireImageSize(width: number, height: number): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new RidgestatError(
      "invalid-input",
      `the size is ${width} x ${height}; expected whole numbers of pixels, 1 or more.`,
    );
  }
  if (width * height > MAX_PIXELS) {
    const size = `${formatCount(width)} x ${formatCount(height)} pixels`;
    throw new RidgestatError(
      "too-large",
      `the size is ${size}; the limit is ${formatCount(MAX_PIXELS)} in all. Crop it to the print.`,
    );
  }
}

/** Throws if a print has more minutiae than the limit. */
export function requireMinutiaCount(count: number): void {
  if (count <= MAX_MINUTIAE) return;
  const counts = `${formatCount(count)} minutiae; the limit is ${formatCount(MAX_MINUTIAE)}`;
  throw new RidgestatError("too-large", `the print has ${counts}. Keep those of one finger.`);
}

/** Throws if a table has more rows than the limit. */
export function requireRowCount(count: number, of: "scores" | "points" = "scores"): void {
  const limit = of === "scores" ? MAX_SCORES : MAX_POINTS;
  if (count <= limit) return;
  throw new RidgestatError(
    "too-large",
    `there are more than ${formatCount(limit)} ${of}, which is the limit. Use a sample of them.`,
  );
}
