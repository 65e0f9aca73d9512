// Weighs two prints whose scale or handedness may be wrong, and says when either is in doubt.
import { formatPercent } from "../core/format.js";
import { mirroredTemplate } from "../core/mirror.js";
import type { Warning } from "../core/types.js";
import type { ExaminedPrint } from "./examine/examine.js";
import { type Pair, planScales, type ScalePlan, searchScales, type Weigher } from "./match/scale.js";
import type { Weight } from "./weigh/weigh.js";

/** A weight, and the prints at the resolutions that it holds for. */
export interface Placed extends Pair<ExaminedPrint> {
  weight: Weight;
  warnings: Warning[];
}

// Another scale or the mirror image "fits far better" if its log10 ratio, after paying for any search, reaches this
// and beats the result by as much. Fewer than one pair of strangers in a thousand does.
const FAR_BETTER = 2;
// Past this chance of a wrong scale, a failure to agree says nothing about the fingers. The periods then differ by a third.
export const GRAVE_DOUBT = 0.3;
// Two impressions of one finger differ by more than this factor in their ridge period about once in a thousand.
const LARGEST_PERIOD_RATIO = 1.25;

const warning = (code: string, message: string): Warning[] => [{ code, message }];

function periodsDiffer({ periodRatio = 1 }: ScalePlan): string | undefined {
  const ratio = Math.max(periodRatio, 1 / periodRatio);
  const [wider, other] = periodRatio > 1 ? ["mark", "print"] : ["print", "mark"];
  return ratio > LARGEST_PERIOD_RATIO
    ? `The ${wider}'s ridges are ${formatPercent(ratio - 1, 2)} further apart than the ${other}'s.`
    : undefined;
}

const isAtBound = ({ log10Lr, bounds }: Weight): boolean => log10Lr.value >= bounds.upper;
/** No other scale can give more, and the ridges do not ask for one. */
const isSettled = (weight: Weight, plan: ScalePlan): boolean => isAtBound(weight) && !periodsDiffer(plan);

/** The weight at the prints' own resolutions, unless those are unknown, or in doubt and beaten by a search. */
function atBestScale(prints: Pair<ExaminedPrint>, plan: ScalePlan, weigh: Weigher): Placed {
  const plain = plan.doubt < 1 ? weigh(prints) : undefined;
  const asTheyAre = plain && { ...prints, weight: plain, warnings: [] };
  if (asTheyAre && (plan.doubt === 0 || isSettled(plain, plan))) return asTheyAre;
  const { weight, dpi } = searchScales(prints, plan, weigh, plan.doubt);
  // Where the bound hides which ratio is larger, the scores tell.
  const beats = (other: Weight): boolean =>
    isAtBound(other) ? weight.score > other.score : weight.log10Lr.value > Math.max(0, other.log10Lr.value);
  if (asTheyAre && !beats(plain)) return asTheyAre;
  const { side, trials } = plan;
  const message = `The ${side}'s resolution was in doubt, so ${trials.length} were tried, from ${trials[0].dpi} to ${trials[trials.length - 1].dpi} dpi. It fits best at ${dpi} dpi. The likelihood ratio and the PRC allow for that search.`;
  const searched: ExaminedPrint = { ...prints[side], dpi, dpiSource: "searched" };
  return { ...prints, [side]: searched, weight, warnings: warning("scale-searched", message) };
}

/** Why prints that do not agree well might have agreed. */
function doubts(prints: Pair<ExaminedPrint>, plan: ScalePlan, weigh: Weigher, log10Lr: number): Warning[] {
  const isFarBetter = (weight: Weight): boolean => weight.log10Lr.value >= FAR_BETTER + Math.max(log10Lr, 0);
  if (isFarBetter(atBestScale({ ...prints, mark: mirroredTemplate(prints.mark) }, plan, weigh).weight)) {
    return warning(
      "mirror-image",
      "The mirror image of the mark fits the print far better than the mark does. One of them may have been turned over, as by a lift or a photograph through glass. Find out which, and compare again with that one mirrored.",
    );
  }
  const other = plan.doubt < GRAVE_DOUBT ? searchScales(prints, plan, weigh) : undefined;
  if (other && isFarBetter(other.weight)) {
    const message = `The prints fit far better if the ${plan.side} is at ${other.dpi} dpi than at ${prints[plan.side].dpi}, so one of the two resolutions is probably wrong. Check both against a ruler.`;
    return warning("scale-mismatch", message);
  }
  if (plan.doubt >= GRAVE_DOUBT && log10Lr <= 0) {
    const differ = periodsDiffer(plan);
    const cause = plan.doubt < 1 && differ ? `${differ} The` : "The";
    const message = `${cause} prints agree at no scale that was tried, but the ${plan.side}'s true resolution is not known, so that may not mean different fingers. Give both resolutions.`;
    return warning("scale-unknown", message);
  }
  return [];
}

/** For prints that were weighed at their own resolutions, though their ridges are differently spaced. */
function spacingWarnings(plan: ScalePlan, log10Lr: number): Warning[] {
  const differ = periodsDiffer(plan);
  const meaning =
    log10Lr > 0
      ? "The prints agree all the same, but a resolution may be wrong."
      : "They are of different fingers, or a resolution is wrong. No other scale fits well.";
  return differ ? warning("periods-differ", `${differ} ${meaning}`) : [];
}

export function weighInPlace(prints: Pair<ExaminedPrint>, weigh: Weigher): Placed {
  const plan = planScales(prints);
  const placed = atBestScale(prints, plan, weigh);
  const log10Lr = placed.weight.log10Lr.value;
  const grave = isAtBound(placed.weight) && log10Lr >= FAR_BETTER ? [] : doubts(prints, plan, weigh, log10Lr);
  const warnings = [...placed.warnings, ...grave];
  return { ...placed, warnings: warnings.length > 0 ? warnings : spacingWarnings(plan, log10Lr) };
}
