import { formatCount, formatEstimate, formatNumber, formatPercent, formatRate } from "../../core/format.js";
import { formatRatio, type VerbalScale } from "../../core/verbal.js";
import { describeValues } from "../../scores/covariate/covariate.js";
import type { Accuracy, FusionResult } from "../../scores/fusion/types.js";
import type { Panel, Summary } from "../summary.js";
import { describeVerdict, ratioCheckPanel } from "./check-summary.js";
import { describeBounds, performanceRows, RATIO_COLUMNS, ratioCells } from "./lr-summary.js";
import { figurePanel, RATES_MEANING } from "./roc-summary.js";
import { CLLR_MEANING, describeGrounds, formatArea, formatPValue } from "./summary.js";

function systemsPanel({ systems, fusion, counts }: FusionResult): Panel {
  const row = (name: string, { auc, eer, cllr }: Accuracy, { genuine, impostor } = counts): string[] => [
    name,
    formatCount(genuine + impostor),
    formatEstimate(auc, formatArea),
    formatRate(eer),
    formatEstimate(cllr),
  ];
  return {
    title: "Each system beside the fusion",
    rows: [
      ["System", "Pairs", "AUC (interval)", "Equal error rate (interval)", "Cllr (interval)"],
      ...systems.map((own) => row(own.distances ? `${own.name} (distances)` : own.name, own, own.counts)),
      row("Fused", fusion),
    ],
    note: `A system is measured on the pairs that it scored. ${CLLR_MEANING}`,
  };
}

function addsPanel({ systems }: FusionResult): Panel {
  const rows = systems.map(({ name, adds: { eer, cllr, pValue } }) => [
    name,
    formatEstimate(eer, (value) => formatNumber(100 * value, 2)),
    formatEstimate(cllr, (value) => formatNumber(value, 2)),
    formatPValue(pValue),
  ]);
  return {
    title: "What each system adds",
    rows: [["Without", "Rise in equal error rate, in points", "Rise in Cllr", "p-value"], ...rows],
    note: "Each row fits the fusion again without one system. If the rise in Cllr may be 0, these pairs do not show that the system helps.",
  };
}

function ratiosPanel({ at, systems }: FusionResult, scale?: VerbalScale): Panel[] {
  const rows = at.map((point) => [describeValues(point.scores), ...ratioCells(point, scale)]);
  const isPartial = at.some(({ scores }) => Object.keys(scores).length < systems.length);
  const note = isPartial ? "A system that is not named is taken to have no score." : undefined;
  return at.length > 0 ? [{ title: "Likelihood ratios", rows: [["Scores", ...RATIO_COLUMNS], ...rows], note }] : [];
}

/** The fusion beside its best system, in one sentence. */
export function describeGain({ fusion, systems }: FusionResult): string {
  const [best] = systems.toSorted((a, b) => a.cllr.value - b.cllr.value);
  const figures = ({ eer, cllr }: Accuracy): string => `${formatPercent(eer.value)} and ${formatNumber(cllr.value)}`;
  return `Fused, the equal error rate and Cllr are ${figures(fusion)}. The best single system, ${best.name}, has ${figures(best)}.`;
}

/** Which side of a fusion to show in full: its error rates, or its ratios. Both, by default. */
export interface FusionView {
  only?: "rates" | "ratios";
  verbalScale?: VerbalScale;
}

/** What the terminal, the report and the page say of a fusion. */
export function fusionSummary(result: FusionResult, { only, verbalScale }: FusionView = {}): Summary {
  const { counts, crossValidated, check, bounds, model } = result;
  const unit = counts.fingers === undefined ? "pair" : (counts.unit ?? "finger");
  const rates = {
    ...figurePanel("Accuracy of the fusion", result, result.maxFmr),
    note: `${RATES_MEANING} A threshold is a fused log10 LR, before any bound.`,
  };
  const {
    rows: [[, ...header], ...ranges],
    ...checkPanel
  } = ratioCheckPanel(check.ranges);
  const ratios = [
    { ...checkPanel, rows: [["Fused log10 LR", ...header], ...ranges] },
    {
      title: "Validation of the fusion",
      rows: [["Figure", `On ${unit}s left out`], ...performanceRows([crossValidated])],
    },
  ];
  const others = model.combinations.flatMap((own) => (own.bounds ? [[own.systems, own.bounds] as const] : []));
  const boundRows = others.map(([places, { lower, upper }]) => [
    places.map((k) => model.systems[k].name).join(", "),
    `${formatRatio(lower)} to ${formatRatio(upper)}`,
  ]);
  const isAnyMissing = result.systems.some(
    (own) => own.counts.genuine + own.counts.impostor < counts.genuine + counts.impostor,
  );
  if (isAnyMissing && boundRows.length > 0) ratios.push({ title: "Bounds", rows: [["Scored by", "LR"], ...boundRows] });
  return {
    sentences: [
      describeGrounds(result),
      `Each system's score is turned into a likelihood ratio (LR), and a weighted sum of their logarithms makes one. Every figure comes from ${unit}s left out of the fit (${crossValidated.folds} folds).`,
      ...(only === "rates" ? [] : [describeVerdict(check, check.ranges), describeBounds(bounds, result.bounded)]),
    ],
    panels: [
      ...ratiosPanel(result, verbalScale),
      systemsPanel(result),
      addsPanel(result),
      ...(only === "ratios" ? [] : [rates]),
      ...(only === "rates" ? [] : ratios),
    ],
  };
}
