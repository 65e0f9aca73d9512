// The words for a mark's value, and for how much rests on its markup.
import { formatEstimate } from "../../core/format.js";
import { formatLeastRatio, formatRatio, type VerbalScale, verbalEquivalent } from "../../core/verbal.js";
import type { LrBounds } from "../../scores/check/elub.js";
import type { Comparison } from "../comparison.js";
import { countMinutiae, formatLog10Lr, statedLr } from "../state/wording.js";
import type { Assessment } from "./assess.js";

/** An end that reaches what the reference can support is open, since the evidence may be stronger. */
function rangeOf({ lower, upper }: LrBounds, bounds?: LrBounds): string {
  const [from, to] = [formatRatio(lower), formatRatio(upper)];
  const [reachesLeast, reachesMost] = bounds ? [lower <= bounds.lower, upper >= bounds.upper] : [];
  if (reachesLeast !== reachesMost)
    return reachesMost
      ? `${lower > 0 ? formatLeastRatio(lower) : from} or more`
      : `${upper < 0 ? formatLeastRatio(upper) : to} or less`;
  return from === to ? `about ${to}` : `between ${from} and ${to}`;
}

/** Nothing for a comparison that has no conclusion or no `sensitivity`. `nameOf` names a minutia of the mark by its place. */
export function sensitivitySentences(
  comparison: Comparison,
  scale?: VerbalScale,
  nameOf = (place: number): string =>
    `at (${Math.round(comparison.mark.minutiae[place].x)}, ${Math.round(comparison.mark.minutiae[place].y)})`,
): string[] {
  const { sensitivity, conclusive, bounds } = comparison;
  if (!sensitivity || !conclusive) return [];
  // The range holds the figure that the reader was told, which for a limit is the near end of its interval.
  const told = statedLr(comparison).log10Lr;
  const ends = { lower: Math.min(sensitivity.lower, told), upper: Math.max(sensitivity.upper, told) };
  const [least, most] = [ends.lower, ends.upper].map((end) => verbalEquivalent(end, scale));
  const words =
    least === most ? "The words of the conclusion would be the same." : `In words, that runs from ${least} to ${most}.`;
  const range = `Another careful examiner would mark the minutiae a little differently. Nine times in ten, the likelihood ratio would then be ${rangeOf(ends, bounds)}. ${words}`;
  const [first, ...others] = sensitivity.turnsOn;
  if (!first) return [range, "The conclusion turns on no single minutia of the mark."];
  if (first.log10Lr === null)
    return [range, "The conclusion turns on every minutia: without any one, the mark has too few to compare."];
  const more = others.length > 0 ? ` It also turns on ${countMinutiae(others.length, "other")}.` : "";
  return [
    range,
    `The conclusion turns on the mark's minutia ${nameOf(first.minutia)}: without it, the ratio would be about ${formatRatio(first.log10Lr)}.${more}`,
  ];
}

/** The answer, and then what it rests on. */
export function assessmentSentences(
  { ofValue, expectedLog10Lr: expected, warnings }: Assessment,
  scale?: VerbalScale,
): string[] {
  if (!ofValue) {
    const reasons = warnings.filter(({ severity }) => severity === "grave").map(({ message }) => message);
    return ["The mark is of no value as it stands: no comparison of it could have a conclusion.", ...reasons];
  }
  const limit =
    formatRatio(expected.value) === formatRatio(expected.upper) ? ", which is all that the reference can support" : "";
  return [
    `A print of the true finger would be expected to give ${verbalEquivalent(expected.value, scale)}.`,
    `The likelihood ratio would be about ${formatRatio(expected.value)}${limit}. For 95 in 100 marks like this one, it is ${rangeOf(expected)}.`,
    ...(expected.lower < 0
      ? ["So even the true finger may fail to agree, and a poor agreement would say little."]
      : []),
  ];
}

/** The figures of an assessment, each with its name. */
export function assessmentFacts(assessment: Assessment): [name: string, value: string][] {
  const { ofValue, expectedLog10Lr, mark, effectiveMinutiae, clearArea, reference } = assessment;
  const facts: [string, string | false | null][] = [
    ["Expected log10 likelihood ratio (95% range)", ofValue && formatEstimate(expectedLog10Lr, formatLog10Lr)],
    ["Minutiae", mark && `${mark.minutiae.length}, worth ${effectiveMinutiae.toFixed(1)} when weighted by quality`],
    ["Clear ridges", clearArea !== null && `${clearArea} square millimetres`],
    ["Reference", `${reference.name}; ${reference.fingers} fingers`],
  ];
  return facts.flatMap(([name, value]) => (value ? [[name, value] as [string, string]] : []));
}
