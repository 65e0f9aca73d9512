import { formatNumber, formatPercent } from "../../core/format.js";
import { type VerbalScale, verbalEquivalent } from "../../core/verbal.js";
import type { Comparison } from "../../evidence/compare.js";
import {
  comparisonFacts,
  lrFigures,
  lrStatement,
  NO_CONCLUSION,
  NOT_A_POSTERIOR,
  PROPOSITIONS,
  prcStatement,
  reasonsAgainst,
  WHY_NO_CONCLUSION,
} from "../../evidence/state/wording.js";
import { plainNumbers } from "../../report/plain-numbers.js";
import { type Child, h } from "../ui/dom.js";
import { inPageWords, warningList } from "../ui/messages.js";

function figure(title: string, { value, interval }: { value: string; interval?: string }, level: number): Child {
  const range = interval && h("small", {}, plainNumbers(`${formatPercent(level, 2)} interval: ${interval}`));
  return [h("h3", {}, title), h("p", { class: "figure" }, h("strong", {}, plainNumbers(value)), " ", range)];
}

/** The result in one line. */
export const verdictOf = ({ conclusive, log10Lr }: Comparison, scale: VerbalScale | undefined): string =>
  conclusive ? verbalEquivalent(log10Lr.value, scale) : NO_CONCLUSION;

function strengthOf(comparison: Comparison): Child {
  return [
    figure("Likelihood ratio", lrFigures(comparison, true), comparison.level),
    h("p", {}, plainNumbers(lrStatement(comparison))),
  ];
}

function reasonsOf(comparison: Comparison): Child {
  return [
    reasonsAgainst(comparison).map((reason) => h("p", { class: "problem" }, inPageWords(reason))),
    h("p", { class: "note" }, WHY_NO_CONCLUSION),
  ];
}

function prcOf(comparison: Comparison): Child {
  const { prc, level } = comparison;
  const [value, lower, upper] = [prc.value, prc.lower, prc.upper].map((chance) => formatNumber(chance, 2));
  return [
    figure("Probability of a random correspondence (PRC)", { value, interval: `${lower} to ${upper}` }, level),
    h("p", {}, plainNumbers(prcStatement(comparison))),
    h("p", { class: "note" }, NOT_A_POSTERIOR),
  ];
}

/** A comparison in figures and in the report's own words. `isRepeated` says that an opened case gave its saved result. */
export function resultOf(comparison: Comparison, scale: VerbalScale | undefined, isRepeated: boolean): Child {
  const { conclusive, warnings } = comparison;
  const facts = [
    ["Same source", PROPOSITIONS.same],
    ["Different sources", PROPOSITIONS.different],
    ...comparisonFacts(comparison, scale),
  ].map(([name, value]) => [h("dt", {}, name), h("dd", {}, plainNumbers(value))]);
  return [
    h("p", { class: "verdict" }, verdictOf(comparison, scale)),
    isRepeated && h("p", { class: "note" }, "This is the result that was saved in the case."),
    conclusive ? strengthOf(comparison) : reasonsOf(comparison),
    warningList(warnings.filter(({ severity }) => severity !== "grave")),
    conclusive && prcOf(comparison),
    h("details", {}, h("summary", {}, "The propositions and all figures"), h("dl", {}, facts)),
  ];
}
