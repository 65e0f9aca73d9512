import { RidgestatError } from "./error.js";
import { formatNumber } from "./format.js";

/** Words for the strength of evidence. Each band runs from its likelihood ratio, 1 or more, up to the next band's. */
export type VerbalScale = readonly { from: number; words: string }[];

/** The scale that is used where a laboratory gives none of its own. */
export const DEFAULT_VERBAL_SCALE: VerbalScale = [
  { from: 2, words: "weak support" },
  { from: 10, words: "moderate support" },
  { from: 100, words: "moderately strong support" },
  { from: 1_000, words: "strong support" },
  { from: 10_000, words: "very strong support" },
  { from: 1_000_000, words: "extremely strong support" },
];

/** Returns the value if it is a verbal scale, and throws otherwise. */
export function requireVerbalScale(scale: unknown): VerbalScale {
  const isBand = (band: VerbalScale[number], place: number, all: VerbalScale): boolean =>
    typeof band?.words === "string" &&
    Number.isFinite(band.from) &&
    (place === 0 ? band.from >= 1 : band.from > all[place - 1].from);
  if (Array.isArray(scale) && scale.length > 0 && scale.every(isBand)) return scale;
  const example = '[{ "from": 2, "words": "weak support" }, { "from": 100, "words": "strong support" }]';
  throw new RidgestatError(
    "invalid-option",
    `The verbal scale is not a list of bands that rise from a ratio of 1 or more; expected the form ${example}.`,
  );
}

/** As in "moderate support for the same source". A ratio under 1 is read by its reciprocal. */
export function verbalEquivalent(log10Lr: number, scale: VerbalScale = DEFAULT_VERBAL_SCALE): string {
  const band = requireVerbalScale(scale).findLast(({ from }) => Math.log10(from) <= Math.abs(log10Lr));
  if (!band || log10Lr === 0) return "no support for either proposition over the other";
  return `${band.words} for ${log10Lr > 0 ? "the same source" : "different sources"}`;
}

// A double holds no larger power of ten.
const LARGEST_EXPONENT = 308;

// A logarithm that stands for a round number may fall short of it by this much.
const ROUNDING = 1e-9;

/** A bound of a log10 likelihood ratio, rounded towards 0 so that it claims no more than it is. */
export function formatBound(log10Lr: number): string {
  return ((Math.sign(log10Lr) * Math.floor(100 * Math.abs(log10Lr) + ROUNDING)) / 100 + 0).toFixed(2);
}

/** A ratio that follows "at least": two figures, rounded towards 1. */
export function formatLeastRatio(log10Lr: number): string {
  const size = Math.abs(log10Lr) + ROUNDING;
  const exponent = Math.floor(size) - 1;
  return formatRatio(Math.sign(log10Lr) * (exponent + Math.log10(Math.floor(10 ** (size - exponent)))));
}

/** A likelihood ratio for people, to two figures, as in "350" or "1/40". */
export function formatRatio(log10Lr: number): string {
  const size = Math.abs(log10Lr);
  if (size === Infinity) return log10Lr > 0 ? "infinity" : "0";
  const text = size > LARGEST_EXPONENT ? `1e${Math.floor(size)}` : formatNumber(Number((10 ** size).toPrecision(2)), 2);
  return text === "1.0" ? "1" : `${log10Lr < 0 ? "1/" : ""}${text.replace(/\.0$/, "")}`;
}
