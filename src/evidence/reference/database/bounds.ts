// The upper bounds that a database's strangers support. They test the fitted curve, and do not change it.
import { formatCount, formatCounted, formatNumber } from "../../../core/format.js";
import { createRandom } from "../../../core/random.js";
import { sum } from "../../../core/summary.js";
import type { Warning } from "../../../core/types.js";
import { elub } from "../../../scores/check/elub.js";
import { tallyOf } from "../../../scores/input/tally.js";
import { drawFingers, fingersBySet } from "../../../scores/resampling/fingers.js";
import { type Calibration, type Curve, curveAt } from "../../weigh/calibration.js";
import type { Trials } from "../fit.js";
import type { Database, Lookalike } from "../records.js";
import { type Cell, cellAt, cellOf, PARTS_OF_A_PAIR } from "./cells.js";
import type { Paired } from "./pair.js";

/** Pairs of one person's marks, weighed in pairs of fingers. */
type Weighed = Omit<Cell, "stratum"> & { weight: number };

// The database is set against the reference's own strangers at the score that this share of those reach, or this many.
const LIKENED_AT = { share: 0.001, pairs: 30 };
// So many lookalikes are named in a warning, and kept in the reference.
const [NAMED, KEPT] = [5, 50];

function rowsOf(trials: Trials, stratum: number, genuine: number): Weighed[] {
  const rows: Weighed[] = [];
  for (let i = trials.strata.indexOf(stratum); trials.strata[i] === stratum; i++) {
    if (trials.genuine[i] !== genuine) continue;
    const [unit, weight] = [trials.fingers.probe[i], trials.shares?.[i] ?? 1];
    rows.push({ unit, weight, score: trials.scores[i], count: trials.minutiae[i] });
  }
  return rows;
}

const weightOf = (rows: readonly Weighed[]): number => sum(rows.map(({ weight }) => weight));

/**
 * A database's strangers may be easier to tell from the marks than the reference's own, and the quick pass misses some
 * high scores. Both would flatter the bound. So they count only for as many of the reference's own as would give as
 * many high scores.
 */
function worthOf(own: Weighed[], cells: Weighed[], pairs: number): { tail: Weighed[]; worth: number } {
  const scores = Float64Array.from(own, ({ score }) => score).sort();
  const rank = Math.min(scores.length, Math.max(LIKENED_AT.pairs, Math.ceil(LIKENED_AT.share * scores.length)));
  const edgeOf = (score: number): number => cellAt(cellOf({ stratum: 0, unit: 0, score, count: 1 })).score;
  const edge = edgeOf(scores[scores.length - rank]);
  const [high, tail] = [own.filter(({ score }) => edgeOf(score) >= edge), cells.filter(({ score }) => score >= edge)];
  return { tail, worth: Math.min(pairs, (weightOf(tail) * weightOf(own)) / weightOf(high)) };
}

/** The ratio that the reference's own strangers reach too often for it to hold, even if one of them were not there. */
function refutedAt(own: readonly Weighed[], ratioOf: (row: Weighed) => number): number {
  const total = weightOf(own);
  const high = own.map((row) => ({ ratio: ratioOf(row), weight: row.weight })).filter(({ ratio }) => ratio > 0);
  let [reached, refuted] = [0, Infinity];
  for (const { ratio, weight } of high.sort((a, b) => b.ratio - a.ratio)) {
    reached += weight;
    if (reached > 1 && ratio > Math.log10(total / (reached - 1))) refuted = Math.log10(total / (reached - 1));
  }
  return Math.floor(100 * refuted) / 100;
}

function lookalikeWarnings(lookalikes: readonly Lookalike[]): Warning[] {
  return [true, false].flatMap((wanted) => {
    const some = lookalikes.filter(({ isMate }) => isMate === wanted);
    if (some.length === 0) return [];
    const count = formatCounted(new Set(some.map(({ files }) => files[0])).size, "print");
    const named = some.slice(0, NAMED).map(({ files, score }) => `${files.join(" with ")} (${formatNumber(score)})`);
    const list = `${named.join("; ")}${some.length > NAMED ? `; and ${formatCount(some.length - NAMED)} more` : ""}`;
    const message = wanted
      ? `Known prints of the reference's fingers agree beyond doubt with ${count} of the database: ${list}. Those pairs were not counted as strangers.`
      : `Marks agree like one finger with ${count} of the database, though their known prints do not bear it out: ${list}. They were kept, and may lower the bound. Look at them.`;
    return { code: wanted ? "mate-among-strangers" : "stranger-suspect", message };
  });
}

/** The calibration with the upper bounds that the database supports, and the record of that. */
export function withDatabase(
  calibration: Calibration,
  trials: Trials,
  { census, probes, part }: Paired,
  seed: number,
): { calibration: Calibration; strangers: Database; warnings: Warning[] } {
  const cells = part.cells.map(([key, weight]) => ({ ...cellAt(key), weight: weight / PARTS_OF_A_PAIR }));
  const units = fingersBySet(trials.fingers, trials.setOfFinger);
  const drawn = calibration.draws.map((_, replicate) => drawFingers(units, createRandom(seed, replicate)));
  const strata = calibration.knots.map((minutiae, stratum) => {
    const [genuine, own] = [rowsOf(trials, stratum, 1), rowsOf(trials, stratum, 0)];
    const fingers = sum(probes.map((probe) => (probe.stratum === stratum ? probe.weight : 0))) / PARTS_OF_A_PAIR;
    const pairs = fingers * census.strangers;
    const ofStratum = cells.filter((cell) => cell.stratum === stratum);
    const { tail, worth } = worthOf(own, ofStratum, pairs);
    const rows = [...genuine, ...tail];
    const labels = Uint8Array.from([...rows, undefined], (_, i) => Number(i < genuine.length));
    const ratioOf = (curve: Curve, { score, count }: Weighed): number => curveAt(curve, calibration, score, count);
    const before = calibration.bounds[stratum].upper;
    const refuted = refutedAt(own, (row) => ratioOf(calibration, row));
    function upperOf(curve: Curve, times?: Float64Array): number {
      const { upper } = curve.bounds[stratum];
      const weights = rows.map(({ unit, weight }) => weight * (times ? times[unit] : 1));
      // The last row stands for all the strangers that scored low.
      const ratios = Float64Array.from([...rows.map((row) => ratioOf(curve, row)), 0]);
      const boundOf = (scores: Float64Array, strangers: number): number =>
        elub(tallyOf({ scores, genuine: labels }, [...weights, Math.max(0, strangers - weightOf(tail))])).upper;
      // To lower a bound, the strangers must pass it too often even if all are counted. To raise it they count at their
      // worth, and need vouch only for the ratios beyond it.
      const atMost = pairs > weightOf(own) ? boundOf(ratios, pairs) : upper;
      const beyond = ratios.map((ratio) => (ratio > upper ? ratio : 0));
      return Math.min(atMost, Math.max(upper, Math.min(boundOf(beyond, worth), refuted)));
    }
    const record = {
      minutiae,
      pairs: Math.round(pairs),
      worth: Math.round(worth),
      before,
      upper: upperOf(calibration),
    };
    return { record, uppers: calibration.draws.map((curve, replicate) => upperOf(curve, drawn[replicate])) };
  });
  const raised = <Some extends Curve>(curve: Some, uppers: number[]): Some => ({
    ...curve,
    bounds: curve.bounds.map(({ lower }, stratum) => ({ lower, upper: uppers[stratum] })),
  });
  const draws = calibration.draws.map((curve, replicate) =>
    raised(
      curve,
      strata.map(({ uppers }) => uppers[replicate]),
    ),
  );
  const bounds = strata.map(({ record }) => record);
  const { prints, strangers: paired, warnings } = census;
  return {
    calibration: raised(
      { ...calibration, draws },
      bounds.map(({ upper }) => upper),
    ),
    strangers: {
      vouchFor: "minutiae",
      prints,
      paired,
      scored: part.scored,
      bounds,
      lookalikes: part.lookalikes.slice(0, KEPT),
    },
    warnings: [...warnings, ...lookalikeWarnings(part.lookalikes)],
  };
}
