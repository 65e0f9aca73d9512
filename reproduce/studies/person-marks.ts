// How well a mark's expected ratio and a comparison's sensitivity hold on held-out people. No conclusion counts as 1.
import { formatCount, formatPercent, formatTable } from "../../src/core/format.js";
import { mean, variance } from "../../src/core/summary.js";
import { settingsOf } from "../../src/evidence/compare.js";
import type { Examination } from "../../src/evidence/examine/examine.js";
import { assessExamined } from "../../src/evidence/mark/assess.js";
import { compareDrawn } from "../../src/evidence/person/compared.js";
import { comparePair } from "../../src/evidence/stages.js";
import { remarkedPairs } from "../person/markups.js";
import { asTemplate, MINEX, matesOf, type Sample, sampleSets } from "../person/sets.js";

const settings = settingsOf({});
// Two ratios that are held at one bound may differ in their last digit.
const ROUNDING = 1e-9;

function ratioOf(mark: Examination | string | undefined, print: Examination | string): number {
  const found = typeof mark === "object" && typeof print === "object" && compareDrawn(mark, print, settings);
  return typeof found === "object" && found.conclusive ? found.log10Lr.value : 0;
}

interface Ranged {
  lower: number;
  upper: number;
  actual: number;
}

const rangeCells = (rows: readonly Ranged[]): string[] => [
  formatCount(rows.length),
  formatPercent(
    mean(rows.map(({ lower, upper, actual }) => Number(actual >= lower - ROUNDING && actual <= upper + ROUNDING))),
  ),
  mean(rows.map(({ lower, upper }) => upper - lower)).toFixed(2),
];

/** Spearman's, with ties at their mean rank. */
function rankCorrelation(a: readonly number[], b: readonly number[]): string {
  const [x, y] = [a, b].map((values) => {
    const sorted = values.toSorted((p, q) => p - q);
    return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2);
  });
  return (
    (variance(x.map((rank, i) => rank + y[i])) - variance(x) - variance(y)) /
    (2 * Math.sqrt(variance(x) * variance(y)))
  ).toFixed(2);
}

function valueRows(heldOut: boolean, withRidges: boolean): string[][] {
  const formOf = (sample: Sample): Examination | string => (withRidges ? sample.examined : asTemplate(sample));
  const all = sampleSets(heldOut).flatMap(({ name: set, marks, prints }) =>
    marks.flatMap((sample) => {
      const mark = formOf(sample);
      const { ofValue, expectedLog10Lr } = assessExamined(mark, settings.reference);
      // A mark of no value would be a sure hit.
      if (!ofValue || typeof mark === "string") return [];
      const known = { set, kind: sample.kind, count: mark.print.minutiae.length, ...expectedLog10Lr };
      return matesOf(sample, prints).map((mate) => ({ ...known, actual: ratioOf(mark, formOf(mate)) }));
    }),
  );
  const parts: [string, typeof all][] = [
    ["all", all],
    ["MINEX discs", all.filter(({ set }) => set === MINEX)],
    ["other discs", all.filter(({ set, kind }) => set !== MINEX && kind === "partial")],
    ["wet, dry or noisy", all.filter(({ kind }) => kind !== "partial" && kind !== "whole")],
  ];
  return parts.map(([name, rows]) => [
    `${withRidges ? "Images" : "Minutiae"}, ${name}`,
    ...rangeCells(rows),
    ...(["value", "count"] as const).map((by) =>
      rankCorrelation(
        rows.map((row) => row[by]),
        rows.map(({ actual }) => actual),
      ),
    ),
  ]);
}

function markupRows(heldOut: boolean, withRidges: boolean): string[][] {
  const all = remarkedPairs(sampleSets(heldOut), withRidges).flatMap(({ first, seconds, print, ...kind }) => {
    const { sensitivity, conclusive, log10Lr } = comparePair(
      { mark: first, print },
      { ...settings, sensitivity: true },
    );
    return conclusive && sensitivity
      ? seconds.map((second) => ({ ...kind, ...sensitivity, own: log10Lr.value, actual: ratioOf(second, print) }))
      : [];
  });
  const marked = all.filter(({ genuine, isFound }) => genuine && !isFound);
  const parts: [string, typeof all][] = [
    ["one finger", marked],
    ["one finger, discs only", marked.filter(({ size }) => size === "disc")],
    ["one finger, first found by ridgestat", all.filter(({ genuine, isFound }) => genuine && isFound)],
    ["two fingers", all.filter(({ genuine }) => !genuine)],
  ];
  return parts.map(([name, rows]) => [
    `${withRidges ? "Images" : "Minutiae"}, ${name}`,
    ...rangeCells(rows),
    formatPercent(mean(rows.map(({ own, actual }) => Number(Math.abs(own - actual) >= 1))), 2),
  ]);
}

export function run(heldOut = true): string {
  const both = (rowsOf: typeof valueRows): string[][] =>
    [true, false].flatMap((withRidges) => rowsOf(heldOut, withRidges));
  return [
    formatTable([
      ["Marks", "Pairs", "In the range", "Mean width", "Ranked by expectation", "By count"],
      ...both(valueRows),
    ]),
    formatTable([["Pairs", "Second markups", "In the range", "Mean width", "Tenfold apart"], ...both(markupRows)]),
  ].join("\n\n");
}
