import { levelOf } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { studentCritical } from "../../core/student.js";
import { mean, variance } from "../../core/summary.js";
import type { Field, Point, Warning } from "../../core/types.js";
import { type Domain, toLattice, trendAt } from "../domain.js";
import { outsideWarnings, type Pattern, toPattern } from "../pattern.js";
import { type CurveOptions, estimatorFor, type SummaryName } from "./estimate.js";

/** The options of `kFunction` and `pairCorrelation`. */
export interface SummaryOptions extends CurveOptions {
  /** For the inhomogeneous form: the intensity, as a field or at each point. The domain gives only the window. */
  intensity?: Field | ArrayLike<number>;
  /** Whether to take only the intensity's shape, and its level from the pattern; true by default. */
  renormalise?: boolean;
}

/** A summary function at a list of distances. */
export interface Curve {
  distances: Float64Array;
  values: Float64Array;
  warnings: Warning[];
}

/** A curve with a pointwise band. */
export interface BandedCurve extends Curve {
  lower: Float64Array;
  upper: Float64Array;
  level: number;
}

function intensitiesAt({ xs, ys, places, given }: Pattern, intensity: Field | ArrayLike<number>): Float64Array {
  if ("length" in intensity && intensity.length !== given) {
    throw new RidgestatError(
      "invalid-option",
      `intensity has ${intensity.length} values; expected one for each of the ${given} points.`,
    );
  }
  const field = "length" in intensity ? undefined : toLattice(intensity);
  return xs.map((x, i) => {
    const value = field ? trendAt(field, { x, y: ys[i] }) : (intensity as ArrayLike<number>)[places[i]];
    if (value > 0 && value < Infinity) return value;
    throw new RidgestatError(
      "invalid-option",
      `The intensity at points[${places[i]}] is ${value}; expected a number above 0.`,
    );
  });
}

function summarise(name: SummaryName, points: readonly Point[], domain: Domain, options: SummaryOptions): Curve {
  const pattern = toPattern(points, toLattice(domain));
  const { distances, estimate } = estimatorFor(name, pattern, options);
  const { intensity, renormalise } = options;
  const values = intensity ? estimate(pattern, intensitiesAt(pattern, intensity), renormalise) : estimate(pattern);
  return { distances, values, warnings: outsideWarnings(pattern) };
}

/** Ripley's K function, with the translation correction (Wieditz 2021, eq. 4.14). It is pi r^2 without interaction. */
export function kFunction(points: readonly Point[], domain: Domain, options: SummaryOptions = {}): Curve {
  return summarise("k", points, domain, options);
}

/** The pair correlation function, with the translation correction (Wieditz 2021, eq. 4.17). It is 1 without interaction. */
export function pairCorrelation(points: readonly Point[], domain: Domain, options: SummaryOptions = {}): Curve {
  return summarise("pairCorrelation", points, domain, options);
}

/** The mean of the curves of independent patterns, with a pointwise confidence band from their sample variance. */
export function poolCurves(curves: readonly Curve[], options: { level?: number } = {}): BandedCurve {
  const level = levelOf(options);
  if (!(curves?.length >= 2))
    throw new RidgestatError("too-little-data", "Pooling needs the curves of at least 2 patterns.");
  const [{ distances }] = curves;
  const odd = curves.findIndex((curve) => String(curve.distances) !== String(distances));
  if (odd >= 0) {
    throw new RidgestatError(
      "invalid-input",
      `curves[${odd}] has other distances than curves[0]. Give every curve the same distances option.`,
    );
  }
  const columns = Array.from(distances, (_, k) => curves.map(({ values }) => values[k]));
  const values = Float64Array.from(columns, mean);
  const critical = studentCritical(level, curves.length - 1);
  const margins = columns.map((column) => critical * Math.sqrt(variance(column) / curves.length));
  return {
    distances,
    values,
    lower: values.map((value, k) => Math.max(value - margins[k], 0)),
    upper: values.map((value, k) => value + margins[k]),
    level,
    warnings: curves.flatMap(({ warnings }, i) =>
      warnings.map(({ code, message }) => ({ code, message: `Pattern ${i + 1}: ${message}` })),
    ),
  };
}
