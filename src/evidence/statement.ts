// The words in which the command line, the report and the web page state a result.
import { formatEstimate, formatNumber, formatPercent } from "../core/format.js";
import { sum } from "../core/summary.js";
import { formatRatio, type VerbalScale, verbalEquivalent } from "../core/verbal.js";
import type { Comparison } from "./compare.js";

export const PROPOSITIONS = {
  same: "The mark and the print were made by the same finger.",
  different: "The mark was made by another finger, from the population that the reference stands for.",
} as const;

export const formatLog10Lr = (value: number): string => value.toFixed(2).replace("-0.00", "0.00");

/** The likelihood ratio as a statement about the evidence given each proposition. */
export function lrStatement({ log10Lr: { value }, bounds }: Pick<Comparison, "log10Lr" | "bounds">): string {
  const sides = ["the same finger", "different fingers"];
  const [favoured, other] = value >= 0 ? sides : sides.reverse();
  const atBound = value !== 0 && (value >= bounds.upper || value <= bounds.lower);
  const times = `${atBound ? "at least" : "about"} ${formatRatio(Math.abs(value))} times`;
  return `This degree of similarity is ${times} as probable if the mark and the print come from ${favoured} as if they come from ${other}.`;
}

/** The probability of a random correspondence as a statement. */
export function prcStatement({
  prc,
  log10Prc,
  matches: { w, m, n },
}: Pick<Comparison, "prc" | "log10Prc" | "matches">): string {
  const chance = prc.value < 0.5 ? `1 in ${formatRatio(-log10Prc.value)}` : formatPercent(prc.value, 2);
  return `Once aligned, ${w} minutiae agree in place and direction. Prints of different fingers, with ${m} and ${n} minutiae, would agree in at least as many with a probability of about ${chance}.`;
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

/** The figures of a comparison, each with its name. */
export function comparisonFacts(comparison: Comparison, scale?: VerbalScale): [name: string, value: string][] {
  const { score, log10Lr, prc, level, pairs, mark, print, reference } = comparison;
  const interval = `${formatPercent(level, 3).replace(".0%", "%")} interval`;
  return [
    ["Score", score.toFixed(1)],
    [
      "Paired minutiae",
      `${pairs.length}, of ${mark.minutiae.length} in the mark and ${print.minutiae.length} in the print`,
    ],
    ...characteristicFact(comparison),
    ["Effective minutiae", `${comparison.effectiveMinutiae.toFixed(1)} in the poorer print, weighted by quality`],
    [`log10 likelihood ratio (${interval})`, formatEstimate(log10Lr, formatLog10Lr)],
    ["In words", verbalEquivalent(log10Lr.value, scale)],
    [`Random correspondence (${interval})`, formatEstimate(prc, (value) => formatNumber(value, 2))],
    ["Reference", `${reference.name}; ${reference.fingers} fingers; Cllr ${formatNumber(reference.cllr, 2)}`],
  ];
}
