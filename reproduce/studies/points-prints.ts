// The separation of all 320 FVC2002 prints, and whether two impressions of a finger agree on it.
import { hasData } from "../../bench/data.js";
import { correlation } from "../../bench/points/thesis.js";
import { DATABASES, type Database, dpiOf, fvcPrints } from "../../bench/prints/fvc.js";
import { formatCount, formatNumber, formatPercent, formatTable } from "../../src/core/format.js";
import { mean, median } from "../../src/core/summary.js";
import { MIN_MINUTIAE } from "../../src/core/template.js";
import {
  deletionExperiment,
  type MinutiaeSeparation,
  separateMinutiae,
} from "../../src/evidence/characteristic/index.js";
import { characteristicMinutiae } from "../../src/evidence/characteristic/separate.js";
import { matchTemplates } from "../../src/match/index.js";
import { analyseRidges } from "../../src/ridges/index.js";

const TRIALS = 100;

interface Separated extends Omit<MinutiaeSeparation, "intensity" | "ridges"> {
  finger: string;
  /** The most by which a probability of the quick separation, which `compare` uses, differs. */
  quickError: number;
}

function separateAll(database: Database): Separated[] {
  return fvcPrints(database).map(({ image, finger }) => {
    const analysis = analyseRidges(image, { dpi: dpiOf(database) });
    const { intensity: _field, ridges: _mask, ...result } = separateMinutiae(analysis, { draws: TRIALS });
    const quick = characteristicMinutiae(analysis, { seed: 2 }).separation as MinutiaeSeparation;
    const gaps = result.pNecessary.map((p, i) => Math.abs((p ?? 0) - (quick.pNecessary[i] ?? 0)));
    return { ...result, finger, quickError: Math.max(0, ...gaps) };
  });
}

function fitRow(prints: Separated[]): string[] {
  const minutiae = prints.flatMap((print) => print.minutiae);
  const chances = minutiae.flatMap(({ pCharacteristic }) => pCharacteristic ?? []);
  const warned = (name: string): string =>
    String(prints.filter(({ warnings }) => warnings.some(({ code }) => code === name)).length);
  return [
    String(prints.length),
    ...["not-converged", "sampled-labels", "prior-conflict"].map(warned),
    formatPercent(chances.length / minutiae.length, 2),
    formatPercent(mean(chances), 2),
    ...(["lambda", "beta", "gamma"] as const).map((name) =>
      formatNumber(median(prints.map((print) => print[name].value)), 2),
    ),
    Math.max(...prints.map(({ quickError }) => quickError)).toFixed(3),
  ];
}

function pairRow(prints: Separated[]): string[] {
  const usable = prints.filter(({ minutiae }) => minutiae.length >= MIN_MINUTIAE);
  const pairs = usable.flatMap((a, i) => usable.slice(0, i).map((b) => [a, b]));
  const genuine = pairs.filter(([a, b]) => a.finger === b.finger);
  const paired = genuine
    .flatMap(([a, b]) => matchTemplates(a, b).pairs.map(({ mark, print }) => [a.pNecessary[mark], b.pNecessary[print]]))
    .filter((both): both is number[] => !both.includes(null));
  const [first, second] = [0, 1].map((side) => paired.map((both) => both[side]));

  // The deletions need prints that keep enough minutiae to be matched.
  const firstOfFinger = usable
    .filter(({ minutiae }) => minutiae.length >= 4 * MIN_MINUTIAE)
    .filter((print, i, all) => print.finger !== all[i - 1]?.finger);
  const impostors = firstOfFinger.flatMap((a, i) =>
    firstOfFinger.slice(0, i).map((b) => deletionExperiment(a, b).shareHigher.value),
  );
  return [
    formatCount(paired.length),
    correlation(first, second).toFixed(2),
    String(impostors.length),
    formatPercent(mean(impostors), 2),
  ];
}

export function run(): string {
  if (!hasData) return "Skipped: needs the public data sets (set RIDGESTAT_DATA).";
  const sets = DATABASES.map(separateAll);
  const table = (header: string[], row: (prints: Separated[]) => string[]): string =>
    formatTable([["Set", ...header], ...sets.map((prints, k) => [DATABASES[k], ...row(prints)])]);
  const warnings = ["Not converged", "Labels sampled", "At odds with prior"];
  const medians = ["lambda", "beta", "gamma"].map((name) => `Median ${name}`);
  return [
    table(["Finished", ...warnings, "Assessed", "Characteristic", ...medians, "Worst quick error"], fitRow),
    "The probabilities of the same minutia in two impressions, and the deletion experiment on different fingers",
    table(["Paired minutiae", "Correlation", "Pairs of fingers", "Mean share higher"], pairRow),
  ].join("\n\n");
}
