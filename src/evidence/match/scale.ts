// The scale of one print against the other: what the ridges say of it, and the search where it is not known.
import { logSumExp, sum } from "../../core/summary.js";
import type { Estimate, Template } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import { USUAL_PERIOD } from "../../ridges/fields/frequency.js";
import type { ExaminedPrint } from "../examine/examine.js";
import type { Weight } from "../weigh/weigh.js";

export type Side = "mark" | "print";
export type Pair<Item> = Record<Side, Item>;
export type Weigher = (prints: Pair<Template>) => Weight;

/** The resolutions to try for one of the prints. */
export interface ScalePlan {
  side: Side;
  /** Each with its chance of being the true one, if the present one is not. */
  trials: { dpi: number; chance: number }[];
  /** The chance that the present resolutions are wrong, given the ridges and two different fingers. */
  doubt: number;
  /** The mark's ridge period over the print's, if both have ridges. */
  periodRatio?: number;
}

// How often a resolution from each source is right. They are judgements: they set what a search must pay, and no more.
const TRUST = { given: 1, stated: 0.95, assumed: 0.8, estimated: 0, searched: 0 };
// The spread of the log of the ridge period: between two impressions of one finger, and between two fingers.
const WITHIN_FINGER = 0.06;
const BETWEEN_FINGERS = 0.13;
// A wrong resolution is taken to be out by anything up to this factor, either way.
const LARGEST_ERROR = 2.5;
// The matcher loses little to an error of half this step in the log of the scale.
const STEP = 0.04;

const bell = (value: number, spread: number): number =>
  Math.exp(-0.5 * (value / spread) ** 2) / (spread * Math.sqrt(2 * Math.PI));

// Minutiae alone cannot show their scale, so they are taken at their word.
const trustOf = ({ period, dpiSource }: ExaminedPrint): number => (period === undefined ? 1 : TRUST[dpiSource]);
/** The log of the ridge period over the usual one, at the print's present resolution. */
const coarseness = ({ period, dpi }: ExaminedPrint): number =>
  period === undefined ? 0 : Math.log((period * MODEL_DPI) / dpi / USUAL_PERIOD);

export function planScales({ mark, print }: Pair<ExaminedPrint>): ScalePlan {
  const lessSure = trustOf(print) - trustOf(mark) || Math.abs(coarseness(mark)) - Math.abs(coarseness(print));
  const [side, own, other] = lessSure >= 0 ? (["mark", mark, print] as const) : (["print", print, mark] as const);
  const withRidges = [mark, print].filter(({ period }) => period !== undefined).length;
  const trust = trustOf(mark) * trustOf(print);
  // With ridges in both prints, one finger would show one period. In one alone, it can only be held to an adult's.
  const centre = trust === 1 && withRidges < 2 ? 0 : coarseness(own) - coarseness(other);
  const spread = withRidges === 2 ? WITHIN_FINGER : trust < 1 ? BETWEEN_FINGERS : Math.log(LARGEST_ERROR) / 2.5;
  const reach = Math.round((2.5 * spread) / STEP);
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, k) => (k - reach) * STEP);
  const total = sum(offsets.map((offset) => bell(offset, spread)));
  const wrong = (1 - trust) / (2 * Math.log(LARGEST_ERROR));
  return {
    side,
    trials: offsets.map((offset) => ({
      dpi: Number((own.dpi * Math.exp(centre + offset)).toPrecision(3)),
      chance: bell(offset, spread) / total,
    })),
    doubt: wrong && wrong / (wrong + trust * bell(centre, BETWEEN_FINGERS)),
    ...(withRidges === 2 && { periodRatio: Math.exp(coarseness(mark) - coarseness(print)) }),
  };
}

function eachEnd(value: (end: "value" | "lower" | "upper") => number): Estimate {
  return { value: value("value"), lower: value("lower"), upper: value("upper") };
}

/**
 * The weight at the resolution that fits best, having paid for the search. The likelihood ratio is the mean of those at
 * every resolution, by their chances, times `share`. The PRC is divided by the chance of the chosen one (Bonferroni).
 */
export function searchScales(
  prints: Pair<Template>,
  { side, trials }: ScalePlan,
  weigh: Weigher,
  share = 1,
): { weight: Weight; dpi: number } {
  const tried = trials.map(({ dpi, chance }) => ({
    dpi,
    logChance: Math.log(share * chance),
    weight: weigh({ ...prints, [side]: { ...prints[side], dpi } }),
  }));
  const fit = ({ weight, logChance }: (typeof tried)[number]): number => weight.score + logChance;
  const { dpi, logChance, weight } = tried.reduce((best, next) => (fit(next) > fit(best) ? next : best));
  const mean = eachEnd(
    (end) => logSumExp(tried.map((one) => one.logChance + Math.LN10 * one.weight.log10Lr[end])) / Math.LN10,
  );
  // A mean of ratios that were held at their bound is itself only a lower limit.
  const upper = weight.log10Lr.value >= weight.bounds.upper && mean.value > 0 ? mean.value : weight.bounds.upper;
  const log10Lr = eachEnd((end) => Math.min(Math.max(mean[end], weight.bounds.lower), upper));
  const log10Prc = eachEnd((end) => Math.min(0, weight.log10Prc[end] - logChance / Math.LN10));
  const prc = eachEnd((end) => Math.max(10 ** log10Prc[end], Number.MIN_VALUE));
  return { dpi, weight: { ...weight, log10Lr, bounds: { ...weight.bounds, upper }, prc, log10Prc } };
}
