// A validation in words and tables, for the command line and the report.
import {
  formatCount,
  formatCounted,
  formatEstimate,
  formatGiven,
  formatNumber,
  formatPercent,
} from "../../core/format.js";
import type { Estimate } from "../../core/types.js";
import { CRITERIA } from "./criteria.js";
import { SPOILINGS } from "./spoil.js";
import type { ChangedFigures, CriterionResult, ValidationFigures, ValidationResult } from "./types.js";

/** A table under a title, with its header first, and how to read it. */
export interface TitledTable {
  title: string;
  rows: string[][];
  note?: string;
}

const fixed = (digits: number) => (estimate: Estimate) =>
  formatEstimate(estimate, (value) => value.toFixed(digits).replace(/^-(?=[0.]+$)/, ""));
const [cost, logs] = [fixed(3), fixed(2)];
const rate = (estimate: Estimate): string => formatEstimate(estimate, (value) => formatPercent(value, 2));

function limitsOf({ name, min, max }: CriterionResult): string {
  const shown = (limit: number): string =>
    CRITERIA[name].isRate ? `${formatGiven(100 * limit)}%` : formatGiven(limit);
  return [min !== undefined && `at least ${shown(min)}`, max !== undefined && `at most ${shown(max)}`]
    .filter(Boolean)
    .join(" and ");
}

function foundOf({ name, estimate, part }: CriterionResult): string {
  const figure = !estimate ? "not measured" : CRITERIA[name].isRate ? rate(estimate) : cost(estimate);
  return part === undefined ? figure : `${figure}, ${part}`;
}

const morePeopleOf = ({ morePeople }: CriterionResult): string =>
  morePeople === undefined ? "too few data" : `about ${formatCounted(morePeople, "more person", "more people")} needed`;

/** Why a criterion is not met. */
export function criterionSentence(criterion: CriterionResult): string {
  const { name, part } = criterion;
  const start = `The criterion ${name} must be ${limitsOf(criterion)}, and is ${foundOf({ ...criterion, part: undefined })}${part === undefined ? "" : ` for "${part}"`}`;
  return criterion.outcome === "fail" ? `${start}.` : `${start}. The data cannot show it: ${morePeopleOf(criterion)}.`;
}

export function verdictSentence({ passed, criteria }: ValidationResult): string {
  if (passed === null) return "No criteria were given, so nothing was judged.";
  return passed
    ? `The validation passes: the whole interval of ${criteria.length === 1 ? "its criterion" : `each of its ${criteria.length} criteria`} is within the limits.`
    : "The validation fails.";
}

export function dataSentence({ pairs, people, strangerPairs, level, reference }: ValidationResult): string {
  const sampled = pairs.impostor < strangerPairs ? `, drawn at random from ${formatCount(strangerPairs)}` : "";
  return `With the reference "${reference.name}", ${formatCounted(pairs.genuine, "pair")} of one finger and ${formatCount(pairs.impostor)} of different fingers${sampled} were compared. Each figure has its ${formatGiven(100 * level)}% interval, from resampling the ${formatCounted(people, "person", "people")}.`;
}

export function criteriaTable({ criteria }: ValidationResult): TitledTable {
  const rows = criteria.map((one) => [
    `${CRITERIA[one.name].words} (${one.name})`,
    limitsOf(one),
    foundOf(one),
    one.passed ? "pass" : one.outcome === "fail" ? "FAIL" : `FAIL: ${morePeopleOf(one)}`,
  ]);
  return { title: "Criteria", rows: [["Criterion", "Limit", "Found, at worst", "Result"], ...rows] };
}

export function setTable({ sets }: ValidationResult): TitledTable {
  const rows = sets.map(({ name, people, fingers, impressions, marks, refused }) => [
    name,
    ...[people, fingers, impressions, marks, refused].map(formatCount),
  ]);
  return { title: "Data", rows: [["Set", "People", "Fingers", "Impressions", "Given as marks", "Refused"], ...rows] };
}

function overallTable({ cllr, cllrMin, cllrCal, eer, misleading }: ValidationFigures): TitledTable {
  return {
    title: "Accuracy, discrimination and calibration",
    rows: [
      ["Figure", "Found"],
      [CRITERIA.cllr.words, cost(cllr)],
      [CRITERIA.cllrMin.words, cost(cllrMin)],
      [CRITERIA.eer.words, rate(eer)],
      [CRITERIA.cllrCal.words, cost(cllrCal)],
      [CRITERIA.misleadingGenuine.words, rate(misleading.genuine)],
      [CRITERIA.misleadingImpostor.words, rate(misleading.impostor)],
    ],
    note: "Cllr is the cost of the likelihood ratios (LRs): 0 is perfect, and 1 is useless. Cllr-min is the least that any calibration could make it. The equal error rate (EER) is the share of mistakes when a threshold makes as many of one kind as of the other.",
  };
}

function silenceTable({ noConclusion: { genuine, impostor, reasons } }: ValidationResult): TitledTable {
  return {
    title: "Refusals, and results with no conclusion",
    rows: [
      ["Reason", "Same finger", "Different fingers"],
      ...reasons.map((one) => [one.code, formatCount(one.genuine), formatCount(one.impostor)]),
      ["Share of the pairs", rate(genuine), rate(impostor)],
    ],
    note: "Each counts as an LR of 1 in every figure.",
  };
}

function bandTable({ bands }: ValidationResult): TitledTable {
  const isUsed = ({ pairs }: (typeof bands)[number]): boolean => pairs.genuine + pairs.impostor > 0;
  const rows = bands
    .slice(bands.findIndex(isUsed), bands.findLastIndex(isUsed) + 1)
    .map(({ words, supports, pairs, orStronger }) => [
      supports === "neither" ? "no support, or no conclusion" : words,
      formatCount(pairs.genuine),
      formatCount(pairs.impostor),
      orStronger ? rate(orStronger) : "",
    ]);
  return {
    title: "Misleading evidence in each verbal band",
    rows: [["Band", "Same finger", "Different", "Misled so far or further"], ...rows],
    note: "The last column is the share of the pairs of the other kind that got this band or a stronger one. No pair got a band that is not shown.",
  };
}

function prcTable({ prc }: ValidationResult): TitledTable {
  const rows = prc.map(({ level, observed, checkable }) => [
    `${formatGiven(100 * level)}%`,
    rate(observed),
    checkable ? `${formatNumber(observed.value / level, 2)} times as often` : "too few pairs to say",
  ]);
  return {
    title: "The probability of a random correspondence (PRC)",
    rows: [["PRC at most", "Strangers that got it", "Against what it says"], ...rows],
    note: "A PRC holds if strangers get it no more often than it says.",
  };
}

const NONE_CHANGED = "There were no marks to which this could be done.";

function changeTables({ robustness, coherence }: ValidationResult): TitledTable[] {
  const start = (label: string, { marks, cllr }: ChangedFigures): string[] => [label, formatCount(marks), cost(cllr)];
  return [
    {
      title: "Robustness",
      rows: [
        ["Mark", "Marks", "Cllr", "Rise in Cllr", "Same finger, no result"],
        ...robustness.map((one) => [
          ...start(SPOILINGS[one.spoiling], one),
          cost(one.cllrRise),
          formatPercent(one.noConclusion, 2),
        ]),
      ],
      note: robustness.length > 0 ? "Each rise is from the same pairs before the marks were spoiled." : NONE_CHANGED,
    },
    {
      title: "Coherence",
      rows: [
        ["Mark cut to", "Marks", "Cllr", "Mean log10 LR, same finger", "Its change"],
        ...coherence.map((one) => [
          ...start(`${one.minutiae} minutiae`, one),
          logs(one.strength),
          logs(one.strengthRise),
        ]),
      ],
      note:
        coherence.length > 0
          ? "Each change is from the row above, or from the whole marks. Fewer minutiae should give weaker LRs."
          : NONE_CHANGED,
    },
  ];
}

function groupTable({ generalisation }: ValidationResult): TitledTable {
  const rows = generalisation.map(({ by, name, figures }) => [
    `${by} ${name}`,
    ...(figures
      ? [formatCount(figures.people), formatCount(figures.pairs.genuine), cost(figures.cllr), rate(figures.eer)]
      : ["", "", "it lacks one kind of pair", ""]),
  ]);
  return {
    title: "Generalisation",
    rows: [["Group", "People", "Pairs of one finger", "Cllr", "EER"], ...rows],
    ...(rows.length === 1 && { note: "One group says nothing of other sensors or kinds of mark." }),
  };
}

export const figureTables = (result: ValidationResult): TitledTable[] => [
  overallTable(result),
  silenceTable(result),
  bandTable(result),
  prcTable(result),
  ...changeTables(result),
  groupTable(result),
];
