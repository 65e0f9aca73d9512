// The words in which the command line, the report and the web page state a result.
import { formatCount, formatNumber, formatPercent } from "../../core/format.js";
import { sum } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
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

/**
 * The log10 ratio that a reader is told. One that is held at a bound is a limit, "at least" or "at most", and so is the
 * end of its interval that is nearer to no evidence.
 */
export function statedLr(ratio: Ratio): { log10Lr: number; isLimit: boolean } {
  const { value, lower, upper } = ratio.log10Lr;
  const nearer = value > 0 ? lower : upper;
  const isLimit = isAtBound(ratio) && nearer * value > 0;
  return { log10Lr: isLimit ? nearer : value, isLimit };
}

/** The log10 ratio and its interval in figures, or as ratios. A limit has no interval. */
export function lrFigures(ratio: Ratio, asRatios = false): { value: string; interval?: string } {
  const [plain, least] = asRatios ? [formatRatio, formatLeastRatio] : [formatLog10Lr, formatBound];
  const { log10Lr, isLimit } = statedLr(ratio);
  if (isLimit) return { value: `at ${log10Lr > 0 ? "least" : "most"} ${least(log10Lr)}` };
  const end = (value: number): string =>
    (isAtBound({ ...ratio, log10Lr: { ...ratio.log10Lr, value } }) ? least : plain)(value);
  const { lower, upper } = ratio.log10Lr;
  return {
    value: plain(log10Lr),
    ...(plain(lower) !== plain(upper) && { interval: `${end(lower)} to ${end(upper)}` }),
  };
}

/** As in "moderate support for the same source". */
export const lrWords = (ratio: Ratio, scale?: VerbalScale): string => verbalEquivalent(statedLr(ratio).log10Lr, scale);

export const NO_CONCLUSION = "No conclusion";
export const WHY_NO_CONCLUSION =
  "There is reason to think that the numbers for this comparison are wrong, so no strength of evidence is given.";

/** For the cell of a table, as in "3,600", "at most 1/40" or "no conclusion". */
export function shortFigure(result: Ratio & Pick<Comparison, "conclusive">): string {
  if (!result.conclusive) return NO_CONCLUSION.toLowerCase();
  // Nobody says "1/1.2".
  return Math.abs(result.log10Lr.value) < Math.log10(1.5) ? "about 1" : lrFigures(result, true).value;
}

/** Why a comparison is not conclusive. */
export const reasonsAgainst = ({ warnings }: Pick<Comparison, "warnings">): string[] =>
  warnings.filter(({ severity }) => severity === "grave").map(({ message }) => message);

const FINGERS: [string, string] = [
  "the mark and the print come from the same finger",
  "they come from different fingers",
];

/** The likelihood ratio as a statement about the evidence, always given the first proposition against the second. */
export function lrStatement(ratio: Ratio, [first, second] = FINGERS): string {
  const { log10Lr, isLimit } = statedLr(ratio);
  const times = isLimit ? formatLeastRatio(Math.abs(log10Lr)) : formatRatio(Math.abs(log10Lr));
  if (times === "1") return `This degree of similarity is about as probable if ${first} as if ${second}.`;
  const [compared, than] = log10Lr > 0 ? ["as", "as"] : ["less", "than"];
  return `This degree of similarity is ${isLimit ? "at least" : "about"} ${times} times ${compared} probable if ${first} ${than} if ${second}.`;
}

/** The one sentence that leads a result. */
export function headline(comparison: Comparison, scale?: VerbalScale): string {
  return comparison.conclusive
    ? `The comparison gives ${lrWords(comparison, scale)}.`
    : "No conclusion can be drawn from this comparison.";
}

type Rarity = Pick<Comparison, "prc" | "log10Prc"> & Partial<Pick<Comparison, "leastCheckedPrc">>;

/** The PRC in words. Past what the reference can check it is a limit, which its whole interval keeps to. */
export function prcFigures({ prc, log10Prc, leastCheckedPrc = 0 }: Rarity): { value: string; interval?: string } {
  const rarerThan = (chance: number): string => `rarer than 1 in ${formatLeastRatio(-Math.log10(chance))}`;
  if (prc.value < leastCheckedPrc) return { value: rarerThan(Math.max(leastCheckedPrc, prc.upper)) };
  const shown = (end: keyof Omit<Estimate, "sd">): string => {
    if (prc[end] < leastCheckedPrc) return rarerThan(leastCheckedPrc);
    return prc[end] < 0.1 ? `1 in ${formatRatio(-log10Prc[end])}` : formatPercent(prc[end], 2);
  };
  return { value: shown("value"), interval: `${shown("lower")} to ${shown("upper")}` };
}

export const countMinutiae = (count: number, kind = ""): string =>
  `${formatCount(count)} ${kind && `${kind} `}${count === 1 ? "minutia" : "minutiae"}`;

/** The probability of a random correspondence as a statement. */
export function prcStatement(comparison: Rarity & Pick<Comparison, "matches">): string {
  const { w, m, n } = comparison.matches;
  const { value, interval } = prcFigures(comparison);
  const paired = `Once aligned, ${countMinutiae(w)} ${w === 1 ? "is" : "are"} paired.`;
  const strangers = `prints of different fingers, with ${m} and ${n} minutiae and as typical as these,`;
  return interval
    ? `${paired} The chance that ${strangers} would agree at least this well is about ${value}.`
    : `${paired} For ${strangers} so good an agreement is ${value}. The reference is too small to say how much rarer.`;
}

export const NOT_A_POSTERIOR =
  "These numbers say how probable the evidence is given each proposition. They do not say how probable either proposition is: that also depends on the rest of the case.";

const marksLike = ({ markMinutiae }: Comparison["reference"]): string =>
  markMinutiae === undefined ? "whole prints" : `marks of about ${markMinutiae} minutiae`;

/** How often the method pointed the wrong way, on marks like this one. */
export function errorStatement({ reference }: Pick<Comparison, "reference">): string {
  const among = (kind: "genuine" | "impostor"): string =>
    `${formatCount(Math.round(reference.misleading[kind] * reference.pairs[kind]))} of ${formatCount(reference.pairs[kind])} pairs`;
  return `The method was tested on ${marksLike(reference)} from the reference. It pointed the wrong way for ${among("genuine")} from one finger, and for ${among("impostor")} from different fingers.`;
}

/** Who the strangers of the second proposition are. */
export const populationStatement = ({ reference }: Pick<Comparison, "reference">): string =>
  `People like those who gave the ${formatCount(reference.fingers)} fingers of the reference “${reference.name}”.`;

export const CHARACTERISTIC_FACT = "Characteristic among them";

/** The expected number of characteristic minutiae among the paired ones, in each print that was separated. */
function characteristicFact({ pairs, ...prints }: Comparison): [name: string, value: string][] {
  const counts = (["mark", "print"] as const).flatMap((side) => {
    const assessed = pairs.flatMap((pair) => prints[side].minutiae[pair[side]].pCharacteristic ?? []);
    return assessed.length > 0 ? `about ${sum(assessed).toFixed(1)} of ${assessed.length} assessed in the ${side}` : [];
  });
  return counts.length > 0 ? [[CHARACTERISTIC_FACT, counts.join("; ")]] : [];
}

// Under this, the cost of all unpaired minutiae is shown as 0.0.
const LEAST_SHOWN = 0.05;

/** What the minutiae without a partner say, to follow "Where the prints overlap,". */
export function objectionsOf({ against: { length }, terms }: Pick<Comparison, "against" | "terms">): string {
  if (length > 0) return `${countMinutiae(length, "clear")} ${length === 1 ? "has" : "have"} no partner`;
  return terms.unpaired <= -LEAST_SHOWN
    ? "some minutiae have no partner, but each counts for little"
    : "no minutia counts against";
}

/** The figures of a comparison, each with its name. One that is not conclusive has no ratio, words or PRC. */
export function comparisonFacts(comparison: Comparison, scale?: VerbalScale): [name: string, value: string][] {
  const { score, terms, ridges, level, pairs, mark, print, reference } = comparison;
  const interval = `${formatPercent(level, 3).replace(".0%", "%")} interval`;
  const figure = (name: string, figures: ReturnType<typeof lrFigures>): [string, string] =>
    figures.interval ? [`${name} (${interval})`, `${figures.value} (${figures.interval})`] : [name, figures.value];
  const strength: [string, string][] = [
    figure("log10 likelihood ratio", lrFigures(comparison)),
    ["In words", lrWords(comparison, scale)],
    figure("Random correspondence", prcFigures(comparison)),
  ];
  return [
    ["Score", `${score.toFixed(1)}${ridges ? `, of which ${(terms.ridges ?? 0).toFixed(1)} from the ridges` : ""}`],
    [
      "Paired minutiae",
      `${pairs.length}, of ${mark.minutiae.length} in the mark and ${print.minutiae.length} in the print`,
    ],
    ...characteristicFact(comparison),
    ["Where the prints overlap", objectionsOf(comparison)],
    ["Effective minutiae", `${comparison.effectiveMinutiae.toFixed(1)} in the poorer print, weighted by quality`],
    ...(comparison.conclusive ? strength : []),
    [
      "Reference",
      `${reference.name}; ${reference.fingers} fingers; Cllr ${formatNumber(reference.cllr, 2)} on ${marksLike(reference)}`,
    ],
  ];
}
