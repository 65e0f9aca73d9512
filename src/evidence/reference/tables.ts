// A reference's figures as rows of text, header first, for the command line and the reports.
import { formatCount, formatNumber, formatPercent } from "../../core/format.js";
import { formatLog10Lr } from "../statement.js";
import type { Reference } from "./types.js";

export function setRows({ sets }: Reference): string[][] {
  const rows = sets.map(({ name, fingers, prints, eer }) => [
    name,
    formatCount(fingers),
    formatCount(prints),
    eer === null ? "none" : formatPercent(eer, 2),
  ]);
  return [["Set", "Fingers", "Prints", "EER"], ...rows];
}

export function validationRows({ validation, calibration }: Reference): string[][] {
  const strata = [
    ...validation.partial.map((figures) => ({ ...figures, mark: `${figures.minutiae} minutiae` })),
    { ...validation, mark: "whole" },
  ];
  const rows = strata.map(({ mark, eer, cllr, cllrMin, misleading }, k) => [
    mark,
    formatPercent(eer, 2),
    formatNumber(cllr, 2),
    formatNumber(cllrMin, 2),
    formatPercent(misleading.genuine, 2),
    formatPercent(misleading.impostor, 2),
    `${formatLog10Lr(calibration.bounds[k].lower)} to ${formatLog10Lr(calibration.bounds[k].upper)}`,
  ]);
  return [
    ["Mark", "EER", "Cllr", "Cllr-min", "Same, LR < 1", "Different, LR > 1", "Bounds of log10 LR"],
    ...rows.reverse(),
  ];
}

export function describeValidation({ validation: { pairs } }: Reference): string {
  return `Cross-validated by finger, on ${formatCount(pairs.genuine)} genuine and ${formatCount(pairs.impostor)} impostor pairs. Cllr is 0 for perfect likelihood ratios and 1 for useless ones.`;
}
