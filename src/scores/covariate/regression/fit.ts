import { sum } from "../../../core/summary.js";
import { dot } from "../../fitting/algebra.js";
import { CLASSES } from "../../input/tally.js";
import { describeValues, isCategorical, subgroupsOf, termsOf } from "../covariate.js";
import { fittedValues, requireIdentified, reweighted } from "../rows.js";
import type { Settings } from "../settings.js";
import { boxRegion, observedRegion, type Region } from "./constraints.js";
import type { ClassRows, Design } from "./design.js";
import { fitLeastSquares } from "./least-squares.js";
import type { ClassFit, RocModel } from "./model.js";
import { type Problem, requireScale } from "./problem.js";
import { fitQuantiles, fitScales } from "./quantile.js";
import { residualDistribution, standardise } from "./residuals.js";

type Fit = Pick<RocModel, "parts" | "residuals" | "objective">;

// A scale may reach 0 at the edge of the covariates, where a residual could not be standardised. It is held at this
// share of its mean, which leaves such a residual in the far tail, where it belongs.
const SCALE_FLOOR = 0.01;

const constantScale = (scale: number, location: number[]): number[] => location.map((_, j) => (j === 0 ? scale : 0));

/** The fit, with the residuals of each class pooled over the parts. */
function withResiduals({ classes, settings }: Problem, parts: ClassFit[][], objective: number): Fit {
  const residuals = classes.map((rows, label) => {
    const standard = standardise(
      rows,
      parts.map((part) => part[label]),
    ).residuals;
    return residualDistribution(standard, rows.weights, settings);
  });
  return { parts, residuals, objective };
}

function byLeastSquares(problem: Problem, count: number): Fit {
  const { locations, scales, objective } = fitLeastSquares(problem, count);
  const parts = scales[0].map((_, subgroup) =>
    locations.map((location, label) => ({
      location,
      scale: constantScale(scales[label][subgroup], location),
      floor: 0,
      residuals: label,
    })),
  );
  return withResiduals(problem, parts, objective);
}

function byQuantiles(problem: Problem): Fit {
  const { classes, settings } = problem;
  const fits = fitQuantiles(problem, settings.quantiles);
  // The curve needs no scale here (Zhu 2020, eq. 4.8); the mean size of the residuals gives them a unit.
  const units = fits.map(({ size }, label) => requireScale(size, problem, problem.describe(label)));
  const part = fits.map(({ location, intercepts }, label) => ({
    location,
    scale: constantScale(units[label], location),
    floor: 0,
    residuals: label,
    intercepts,
  }));
  const distributions = fits.map(({ residuals }, label) => {
    for (let i = 0, unit = units[label]; i < residuals.length; i++) residuals[i] /= unit;
    return residualDistribution(residuals, classes[label].weights, settings);
  });
  return { parts: [part], residuals: distributions, objective: sum(fits.map(({ loss }) => loss)) };
}

function byHe(problem: Problem): Fit {
  const medians = fitQuantiles(problem, 1);
  const part = fitScales(problem, medians).map((scale, label) => {
    const rows = problem.classes[label];
    const typical = dot(rows.weights, fittedValues(rows, scale)) / sum(rows.weights);
    const floor = SCALE_FLOOR * requireScale(typical, problem, problem.describe(label));
    return { location: medians[label].location, scale, floor, residuals: label };
  });
  return withResiduals(problem, [part], sum(medians.map(({ loss }) => loss)));
}

function regionOf({ covariates, classes }: Pick<Design, "covariates" | "classes">, { region }: Settings): Region {
  return region === "box" ? boxRegion(covariates) : observedRegion(classes);
}

/** Composite quantile regression on the continuous covariates within each subgroup (Zhu 2020, 4.5.2). */
function byQuantilesInGroups(problem: Problem, design: Design, count: number): Fit {
  const covariates = design.covariates.filter((covariate) => !isCategorical(covariate));
  const isKept = design.covariates.flatMap((c) => (isCategorical(c) ? c.levels.slice(1).map(() => false) : true));
  const widen = ([intercept, ...slopes]: number[]): number[] => [
    intercept,
    ...isKept.map((kept) => (kept && slopes.shift()) || 0),
  ];
  const fits = Array.from({ length: count }, (_, subgroup) => {
    const within = (rows: ClassRows): ClassRows =>
      reweighted(
        { ...rows, columns: rows.columns.filter((_, j) => isKept[j]) },
        rows.weights.map((weight, i) => (rows.subgroups[i] === subgroup ? weight : 0)),
      );
    const classes = problem.classes.map(within);
    const describe = (label: number): string => problem.describe(label, subgroup);
    for (const [label, rows] of classes.entries()) requireIdentified(rows, termsOf(covariates), describe(label));
    const region = regionOf({ covariates, classes: design.classes.map(within) }, problem.settings);
    return byQuantiles({ ...problem, classes, region, describe });
  });
  return {
    parts: fits.map(({ parts }, subgroup) =>
      parts[0].map((fit, label) => ({
        ...fit,
        location: widen(fit.location),
        scale: widen(fit.scale),
        residuals: 2 * subgroup + label,
      })),
    ),
    residuals: fits.flatMap(({ residuals }) => residuals),
    objective: sum(fits.map(({ objective }) => objective)),
  };
}

/** Fits the design, or `classes` if its rows have been resampled. The constraints' region is the design's own. */
export function fitDesign(design: Design, settings: Settings, classes = design.classes): RocModel {
  const { covariates, centre, spread } = design;
  const subgroups = settings.grouped ? subgroupsOf(covariates) : [{}];
  const describe = (label: number, subgroup?: number): string =>
    `${CLASSES[label]} pairs${subgroup === undefined ? "" : ` with ${describeValues(subgroups[subgroup])}`}`;
  for (const [label, rows] of classes.entries()) requireIdentified(rows, termsOf(covariates), describe(label));

  const problem = { classes, settings, spread, describe, region: regionOf(design, settings) };
  const methods = {
    wls: () => byLeastSquares(problem, subgroups.length),
    cqr: () => (settings.grouped ? byQuantilesInGroups(problem, design, subgroups.length) : byQuantiles(problem)),
    he: () => byHe(problem),
  };
  return { format: "ridgestat-roc", version: 1, settings, covariates, centre, ...methods[settings.method]() };
}
