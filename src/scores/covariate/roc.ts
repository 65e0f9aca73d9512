import { levelOf } from "../../core/check.js";
import { seal } from "../../core/digest.js";
import { RidgestatError } from "../../core/error.js";
import { seedOf } from "../../core/random.js";
import type { Estimate, Warning } from "../../core/types.js";
import { asSimilarities, type ScoreColumns } from "../input/scores.js";
import { classSizes, tallyOf } from "../input/tally.js";
import { areaWarnings, targetWarnings } from "../input/warnings.js";
import { bootstrapInterval } from "../resampling/intervals.js";
import { type Figures, labelled, type Plan, type Replicator, replicatesOf, runPlan } from "../resampling/plan.js";
import { binormalCurve } from "../roc/binormal.js";
import { curveOf } from "../roc/curve.js";
import {
  type BandPoint,
  bandRates,
  type FigureOptions,
  figuresOf,
  namedStatistics,
  type RocFigures,
  signed,
  statisticsOf,
  type Targets,
  targetsOf,
  turnedTargets,
  withIntervals,
} from "../roc/figures.js";
import { areaUnderCurve, type RocPoint } from "../roc/metrics.js";
import type { Grounds, RocOptions } from "../roc/roc.js";
import { requireModel } from "../saved.js";
import { type CovariateValues, completed, describeValues, pointsToEvaluate } from "./covariate.js";
import type { SmoothingSelection } from "./local/choose.js";
import { covers, createWindowResampler, type LocalSample, localSampleOf } from "./local/model.js";
import { placeOf } from "./local/patches.js";
import {
  createModelResampler,
  type FitSample,
  fitCost,
  fitSampleOf,
  pointWarnings,
  prepare,
  type RocModelOptions,
} from "./prepare.js";
import {
  coefficientsOf,
  type QuantileIntercepts,
  quantilesOf,
  scaleCoefficientsOf,
} from "./regression/coefficients.js";
import { curvesOf, type RocModel, turned } from "./regression/model.js";
import { comparedFigures, unconstrained, type VarianceRatio, varianceRatiosOf } from "./regression/variance-ratio.js";
import { checkRoc, type RocCheck } from "./roc-check.js";
import type { COVARIATE_METHODS } from "./settings.js";

/** The options of `covariateRoc`. */
export interface CovariateRocOptions extends Omit<RocOptions, "band">, RocModelOptions {
  /** The covariates at which to give the curve. By default the typical ones, then others along the first covariate. */
  at?: readonly CovariateValues[];
  /** For a constrained fit: also fit each replicate without the constraints, and compare the variances. */
  varianceRatio?: boolean;
}

/** The ROC curve at given covariates, with its figures. */
export interface RocAt<Figure = number> extends RocFigures<Figure> {
  covariates: CovariateValues;
  curve: RocPoint[];
}

/** The ROC curve at given covariates, with intervals and a pointwise band. */
export interface BandedRoc extends RocAt<Estimate> {
  band: BandPoint[];
}

/** A covariate-specific ROC regression. Its own figures and curve are those of the first of `at`. */
export interface CovariateRocResult extends BandedRoc, Grounds {
  at: BandedRoc[];
  maxFmr?: number;
  /** With "local", the coefficients and the objective are those of "wls": a straight-line summary, and no more. */
  method: (typeof COVARIATE_METHODS)[number];
  /** For "local": what cross-validation chose. */
  selection?: SmoothingSelection;
  /** The model beside the pairs. */
  check: RocCheck;
  /** For each of `at`, if it was asked for. */
  varianceRatios?: VarianceRatio[];
  /** The names of the coefficients: the impostors' intercept and slopes, then what being genuine adds to each. */
  terms: string[];
  /** Of the location, in the units of the scores and covariates. For "cqr", those of the middle level. */
  coefficients: number[];
  coefficientIntervals: Estimate[];
  /** For "he": the coefficients of the scale, for the same terms. */
  scaleCoefficients?: Estimate[];
  /** For "cqr": the intercepts at each level. */
  quantiles?: QuantileIntercepts[];
  objective: number;
  /** For `rocAt`. */
  model: RocModel;
}

/** What a bootstrap of the curves at `points` needs. */
export interface CovariateRocJob {
  sample: FitSample;
  points: CovariateValues[];
  targets: Targets;
  local?: LocalSample;
  varianceRatio?: boolean;
}

function evaluate(
  model: RocModel,
  covariates: CovariateValues,
  targets: Targets,
  curve = curvesOf(model)(covariates),
): RocAt {
  const sign = model.settings.distances ? -1 : 1;
  const points = "values" in curve ? curveOf(curve) : binormalCurve(curve);
  return { covariates, ...figuresOf(curve, targets, sign), curve: signed(points, sign) };
}

/** Under normal residuals every genuine pair is lost at a false match rate of 0, so that is no default there. */
function modelTargets({ settings }: RocModel, options: FigureOptions): Targets {
  return targetsOf(settings.residuals === "binormal" ? { ...options, fmr: options.fmr ?? [0.01, 0.001] } : options);
}

/** The ROC curve of a fitted model at any covariates (Zhu 2020, eq. 3.3). It takes a few milliseconds at most. */
export function rocAt(
  model: RocModel,
  covariates: CovariateValues,
  options: FigureOptions = {},
): RocAt & { warnings: Warning[] } {
  requireModel(model, "ridgestat-roc", "fitRocModel or covariateRoc");
  const values = completed(model.covariates, covariates);
  return { ...evaluate(model, values, modelTargets(model, options)), warnings: pointWarnings(model, [values]) };
}

/** A replicate has the coefficients of location and of scale, the figures at each point, and any to compare. */
export function createCovariateRocReplicator({
  sample,
  points,
  targets,
  local,
  varianceRatio,
}: CovariateRocJob): Replicator {
  const resample = createModelResampler(sample);
  const resampleFreely = varianceRatio && createModelResampler({ ...sample, settings: unconstrained(sample.settings) });
  const redraw = local && createWindowResampler(local);
  return (replicate) => {
    const [model, windows] = [resample(replicate), redraw?.(replicate)];
    const figures = points.flatMap((values) => {
      const place = placeOf(model.covariates, values);
      const window = local && covers(local, place) && windows?.(place, local.spans);
      return statisticsOf(
        figuresOf(window ? turned(window, model.settings.distances) : curvesOf(model)(values), targets),
      );
    });
    const compared = resampleFreely ? comparedFigures([model, resampleFreely(replicate)], points) : [];
    return [...coefficientsOf(model).values, ...scaleCoefficientsOf(model), ...figures, ...compared];
  };
}

/** `covariateRoc`, but for its bootstrap. */
export function planCovariateRoc(
  input: ScoreColumns,
  options: CovariateRocOptions,
): Plan<CovariateRocJob, CovariateRocResult> {
  const prepared = prepare(input, options);
  const { table, model, chosen } = prepared;
  const coverage = { level: levelOf(options), counts: table.counts };
  const points = pointsToEvaluate(model.covariates, options.at);
  const asked = modelTargets(model, options);
  const band = bandRates(table.counts);
  const targets = { ...asked, fmr: [...asked.fmr, ...band] };
  const laws = points.map(curvesOf(model));
  const curves = points.map((values, p) => evaluate(model, values, targets, laws[p]));
  const { varianceRatio } = options;
  if (varianceRatio && !model.settings.ordered && !model.settings.orderedScales) {
    throw new RidgestatError(
      "invalid-option",
      "A variance ratio compares a constrained fit with a free one. Order the fit (--ordered).",
    );
  }
  const { warnings: misfit, ...check } = checkRoc(prepared, points, { level: coverage.level, seed: seedOf(options) });
  // A window's rates rest on its own pairs, and not on the whole table.
  const grounds = laws.map((law, p) => {
    if (!chosen || !("values" in law)) return table.counts;
    const [genuine, impostor] = classSizes(law).map(Math.round);
    return { genuine, impostor, fingers: check.nearby[p].counts.fingers ?? table.counts.fingers };
  });
  const fewest = {
    genuine: Math.min(...grounds.map((own) => own.genuine)),
    impostor: Math.min(...grounds.map((own) => own.impostor)),
  };
  const { terms, values: coefficients } = coefficientsOf(model);
  const quantiles = quantilesOf(model);

  const pooledArea = areaUnderCurve(tallyOf({ ...table, scores: asSimilarities(table.scores, options.distances) }));
  const reversed =
    pooledArea < 0.5 ? [] : curves.filter(({ auc }) => auc < 0.5).map(({ covariates }) => describeValues(covariates));
  const message = `At ${reversed.join("; ")} the fitted AUC is under 0.5. If that cannot be so, order the fit (--ordered).`;
  const warnings = [
    ...prepared.warnings,
    ...areaWarnings(pooledArea, options.distances),
    ...(reversed.length > 0 ? [{ code: "reversed-at-covariates", message }] : []),
    ...(model.settings.residuals === "empirical" ? targetWarnings(asked, fewest) : []),
    ...pointWarnings(model, points),
    ...misfit,
  ];

  const sample = fitSampleOf(prepared, seedOf(options));
  const cost =
    (varianceRatio ? 2 : 1) * fitCost(sample) +
    (chosen ? 100 : 40) * points.length * Math.min(table.scores.length, 50_000);
  const replicates = replicatesOf(options, cost);

  function finish(draws: number[][]): CovariateRocResult {
    const left = [...draws];
    const intervals = (values: number[]): Estimate[] =>
      values.map((value) => bootstrapInterval(value, left.shift() ?? [], coverage));
    const coefficientIntervals = intervals(coefficients);
    const scaleCoefficients = intervals(scaleCoefficientsOf(model));
    const at = curves.map(({ covariates, curve, ...figures }, p) => {
      const estimates = withIntervals(figures, left.splice(0, statisticsOf(figures).length), targets, {
        ...coverage,
        counts: grounds[p],
      });
      const edges = estimates.fnmrAtFmr.splice(asked.fmr.length).map(({ fmr, fnmr }) => ({ fmr, fnmr }));
      return { covariates, ...estimates, curve, band: edges };
    });
    return {
      method: chosen ? "local" : model.settings.method,
      ...(chosen && { selection: chosen.selection }),
      check,
      ...(varianceRatio && { varianceRatios: varianceRatiosOf(points, left) }),
      terms,
      coefficients,
      coefficientIntervals,
      ...(scaleCoefficients.length > 0 && { scaleCoefficients }),
      ...(quantiles.length > 0 && { quantiles }),
      objective: model.objective,
      ...at[0],
      ...(asked.maxFmr !== undefined && { maxFmr: asked.maxFmr }),
      at,
      ...coverage,
      replicates,
      model: seal(model),
      warnings,
    };
  }
  function named(statistics: readonly number[]): Figures {
    const left = [...statistics];
    const [location, scale] = [coefficients, scaleCoefficientsOf(model)].map((own) =>
      Object.fromEntries(own.map((_, j) => [terms[j], left.shift() as number])),
    );
    const figures = curves.map((curve) => {
      const own = left.splice(0, statisticsOf(curve).length).toSpliced(3 + asked.fmr.length, band.length);
      return labelled(describeValues(curve.covariates), namedStatistics(asked, own));
    });
    return Object.assign({}, ...figures, !chosen && labelled("location", location), labelled("scale", scale));
  }
  return {
    job: {
      sample,
      points,
      targets: turnedTargets(targets, options.distances ? -1 : 1),
      varianceRatio,
      local: chosen && localSampleOf(chosen),
    },
    replicates,
    cost,
    finish,
    named,
  };
}

/**
 * ROC curves that depend on covariates, from the pairs near them, or from a location-scale model that may be
 * order-constrained (Zhu 2020, chapters 3 and 4). Intervals and bands refit resampled fingers, or rows where no fingers are given.
 */
export function covariateRoc(input: ScoreColumns, options: CovariateRocOptions = {}): CovariateRocResult {
  return runPlan(planCovariateRoc(input, options), createCovariateRocReplicator, options);
}
