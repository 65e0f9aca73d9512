// Wieditz's open question: does a match say more if its paired minutiae are characteristic?
import { hasData } from "../../bench/data.js";
import { DATABASES, fvcPrints } from "../../bench/prints/fvc.js";
import { formatNumber, formatPercent, formatTable } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { mean, sum } from "../../src/core/summary.js";
import { cropAtRandom } from "../../src/evidence/correspondence/impostors.js";
import { type ExaminedMinutia, type ExaminedPrint, examine } from "../../src/evidence/examine.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { classWeights, fitLogistic } from "../../src/scores/logistic.js";
import { equalErrorRate } from "../../src/scores/roc/metrics.js";
import { tallyOf } from "../../src/scores/tally.js";
import { cllr } from "../../src/scores/validation/cllr.js";

interface Row {
  set: number;
  genuine: number;
  /** The score, the number of pairs, and their excess of characteristic over necessary minutiae. */
  features: number[];
}

function rowsOf(prints: { finger: string; print: ExaminedPrint }[], set: number, size: number): Row[] {
  const prepared = prints.map(({ print }) => prepareTemplate(print));
  const excess = ({ pCharacteristic }: ExaminedMinutia): number => (pCharacteristic ?? 0.5) - 0.5;
  return prints.flatMap((probe, i) => {
    const mark = cropAtRandom(probe.print, size, createRandom(1, i)) as ExaminedPrint;
    const cylinders = prepareTemplate(mark);
    return prints.flatMap(({ finger, print }, j) => {
      if (i === j) return [];
      const { score, pairs } = matchTemplates(cylinders, prepared[j]);
      const weight = sum(pairs.map((pair) => excess(mark.minutiae[pair.mark]) + excess(print.minutiae[pair.print])));
      return { set, genuine: Number(finger === probe.finger), features: [score, pairs.length, weight] };
    });
  });
}

/** The error rate, the cost and the last slope with the first `count` features, each set judged by a fit on the other three. */
function heldOut(rows: Row[], count: number): string[] {
  const columns = Array.from({ length: count }, (_, j) => rows.map(({ features }) => features[j]));
  const genuine = Uint8Array.from(rows, (row) => row.genuine);
  const fits = DATABASES.map((_, set) =>
    fitLogistic(
      columns,
      classWeights(
        genuine,
        rows.map((row) => Number(row.set !== set)),
      ),
    ),
  );
  const scores = Float64Array.from(rows, ({ set, features }) => {
    const {
      coefficients: [intercept, ...slopes],
      logPriorOdds,
    } = fits[set];
    return (intercept - logPriorOdds + sum(slopes.map((slope, j) => slope * features[j]))) / Math.LN10;
  });
  const tally = tallyOf({ scores, genuine });
  const slope = mean(fits.map(({ coefficients }) => coefficients[count])) / Math.LN10;
  return [formatPercent(equalErrorRate(tally), 2), formatNumber(cllr(tally), 2), formatNumber(slope, 2)];
}

export function run(): string {
  if (!hasData) return "This needs the FVC2002 prints: set RIDGESTAT_DATA.";
  const sets = DATABASES.map((database) =>
    fvcPrints(database).map(({ name, finger, image }) => ({ finger, print: examine(image, { name }).print })),
  );
  const lines = [Infinity, 20, 12, 8].map((size) => {
    const rows = sets.flatMap((prints, set) => rowsOf(prints, set, size));
    return [size === Infinity ? "whole" : `${size} minutiae`, ...heldOut(rows, 2).slice(0, 2), ...heldOut(rows, 3)];
  });
  return formatTable([
    ["Mark", "EER", "Cllr", "EER, with the weight", "Cllr, with the weight", "Its slope in log10 LR"],
    ...lines,
  ]);
}
