import { requireChoice } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { formatPercent } from "../../core/format.js";
import type { Field, GreyImage, Mask, Point, Print, Warning } from "../../core/types.js";
import type { Content } from "../content/stream.js";
import { type FieldOptions, readField } from "./field.js";

/** How to tell which side of a mask is the region. MiSeal writes both polarities. */
export interface MaskOptions extends FieldOptions {
  /** The print that the mask belongs to: the region is the side with the ridges, or with the minutiae. */
  print?: Print;
  /** The points that the mask belongs to: the region is the side with most of them. */
  points?: readonly Point[];
  /** Says which side is the region: "high" for 1 or white, "low" for 0 or black. */
  inside?: Side;
}

type Side = "high" | "low";

const UNDEFINED = 2;
// One side must outweigh the other by this much before we trust the sign.
const CLEAR_RATIO = 1.5;

/** Reads a region from a table or an image, and says in a warning which side it took for the region, and why. */
export function readMask(content: Content, options: MaskOptions = {}): { mask: Mask; warnings: Warning[] } {
  const { print, inside } = options;
  if (inside !== undefined) requireChoice("inside", inside, ["high", "low"]);
  const image = print && "pixels" in print ? print : undefined;
  const { field, warnings } = readField(content, { ...options, size: options.size ?? image });
  const { sides, low, high } = sidesOf(field);
  const points = options.points ?? (print && "minutiae" in print ? print.minutiae : []);
  const [side, reason] = inside ? [inside] : low === high ? ["high"] : chooseSide(sides, image, points);
  const wanted = side === "high" ? 1 : 0;
  const values = sides.values.map((value) => Number(value === wanted));
  const share = values.reduce((sum, value) => sum + value, 0) / values.length;
  if (share === 0) throw new RidgestatError("invalid-input", "the mask's region is empty.");
  if (reason) {
    const [kept, left] = side === "high" ? [high, low] : [low, high];
    const message = `In the mask, ${kept} was taken for the region (${formatPercent(share, 2)} of the image) and ${left} for the background, since ${reason}. If not, pass --inside ${side === "high" ? "low" : "high"}.`;
    warnings.push({ code: "mask-polarity", message });
  }
  return { mask: { ...sides, values }, warnings };
}

/** 1 above the middle of the range and 0 below it. A mask of one value is all region. */
function sidesOf({ width, height, values }: Field): { sides: Mask; low: number; high: number } {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const middle = (low + high) / 2;
  const sides = new Uint8Array(values.length);
  for (let i = 0; i < sides.length; i++) sides[i] = Number.isNaN(values[i]) ? UNDEFINED : Number(values[i] >= middle);
  return { sides: { width, height, values: sides }, low, high };
}

function chooseSide(sides: Mask, image: GreyImage | undefined, points: readonly Point[]): [side: Side, reason: string] {
  const signs: [weights: number[], reason: string][] = [
    [image ? contrasts(sides, image) : [0, 0], "the print's ridges lie there"],
    [densities(sides, points), "the points lie there"],
    [borderCounts(sides).slice(0, 2).reverse(), "the background holds most of the border"],
  ];
  for (const [[low, high], reason] of signs) {
    if (high > CLEAR_RATIO * low) return ["high", reason];
    if (low > CLEAR_RATIO * high) return ["low", reason];
  }
  return ["high", "that is usual and nothing shows otherwise"];
}

/** The mean step in grey between neighbouring pixels, on each side. */
function contrasts({ width, values }: Mask, { pixels }: GreyImage): number[] {
  const [sums, counts] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let i = width + 1; i < values.length; i++) {
    sums[values[i]] += Math.abs(pixels[i] - pixels[i - 1]) + Math.abs(pixels[i] - pixels[i - width]);
    counts[values[i]]++;
  }
  return sums.map((sum, side) => sum / counts[side]);
}

/** Points for each pixel, on each side. */
function densities({ width, height, values }: Mask, points: readonly Point[]): number[] {
  const [counts, areas] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (const side of values) areas[side]++;
  for (const point of points) {
    const [x, y] = [Math.round(point.x), Math.round(point.y)];
    if (x >= 0 && x < width && y >= 0 && y < height) counts[values[y * width + x]]++;
  }
  return counts.map((count, side) => count / areas[side]);
}

function borderCounts({ width, height, values }: Mask): number[] {
  const counts = [0, 0, 0];
  for (let x = 0; x < width; x++) for (const y of [0, height - 1]) counts[values[y * width + x]]++;
  for (let y = 0; y < height; y++) for (const x of [0, width - 1]) counts[values[y * width + x]]++;
  return counts;
}
