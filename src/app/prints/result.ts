import { formatNumber, formatPercent } from "../../core/format.js";
import type { Estimate } from "../../core/types.js";
import { formatRatio, type VerbalScale, verbalEquivalent } from "../../core/verbal.js";
import type { Comparison } from "../../evidence/compare.js";
import { comparisonFacts, lrStatement, NOT_A_POSTERIOR, PROPOSITIONS, prcStatement } from "../../evidence/statement.js";
import { type Child, h } from "../ui/dom.js";
import { warningList } from "../ui/messages.js";

/** The text with each number such as 3.2e-27 written as a power of ten. */
function typeset(text: string): Child {
  return text.split(/(\d(?:\.\d+)?e-?\d+)/).map((part, place) => {
    if (place % 2 === 0) return part;
    const [digits, exponent] = part.split("e");
    return h("span", { class: "power" }, `${digits} × 10`, h("sup", {}, exponent.replace("-", "−")));
  });
}

function figure(
  title: string,
  { value, lower, upper }: Estimate,
  format: (value: number) => string,
  level: number,
): Child {
  const interval = `${formatPercent(level, 2)} interval: ${format(lower)} to ${format(upper)}`;
  return [
    h("h3", {}, title),
    h("p", { class: "figure" }, h("strong", {}, typeset(format(value))), " ", h("small", {}, typeset(interval))),
  ];
}

/** A comparison in figures and in the report's own words. */
export function resultOf(comparison: Comparison, scale: VerbalScale | undefined, downloads: HTMLElement): Child {
  const { log10Lr, prc, level, warnings } = comparison;
  const facts = [
    ["Same source", PROPOSITIONS.same],
    ["Different sources", PROPOSITIONS.different],
    ...comparisonFacts(comparison, scale),
  ].map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]);
  return [
    h("p", { class: "verdict" }, verbalEquivalent(log10Lr.value, scale)),
    figure("Likelihood ratio", log10Lr, formatRatio, level),
    h("p", {}, typeset(lrStatement(comparison))),
    figure("Probability of a random correspondence", prc, (value) => formatNumber(value, 2), level),
    h("p", {}, typeset(prcStatement(comparison))),
    h("p", { class: "note" }, NOT_A_POSTERIOR),
    warningList(warnings),
    downloads,
    h("details", {}, h("summary", {}, "The propositions and all figures"), h("dl", {}, facts)),
  ];
}
