// The systems of a fusion, checked, and each calibrated on its own.
import { locate } from "../../../bindings/scores/sort.js";
import { RidgestatError } from "../../core/error.js";
import { formatCount, formatNumber, formatPercent } from "../../core/format.js";
import { naming } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import { coarsen } from "../input/cells.js";
import { picked } from "../input/rows.js";
import { type CheckedScores, checkedScores, LARGEST, requireColumn } from "../input/scores.js";
import { tallyOf } from "../input/tally.js";
import { chooseSpline } from "../lr/choose.js";
import type { Spline } from "../lr/spline/curve.js";
import { areaUnderCurve } from "../roc/metrics.js";

/** One system's scores for the pairs of a table. NaN or null is a pair that it did not score. */
export interface FusedSystem {
  name: string;
  scores: ArrayLike<number | null>;
  /** Whether they are distances. By default the labels tell, with a warning if they are. */
  distances?: boolean;
}

/** What a fit needs of one system. */
export interface SystemCells {
  /** Its scores, with near neighbours merged. */
  values: Float64Array;
  /** Each pair's place among them; -1 if it has no score. */
  places: Int32Array;
  /** The curve that cross-validation chose, and a looser one for intervals. */
  splines: Spline[];
}

/** A system with its own calibration. */
export interface CalibratedSystem extends SystemCells {
  name: string;
  scores: Float64Array;
  distances: boolean;
  counts: CheckedScores["counts"];
  range: [number, number];
  warnings: Warning[];
}

/** Each further system needs another fit in every fold, and more genuine pairs than most trials have. */
export const MOST_FUSED = 12;
// Exact up to 10,000 distinct scores. Beyond that a cell holds 0.4% of a tail, which moves Cllr in its fifth decimal.
const RESOLUTION = 250;

/** A system's scores as doubles, with NaN for a missing one. */
export function checkedColumn(name: string, column: FusedSystem["scores"], length?: number): Float64Array {
  requireColumn(name, column, length);
  return Float64Array.from(column, (value, i) => {
    if (value === null || value === undefined) return Number.NaN;
    if (typeof value === "number" && !(Number.isFinite(value) && Math.abs(value) > LARGEST)) return value;
    const expected = `a number within ±${LARGEST}, or null for no score`;
    throw new RidgestatError("invalid-input", `${name}[${i}] is ${JSON.stringify(value)}; expected ${expected}.`);
  });
}

/** Throws unless there are some systems, each with a name of its own. */
export function requireSystems(systems: readonly FusedSystem[]): void {
  if (!(Array.isArray(systems) && systems.length >= 2 && systems.length <= MOST_FUSED))
    throw new RidgestatError("invalid-option", `Expected a list of 2 to ${MOST_FUSED} systems to fuse.`);
  const names = systems.map((system) => system?.name);
  const odd = names.findIndex((name, k) => typeof name !== "string" || names.indexOf(name) < k);
  if (odd >= 0) throw new RidgestatError("invalid-option", `System ${odd + 1} has no name of its own. Give it one.`);
}

// Shares of missing scores that lie this many standard errors apart are no accident.
const CLEAR_GAP = 3;

function missingWarnings(name: string, all: CheckedScores["counts"], own: CheckedScores["counts"]): Warning[] {
  const [genuine, impostor] = [all.genuine - own.genuine, all.impostor - own.impostor];
  if (genuine + impostor === 0) return [];
  const [first, second] = [genuine / all.genuine, impostor / all.impostor];
  const share = (genuine + impostor) / (all.genuine + all.impostor);
  const sd = Math.sqrt(share * (1 - share) * (1 / all.genuine + 1 / all.impostor));
  const found = `${name} has no score for ${formatCount(genuine)} genuine and ${formatCount(impostor)} impostor pairs, which are weighed by the other systems.`;
  if (Math.abs(first - second) < CLEAR_GAP * sd) return [{ code: "scores-missing", message: found }];
  const message = `${found} That is ${formatPercent(first, 2)} against ${formatPercent(second, 2)}, so a missing score may itself be evidence, which the ratios ignore. If it means that the system found no match, give it a score of its own, such as -inf.`;
  return [{ code: "missing-unevenly", message }];
}

/** Finds a system's direction and its curve from score to ratio, on the pairs that it scored. */
export function calibrate(
  table: CheckedScores,
  system: FusedSystem,
  options: { seed: number; distances?: boolean },
): CalibratedSystem {
  const { name } = system;
  const scores = checkedColumn(name, system.scores, table.genuine.length);
  const rows = new Int32Array(scores.length).map((_, i) => i).filter((i) => !Number.isNaN(scores[i]));
  const fingers = table.fingers && {
    probe: picked(table.fingers.probe, rows),
    gallery: picked(table.fingers.gallery, rows),
  };
  const scored = { scores: picked(scores, rows), genuine: picked(table.genuine, rows), fingers };
  return naming(name, () => {
    const own = checkedScores(scored, { infinite: true });
    const tally = tallyOf(own);
    const auc = areaUnderCurve(tally);
    const distances = system.distances ?? auc < 0.5;
    const warnings = missingWarnings(name, table.counts, own.counts);
    if (tally.values.length === 1) {
      warnings.push({ code: "constant-scores", message: `Every score of ${name} is the same, so it adds nothing.` });
    } else if (auc < 0.5 !== Boolean(system.distances ?? options.distances)) {
      const taken =
        system.distances === undefined
          ? `So they are taken as ${distances ? "distances" : "similarities"}`
          : "Check their direction";
      const message = `The scores of ${name} are ${auc < 0.5 ? "lower" : "higher"} for genuine pairs (AUC ${formatNumber(auc)}). ${taken}.`;
      warnings.push({ code: "reversed-scores", message });
    }
    const { values, edges } = coarsen(tally, RESOLUTION);
    const places = new Int32Array(scores.length).fill(-1);
    for (const [k, place] of locate(edges, own.scores).entries()) places[rows[k]] = place;
    const { fits } = chooseSpline(own, tally, { seed: options.seed, distances, monotone: false });
    const range: [number, number] = [
      tally.values.find(Number.isFinite) ?? 0,
      tally.values.findLast(Number.isFinite) ?? 0,
    ];
    const splines = fits.map(({ spline }) => spline);
    return { name, scores, distances, counts: own.counts, range, values, places, splines, warnings };
  });
}
