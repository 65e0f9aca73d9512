// The words in which the command line, the report and the web page state a result.
import { formatEstimate, formatNumber, formatPercent } from "../../core/format.js";
import { sum } from "../../core/summary.js";
import { formatBound, formatLeastRatio, formatRatio, type VerbalScale, verbalEquivalent } from "../../core/verbal.js";
import type { Comparison } from "../comparison.js";
import type { Weight } from "../weigh/weigh.js";

export const PROPOSITIONS = {
  same: "The mark and the print were made by the same finger.",
  different: "The mark was made by another finger, from the population that the reference stands for.",
} as const;

export const formatLog10Lr = (value: number): string => value.toFixed(2).replace("-0.00", "0.00");

type Ratio = Pick<Weight, "log10Lr" | "bounds">;

/** Whether the ratio was held at the most, or the least, that the reference can support. */
export const isAtBound = ({ log10Lr: { value }, bounds }: Ratio): boolean =>
  value !== 0 && (value >= bounds.upper || value <= bounds.lower);

/** The log10 ratio and its interval in figures, or as ratios. An end that is held at a bound says so. */
export function lrFigures(ratio: Ratio, asRatios = false): { value: string; interval?: string } {
  const { log10Lr, bounds } = ratio;
  const [plain, least] = asRatios ? [formatRatio, formatLeastRatio] : [formatLog10Lr, formatBound];
  const end = (value: number): string =>
    isAtBound({ log10Lr: { ...log10Lr, value }, bounds })
      ? `${least(value)} or ${value > 0 ? "more" : "less"}`
      : plain(value);
  const { value, lower, upper } = log10Lr;
  return {
    value: isAtBound(ratio) ? `at ${value > 0 ? "least" : "most"} ${least(value)}` : plain(value),
    ...(plain(lower) !== plain(upper) && { interval: `${end(lower)} to ${end(upper)}` }),
  };
}

export const NO_CONCLUSION = "No conclusion";
export const WHY_NO_CONCLUSION =
  "There is reason to think that the numbers for this comparison are wrong, so no strength of evidence is given.";

/** Why a comparison is not conclusive. */
export const reasonsAgainst = ({ warnings }: Pick<Comparison, "warnings">): string[] =>
  warnings.filter(({ severity }) => severity === "grave").map(({ message }) => message);

/** The likelihood ratio as a statement about the evidence given each proposition. */
export function lrStatement(ratio: Ratio): string {
  const { value } = ratio.log10Lr;
  const sides = ["the same finger", "different fingers"];
  const [favoured, other] = value >= 0 ? sides : sides.reverse();
  const size = Math.abs(value);
  const times = `${isAtBound(ratio) ? `at least ${formatLeastRatio(size)}` : `about ${formatRatio(size)}`} times`;
  return `This degree of similarity is ${times} as probable if the mark and the print come from ${favoured} as if they come from ${other}.`;
}

/** The probability of a random correspondence as a statement. */
export function prcStatement({
  prc,
  log10Prc,
  matches: { w, m, n },
}: Pick<Comparison, "prc" | "log10Prc" | "matches">): string {
  const chance = prc.value < 0.5 ? `1 in ${formatRatio(-log10Prc.value)}` : formatPercent(prc.value, 2);
  return `Once aligned, ${w} minutiae are paired. Prints of different fingers, with ${m} and ${n} minutiae and as typical as these, would agree at least this well with a probability of about ${chance}.`;
}

export const NOT_A_POSTERIOR =
  "These numbers say how probable the evidence is given each proposition. They do not say how probable either proposition is: that also depends on the rest of the case.";

/** The expected number of characteristic minutiae among the paired ones, in each print that was separated. */
function characteristicFact({ pairs, ...prints }: Comparison): [name: string, value: string][] {
  const counts = (["mark", "print"] as const).flatMap((side) => {
    const assessed = pairs.flatMap((pair) => prints[side].minutiae[pair[side]].pCharacteristic ?? []);
    return assessed.length > 0 ? `about ${sum(assessed).toFixed(1)} of ${assessed.length} assessed in the ${side}` : [];
  });
  return counts.length > 0 ? [["Characteristic among them", counts.join("; ")]] : [];
}

function objectionsOf({ against: { length } }: Comparison): string {
  if (length === 0) return "nothing of note";
  return `${length} clear ${length === 1 ? "minutia has" : "minutiae have"} no partner where the prints overlap`;
}

/** The figures of a comparison, each with its name. One that is not conclusive has no ratio, words or PRC. */
export function comparisonFacts(comparison: Comparison, scale?: VerbalScale): [name: string, value: string][] {
  const { score, log10Lr, prc, level, pairs, mark, print, reference } = comparison;
  const interval = `${formatPercent(level, 3).replace(".0%", "%")} interval`;
  const ratio = lrFigures(comparison);
  const strength: [string, string][] = [
    ratio.interval
      ? [`log10 likelihood ratio (${interval})`, `${ratio.value} (${ratio.interval})`]
      : ["log10 likelihood ratio", ratio.value],
    ["In words", verbalEquivalent(log10Lr.value, scale)],
    [`Random correspondence (${interval})`, formatEstimate(prc, (value) => formatNumber(value, 2))],
  ];
  return [
    ["Score", score.toFixed(1)],
    [
      "Paired minutiae",
      `${pairs.length}, of ${mark.minutiae.length} in the mark and ${print.minutiae.length} in the print`,
    ],
    ...characteristicFact(comparison),
    ["Against one source", objectionsOf(comparison)],
    ["Effective minutiae", `${comparison.effectiveMinutiae.toFixed(1)} in the poorer print, weighted by quality`],
    ...(comparison.conclusive ? strength : []),
    ["Reference", `${reference.name}; ${reference.fingers} fingers; Cllr ${formatNumber(reference.cllr, 2)}`],
  ];
}
