import { levelOf, requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import { cllrMin } from "../check/cllr.js";
import { performanceOf } from "../check/summary.js";
import { describeValues } from "../covariate/covariate.js";
import { coarsen } from "../input/cells.js";
import { picked, rowByRow } from "../input/rows.js";
import { type CheckedScores, checkedScores, requireColumn } from "../input/scores.js";
import { tallyOf } from "../input/tally.js";
import { checkLr } from "../lr/check.js";
import { BOOTSTRAP_RESOLUTION, VALIDATION_RESOLUTION } from "../lr/likelihood-ratios.js";
import { foldCount, performanceWarnings, withinBounds } from "../lr/validation.js";
import { ratioInterval } from "../resampling/intervals.js";
import { type Figures, type Plan, replicatesOf, runPlan } from "../resampling/plan.js";
import { planRoc } from "../roc/roc.js";
import { accuraciesOf, contendersOf, FIGURES } from "./accuracy.js";
import { applyFusion, columnsFor } from "./apply.js";
import { type Combination, type FusionModel, fusedRatios, scoredBy } from "./model.js";
import { createFusionReplicator, type FusionJob } from "./replicate.js";
import { calibrate, checkedColumn, type FusedSystem, requireSystems } from "./systems.js";
import type { FusionOptions, FusionResult, LabelledPairs } from "./types.js";
import { validateFusion } from "./validation.js";

/** The labels and the systems, with one row for each pair. */
function checkedInput(
  input: LabelledPairs,
  given: readonly FusedSystem[],
  options: FusionOptions,
): [CheckedScores, FusedSystem[]] {
  requireSystems(given);
  requireColumn("genuine", input?.genuine);
  const { length } = input.genuine;
  // The rows' numbers stand in for their scores, and so say where each row of a table of counts has gone.
  const numbered = rowByRow(
    { ...input, scores: new Float64Array(length).map((_, i) => i), covariates: {} },
    "A fusion",
  );
  const table = checkedScores(numbered, options);
  if (!input.repeats) return [table, [...given]];
  const rows = Int32Array.from(table.scores);
  return [
    table,
    given.map((system) => ({ ...system, scores: picked(checkedColumn(system.name, system.scores, length), rows) })),
  ];
}

/** A pair that was asked for, with its scores in the model's order, its unbounded ratio and what a reader must know of it. */
function pointOf(model: FusionModel, given: Record<string, number>) {
  const lists = Object.fromEntries(
    Object.entries(given ?? {}).map(([name, score]) => [name, [requireNumber(name, score)]]),
  );
  const columns = columnsFor(
    model.systems.map(({ name }) => name),
    lists,
  );
  const { unbounded, used } = fusedRatios(model, columns);
  const warnings = applyFusion(model, lists)
    .warnings.filter(({ code }) => code === "extrapolated" || code === "systems-unused")
    .map(({ code, message }) => ({ code, message: `At ${describeValues(given)}: ${message}` }));
  return {
    given,
    scores: columns.map(([score]) => score),
    value: unbounded[0],
    combination: used[0] as Combination,
    warnings,
  };
}

/** The model's own ratios for the pairs beside their counts. */
function checkFusion(table: CheckedScores, log10Lrs: Float64Array, level: number) {
  const fitted = { ...table, scores: log10Lrs };
  const cells = coarsen(tallyOf(fitted), BOOTSTRAP_RESOLUTION);
  return checkLr(fitted, cells, cells.values, { at: [], spikes: [], level, isChosen: true });
}

/** `fuse`, but for its bootstrap. */
export function planFusion(
  input: LabelledPairs,
  given: readonly FusedSystem[],
  options: FusionOptions,
): Plan<FusionJob, FusionResult> {
  const [table, columns] = checkedInput(input, given, options);
  const { genuine, fingers, counts } = table;
  const [seed, folds, coverage] = [seedOf(options), foldCount(options), { level: levelOf(options), counts }];
  const { at = [], unbounded, distances } = options;
  if (!Array.isArray(at)) throw new RidgestatError("invalid-option", "at is not a list; expected [{ system: score }].");
  const systems = columns.map((system) => calibrate(table, system, { seed, distances }));
  const scores = systems.map((system) => system.scores);
  const rows = { genuine, sets: scoredBy(scores), systems };
  const validated = validateFusion(table, rows, { folds, seed, unbounded });
  const { model, bounds } = validated;

  const heldOut = validated.heldOut(~0);
  const tallied = (values: Float64Array) => coarsen(tallyOf({ scores: values, genuine }), VALIDATION_RESOLUTION);
  const fitted = fusedRatios(model, scores);
  const { warnings: misfit, ...check } = checkFusion(table, fitted.unbounded, coverage.level);
  const contenders = contendersOf(genuine, systems, validated);
  const bounded = performanceOf(tallied(heldOut.log10Lrs));
  const least = Math.min(bounded.cllrMin, cllrMin(tallied(heldOut.unbounded)));
  const performance = { ...bounded, cllrMin: least, cllr: contenders[0][1].figures[2] };
  const points = at.map((point) => pointOf(model, point));
  const curve = planRoc(
    { scores: heldOut.unbounded, genuine, [counts.unit ? "subjects" : "fingers"]: fingers },
    { ...options, distances: false },
  );

  const cost =
    curve.cost + genuine.length * (10 + 3 * contenders.length + (points.length > 0 ? 60 * systems.length : 0));
  const replicates = replicatesOf(options, cost);
  const [firstPoint, firstOfCurve] = [0, points.length].map((more) => FIGURES.length * contenders.length + more);
  function finish(draws: number[][]): FusionResult {
    const { binormal: _binormal, warnings: ofCurve, ...roc } = curve.finish(draws.slice(firstOfCurve));
    const accuracies = accuraciesOf(genuine, systems, job.contenders, draws, coverage);
    const stated = points.map(({ given: own, value, combination }, k) =>
      withinBounds({ scores: own, log10Lr: ratioInterval(value, draws[firstPoint + k], coverage) }, combination.bounds),
    );
    const useless = "The fused ratios do no better than chance on pairs left out of the fit.";
    return {
      ...roc,
      ...coverage,
      replicates,
      fusion: { ...accuracies.fusion, auc: roc.auc, eer: roc.eer },
      systems: accuracies.systems,
      ...performance,
      crossValidated: { folds, ...performance },
      bounds,
      bounded: !unbounded,
      at: stated,
      check,
      model,
      warnings: [
        ...table.warnings,
        ...[...systems, fitted, ...points].flatMap((part) => part.warnings),
        ...ofCurve
          .filter(({ code }) => !table.warnings.some((known) => known.code === code))
          .map((warning) => (warning.code === "reversed-scores" ? { code: "no-support", message: useless } : warning)),
        ...misfit,
        ...performanceWarnings(performance, bounds),
      ],
    };
  }
  const named = (drawn: readonly number[]): Figures => ({
    // Without fingers the curve draws its own rows, which do not belong on one line with the others.
    ...(fingers && curve.named?.(drawn.slice(firstOfCurve))),
    ...Object.fromEntries([
      ...contenders.flatMap(([name], c) =>
        FIGURES.map((figure, k) => [`${name}: ${figure}`, drawn[FIGURES.length * c + k]]),
      ),
      ...points.map((point, k) => [`log10Lr at ${describeValues(point.given)}`, drawn[firstPoint + k]]),
    ]),
  });
  const cells = systems.map(({ values, places, splines }) => ({ values, places, splines }));
  const job: FusionJob = {
    table: { genuine, fingers },
    seed,
    contenders: contenders.map(([, own]) => own),
    roc: curve.job,
    asked: points.length > 0 ? { rows: { ...rows, systems: cells }, points } : undefined,
  };
  return { job, replicates, cost, finish, named };
}

/**
 * One calibrated likelihood ratio from several systems' scores for the same pairs. Each system is calibrated alone, and
 * logistic regression weighs their log ratios. Every figure is cross-validated, by finger or subject where those are given.
 */
export function fuse(input: LabelledPairs, systems: readonly FusedSystem[], options: FusionOptions = {}): FusionResult {
  return runPlan(planFusion(input, systems, options), createFusionReplicator, options);
}
