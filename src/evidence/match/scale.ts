// The resolutions that the input leaves open for one print against the other, each with its chance.
import { relativeSpacing, spacingDoubt } from "../../core/spacing.js";
import { sum } from "../../core/summary.js";
import { MODEL_DPI } from "../../core/units.js";
import { USUAL_PERIOD } from "../../ridges/fields/frequency.js";
import type { ExaminedPrint } from "../examine/examine.js";

export type Side = "mark" | "print";
export type Pair<Item> = Record<Side, Item>;

export const SIDES: readonly Side[] = ["mark", "print"];

export interface ScalePlan {
  side: Side;
  /** Each with its chance of being the true one, if the present one is not. */
  trials: { dpi: number; chance: number }[];
  /** The chance that the present resolutions are wrong, given the ridges and two different fingers. */
  doubt: number;
  /** Why a failure to agree at the present resolutions says nothing of the fingers, if it does not. */
  unknown?: string;
  /** The mark's ridge period over the print's, if both have ridges and no finger shows two so unlike. */
  unlikePeriods?: number;
}

// How often a resolution from each source is right. They are judgements: they set what a search must pay, and no more.
const TRUST = { given: 1, stated: 0.95, assumed: 0.8, estimated: 0, searched: 0 };
// The spread of the log of the ridge period: between two impressions of one finger, and between two fingers.
const WITHIN_FINGER = 0.06;
const BETWEEN_FINGERS = 0.13;
// The same for the spacing of the minutiae, between a part of a finger and the whole.
const OF_SPACING = 0.28;
// Two impressions of one finger differ by more than this factor in their ridge period about once in a thousand.
const LARGEST_PERIOD_RATIO = 1.25;
// A wrong resolution is taken to be out by anything up to this factor, either way.
const LARGEST_ERROR = 2.5;
// Past this chance of a wrong scale, a failure to agree says nothing about the fingers. The periods then differ by a third.
const GRAVE_DOUBT = 0.3;
// The matcher loses little to an error of half this step in the log of the scale. Twice the step still finds a mate.
const STEP = 0.04;

const bell = (value: number, spread: number): number =>
  Math.exp(-0.5 * (value / spread) ** 2) / (spread * Math.sqrt(2 * Math.PI));

/** They lie on one ladder for each print, so that a print is prepared at each only once. */
function trialsAround({ dpi }: ExaminedPrint, centre: number, spread: number, isFine = false): ScalePlan["trials"] {
  const step = isFine ? STEP : 2 * STEP;
  const [first, last] = [Math.ceil((centre - 2.5 * spread) / step), Math.floor((centre + 2.5 * spread) / step)];
  const offsets = Array.from({ length: last - first + 1 }, (_, k) => (first + k) * step);
  const total = sum(offsets.map((offset) => bell(offset - centre, spread)));
  return offsets
    .filter((offset) => isFine || offset !== 0)
    .map((offset) => ({
      dpi: Number((dpi * Math.exp(offset)).toPrecision(3)),
      chance: bell(offset - centre, spread) / total,
    }));
}

const hasRidges = ({ period }: ExaminedPrint): boolean => period !== undefined;
const trustOf = (print: ExaminedPrint): number => (hasRidges(print) ? TRUST[print.dpiSource] : 1);
/** The log of the ridge period over the usual one, at the print's present resolution. */
const coarseness = ({ period, dpi }: ExaminedPrint): number =>
  period === undefined ? 0 : Math.log((period * MODEL_DPI) / dpi / USUAL_PERIOD);

/** With ridges in both prints, one finger would show one period. In one alone, it can only be held to an adult's. */
function planByRidges({ mark, print }: Pair<ExaminedPrint>): ScalePlan {
  const lessSure = trustOf(print) - trustOf(mark) || Math.abs(coarseness(mark)) - Math.abs(coarseness(print));
  const [side, own, other] = lessSure >= 0 ? (["mark", mark, print] as const) : (["print", print, mark] as const);
  const inBoth = hasRidges(mark) && hasRidges(print);
  const centre = coarseness(own) - coarseness(other);
  const trust = trustOf(mark) * trustOf(print);
  const wrong = (1 - trust) / (2 * Math.log(LARGEST_ERROR));
  const doubt = wrong && wrong / (wrong + trust * bell(centre, BETWEEN_FINGERS));
  const cause = doubt < 1 ? "its ridges do not fit the one that was taken" : "it was only estimated from the ridges";
  return {
    side,
    trials: trialsAround(own, centre, inBoth ? WITHIN_FINGER : BETWEEN_FINGERS, doubt >= GRAVE_DOUBT),
    doubt,
    ...(doubt >= GRAVE_DOUBT && { unknown: cause }),
    ...(inBoth &&
      Math.abs(centre) > Math.log(LARGEST_PERIOD_RATIO) && {
        unlikePeriods: Math.exp(coarseness(mark) - coarseness(print)),
      }),
  };
}

function uncheckedBecause(print: ExaminedPrint): string | undefined {
  const cause = print.dpiSource !== "given" && spacingDoubt(print, print.dpiSource === "stated");
  return cause ? `${print.dpi} dpi was taken, and ${cause}` : undefined;
}

/** Minutiae alone show their scale too roughly to be weighed at another than their own, so these have no `doubt`. */
function planBySpacing(prints: Pair<ExaminedPrint>): ScalePlan[] {
  const bare = SIDES.filter((side) => !hasRidges(prints[side]));
  if (bare.length === 0) return [];
  // Minutiae that all lie in one place have a spacing of 0.
  const [mark, print] = SIDES.map((side) => Math.log(Math.max(relativeSpacing(prints[side]), 1e-4)));
  const spacing = { mark, print };
  bare.sort((a, b) => Math.abs(spacing[b]) - Math.abs(spacing[a]));
  return bare.map((side, k) => ({
    side,
    // To enlarge one is to shrink the other, so only the odder is tried.
    trials: k > 0 ? [] : trialsAround(prints[side], side === "mark" ? mark - print : print - mark, OF_SPACING),
    doubt: 0,
    unknown: uncheckedBecause(prints[side]),
  }));
}

export function planScales(prints: Pair<ExaminedPrint>): ScalePlan[] {
  return [
    ...(hasRidges(prints.mark) || hasRidges(prints.print) ? [planByRidges(prints)] : []),
    ...planBySpacing(prints),
  ];
}
