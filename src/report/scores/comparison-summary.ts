// Tables that compare systems, groups or fits.
import { formatCount, formatEstimate, formatNumber, formatPercent } from "../../core/format.js";
import { describeValues } from "../../scores/covariate/covariate.js";
import type { VarianceRatio } from "../../scores/covariate/regression/variance-ratio.js";
import type { Reproducibility } from "../../scores/lr/reproducibility.js";
import type { AucTests } from "../../scores/roc/areas.js";
import type { AucComparison, SystemComparison } from "../../scores/roc/compare.js";
import type { Panel, Summary } from "../summary.js";
import { CLLR_MEANING, formatArea, formatPValue, formatScore, twoDecimals } from "./summary.js";

/** Two systems on the same pairs. */
export function comparisonPanel({ first, second, difference, pValue }: AucComparison): Panel {
  return {
    title: "Paired comparison",
    rows: [
      ["Figure", "Value (interval)"],
      ["AUC of the first scores", formatEstimate(first, formatArea)],
      ["AUC of the second", formatEstimate(second, formatArea)],
      ["First minus second", formatEstimate(difference)],
      ["Two-sided p-value", formatPValue(pValue)],
    ],
    note: "Both systems scored the same pairs. A small p-value means that chance hardly explains the difference.",
  };
}

/** The difference between each two AUCs. */
export function testsPanel({ pValue, differences }: AucTests, paired: boolean): Panel {
  const many = differences.length > 1;
  const rows = differences.map((own) => [
    `${own.first} minus ${own.second}`,
    formatEstimate(own.difference),
    formatPValue(own.pValue),
    formatPValue(own.adjustedPValue),
  ]);
  return {
    title: `Differences in AUC, ${paired ? "paired" : "unpaired"}`,
    rows: [["Comparison", "Difference (interval)", "p-value", "Adjusted p-value"], ...rows].map((row) =>
      row.slice(0, many ? 4 : 3),
    ),
    ...(many && {
      note: `The adjusted p-value allows for making ${differences.length} comparisons (Holm's method). One test that all the AUCs are equal gives p = ${formatPValue(pValue)}.`,
    }),
  };
}

/** Several systems on the same pairs. */
export function systemPanels(comparison: SystemComparison): Panel[] {
  const rows = comparison.systems.map(({ name, auc }) => [name, formatEstimate(auc, formatArea)]);
  return [{ title: "Systems", rows: [["Scores", "AUC (interval)"], ...rows] }, testsPanel(comparison, true)];
}

/** What the constraints do to the variance at each point. */
export function varianceRatioPanel(ratios: readonly VarianceRatio[]): Panel {
  const rows = ratios.flatMap(({ covariates, difference, auc }) =>
    Object.entries({ "Genuine minus impostor score": difference, AUC: auc }).map(([name, own]) => [
      describeValues(covariates),
      name,
      ...[own.constrained, own.unconstrained].flatMap(({ mean, sd }) => [formatNumber(mean), formatNumber(sd, 2)]),
      formatNumber(own.ratio),
    ]),
  );
  return {
    title: "With and without the constraints",
    rows: [["At", "Figure", "Constrained", "SD", "Free", "SD", "Variance ratio"], ...rows],
    note: "Each fit has its mean and standard deviation (SD) over the same resamples. The ratio is the free fit's variance over the constrained fit's. Above 1, the constraints make the figure steadier, which need not make it right.",
  };
}

/** What the terminal and the report say of ratios fitted to several groups. */
export function reproducibilitySummary({ by, groups, spreads, transfers }: Reproducibility): Summary {
  const names = groups.map(({ name }) => name);
  const ratios = spreads.map(({ score, lowest, highest, pValue }, k) => [
    formatScore(score),
    ...groups.map(({ at }) => `${formatEstimate(at[k].log10Lr, twoDecimals)}${at[k].atBound ? "*" : ""}`),
    twoDecimals(highest - lowest),
    pValue === undefined ? "" : formatPValue(pValue),
  ]);
  const crossed = (cell: (transfer: (typeof transfers)[number]) => string): string[][] => [
    ["Fitted to", ...names.map((name) => `On ${name}`)],
    ...names.map((fitted) => [fitted, ...transfers.filter((own) => own.fitted === fitted).map(cell)]),
  ];
  const models = groups.map(({ name, counts, method, bounds, check }) => [
    name,
    formatCount(counts.genuine),
    formatCount(counts.impostor),
    method,
    `${bounds.lower} to ${bounds.upper}`,
    check.agrees ? "passed" : "failed",
  ]);
  return {
    sentences: [
      `Likelihood ratios (LRs) were fitted to each ${by} on its own, to see whether a score means the same in all.`,
    ],
    panels: [
      {
        title: "The groups",
        rows: [[by, "Genuine", "Impostor", "Method", "Bounds of log10 LR", "Check of the fit"], ...models],
      },
      {
        title: "log10 LR (interval) in each group",
        rows: [["Score", ...names, "Spread", "p-value"], ...ratios],
        note: "The spread is the highest value minus the lowest, so 1 is a factor of 10. A small p-value means that the groups differ beyond chance. A star marks a value held at its bound, which that test leaves out.",
      },
      {
        title: "Cllr of each model on each group's pairs",
        rows: crossed(({ cllr }) => formatNumber(cllr)),
        note: `${CLLR_MEANING} On its own group, a model is tested on pairs left out of the fit.`,
      },
      {
        title: "Impostor pairs that each model gives an LR over 1",
        rows: crossed(({ misleading }) => formatPercent(misleading.impostor, 2)),
      },
    ],
  };
}
