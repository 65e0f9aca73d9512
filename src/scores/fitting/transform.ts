import { type Distribution, valueAtShare } from "./distribution.js";

/**
 * A rising function of the score: asinh((score - origin) / width), which is a logarithm far from the origin and is
 * defined everywhere. With the name "none" the asinh is left out.
 */
export interface Transform {
  /** "log" spreads out the low scores, "reflected-log" the high ones, and "asinh" pulls in both tails. */
  name: "none" | "log" | "reflected-log" | "asinh";
  origin: number;
  width: number;
}

// Keeps an infinite score from making 0 times infinity.
const FARTHEST = 1e12;

/** The score on the transform's scale. */
export function transformed({ name, origin, width }: Transform, score: number): number {
  const value = (score - origin) / width;
  return Math.max(-FARTHEST, Math.min(FARTHEST, name === "none" ? value : Math.asinh(value)));
}

/** The inverse of `transformed`. */
export function restored({ name, origin, width }: Transform, value: number): number {
  return origin + width * (name === "none" ? value : Math.sinh(value));
}

/** The transforms worth trying on finite scores. `focus` says where the classes meet. */
export function transformsOf(scores: Distribution, focus = scores): Transform[] {
  const { values } = scores;
  const [lowest, highest] = [values[0], values[values.length - 1]];
  const [low, middle, high] = [0.02, 0.5, 0.98].map((share) => valueAtShare(scores, share));
  const [first, origin, third] = [0.25, 0.5, 0.75].map((share) => valueAtShare(focus, share));
  const width = third - first || high - low || highest - lowest || 1;
  if (values.length < 3) return [{ name: "none", origin, width }];
  // Scores that come near 0 or 1 without passing it are taken to end there.
  const floor = lowest >= 0 && lowest < middle - lowest ? 0 : lowest;
  const ceiling = highest <= 1 && 1 - highest < highest - middle ? 1 : highest;
  return [
    { name: "none", origin, width },
    { name: "log", origin: floor, width: (Math.max(low, values[1]) - floor) / 2 },
    { name: "reflected-log", origin: ceiling, width: (ceiling - Math.min(high, values[values.length - 2])) / 2 },
    { name: "asinh", origin, width: width / 2 },
  ];
}
