// A reference's figures as tables of text, for the command line and the reports.
import { formatCount, formatGiven, formatNumber, formatPercent } from "../../core/format.js";
import { formatLog10Lr } from "../state/wording.js";
import type { Database } from "./records.js";
import type { Recipe, Reference, ReferenceFigures, ReferenceSet, Weighing } from "./types.js";

/** Rows of text, header first, and the sentences that introduce them. */
export interface NotedTable {
  note: string;
  rows: string[][];
}

const FIGURE_HEADS = ["EER", "Cllr", "Cllr-min", "Same, LR < 1", "Different, LR > 1"];

function figureCells({ eer, cllr, cllrMin, misleading }: ReferenceFigures): string[] {
  return [
    formatPercent(eer, 2),
    formatNumber(cllr, 2),
    formatNumber(cllrMin, 2),
    formatPercent(misleading.genuine, 2),
    formatPercent(misleading.impostor, 2),
  ];
}

function setTable({ sets, ...reference }: Reference): NotedTable {
  const counts: [string, (set: ReferenceSet) => number | undefined][] = [
    ["People", ({ people }) => people],
    ["Fingers", ({ fingers }) => fingers],
    ["Prints", ({ prints, marks = 0 }) => prints - marks],
    ["Marks", ({ marks }) => marks],
    ["Refused", ({ refused }) => refused],
  ];
  const shown = counts.filter(([, count]) => sets.some(count));
  const cellsOf = (set: ReferenceSet): string[] => [
    set.name,
    ...shown.map(([, count]) => count(set)).map((count) => (count === undefined ? "unknown" : formatCount(count))),
  ];
  const heads = ["Set", ...shown.map(([head]) => head)];
  const { bySet } = (reference.ridges ?? reference).validation;
  if (!bySet) {
    const rows = sets.map((set) => [...cellsOf(set), set.eer === null ? "none" : formatPercent(set.eer, 2)]);
    return { note: "The sets that it was built from.", rows: [[...heads, "EER"], ...rows] };
  }
  const rows = sets.map((set, place) => {
    const figures = bySet.find((judged) => judged.set === place);
    return [...cellsOf(set), ...(figures ? figureCells(figures) : FIGURE_HEADS.map(() => "none"))];
  });
  const judge = bySet.every(({ fittedOn }) => fittedOn === "other-sets")
    ? "Each set is judged by a fit on the other sets, without cropping."
    : "With no other set to learn from, a set is judged by its own other folds. That says nothing of other kinds of print.";
  const refusals = sets.some(({ refused }) => refused)
    ? " The genuine pairs of a refused print count as misses, and all its pairs as an LR of 1."
    : "";
  return { note: judge + refusals, rows: [[...heads, ...FIGURE_HEADS], ...rows] };
}

function sizeTable({ sets }: Reference, { validation, calibration }: Weighing, kind: string): NotedTable {
  const { pairs, partial, marks } = validation;
  const strata = [
    ...partial.map((figures) => ({ ...figures, mark: `${figures.minutiae} minutiae` })),
    { ...validation, mark: "whole" },
  ];
  const rows = strata.map((figures, k) => {
    const { lower, upper } = calibration.bounds[k];
    return [figures.mark, ...figureCells(figures), `${formatLog10Lr(lower)} to ${formatLog10Lr(upper)}`];
  });
  if (marks) rows.unshift(["given as marks", ...figureCells(marks), "those of their size"]);
  const byPerson = sets.filter(({ fingers, units = fingers }) => units < fingers).length;
  const unit = byPerson === 0 ? "finger" : byPerson === sets.length ? "person" : "person where known, else by finger";
  return {
    note: `${kind} by ${unit}, on ${formatCount(pairs.genuine)} genuine and ${formatCount(pairs.impostor)} impostor pairs. Cllr is 0 for perfect likelihood ratios and 1 for useless ones.`,
    rows: [["Mark", ...FIGURE_HEADS, "Bounds of log10 LR"], ...rows.reverse()],
  };
}

function databaseTable({ prints, paired, scored, bounds }: Database, hasRidges: boolean): NotedTable {
  const rows = bounds.map(({ minutiae, pairs, worth, before, upper }, k) => [
    k === bounds.length - 1 ? "whole" : `${minutiae} minutiae`,
    ...[pairs, worth].map(formatCount),
    ...[before, upper].map(formatLog10Lr),
  ]);
  const ofImages = hasRidges
    ? " Two images are weighed with their ridges, under the lower bounds, unless --no-ridge-evidence is given."
    : "";
  return {
    note: `The marks were paired with ${formatCount(paired)} strangers, of a database of ${formatCount(prints)} prints; the matcher scored ${formatCount(scored)} pairs. A gallery has no ridges, so they vouch for the score of minutiae alone.${ofImages} They count for as many of the reference's own pairs as would give as many high scores.`,
    rows: [["Mark", "Pairs of fingers", "Counted as", "Upper bound without them", "With them"], ...rows.reverse()],
  };
}

/** The figures of each set, and then those of each size of mark. */
export function referenceTables(reference: Reference): NotedTable[] {
  return [
    setTable(reference),
    ...(reference.ridges
      ? [sizeTable(reference, reference.ridges, "Two images, with their ridges: cross-validated")]
      : []),
    sizeTable(reference, reference, reference.ridges ? "Minutiae alone: cross-validated" : "Cross-validated"),
    ...(reference.strangers ? [databaseTable(reference.strangers, reference.ridges !== undefined)] : []),
  ];
}

// A manifest may give each mark a resolution of its own.
const LISTED_RESOLUTIONS = 4;

/** A word as a POSIX shell reads it back. */
const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** The options of a recipe, as the words of a command line. */
export function flagsOf(options: Recipe["options"]): string[] {
  return Object.entries(options).flatMap(([key, values]) =>
    [values].flat().flatMap((value) => {
      const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
      if (value === true) return flag;
      // The one flag whose value is an object is the size of an image.
      return [flag, typeof value === "object" && value !== null ? Object.values(value).join("x") : String(value)];
    }),
  );
}

const commandOf = ({ inputs, options }: Recipe): string =>
  ["ridgestat", "reference", ...inputs, ...flagsOf(options)].map(quoted).join(" ");

function validatedFacts({ validated }: Reference): [string, string][] {
  if (!validated) return [];
  const { passed, people, sha256 } = validated;
  const verdict = passed === null ? "with no criteria" : passed ? "and passed" : "and failed";
  return [["Validated", `on ${formatCount(people)} people, ${verdict}; SHA-256 ${sha256}`]];
}

/** What it takes to build the reference again, as names and values. */
export function recipeFacts(reference: Reference): [string, string][] {
  const { matcher, seed, sets, recipe } = reference;
  const readings = sets.flatMap(({ name, resolutions = [], options }): [string, string][] => {
    const listed = resolutions
      .slice(0, LISTED_RESOLUTIONS)
      .map(({ dpi, count }) => `${formatCount(count)} at ${formatGiven(dpi)} dpi`);
    if (resolutions.length > LISTED_RESOLUTIONS)
      listed.push(`${resolutions.length - LISTED_RESOLUTIONS} more resolutions`);
    if (options?.ridges) listed.push(`ridges ${options.ridges}`);
    return listed.length > 0 ? [[`Read from ${name}`, listed.join(", ")]] : [];
  });
  readings.push(...validatedFacts(reference));
  if (!recipe) return [["Matcher", matcher], ["Seed", String(seed)], ...readings];
  return [
    ["Built with", `ridgestat ${recipe.program}, matcher ${matcher}`],
    ["Command", `${commandOf(recipe)} --out FILE`],
    ["Files", `${formatCount(recipe.files.count)}, with the joint SHA-256 ${recipe.files.sha256}`],
    ...readings,
  ];
}
