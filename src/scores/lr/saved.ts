// The shapes of saved likelihood ratio models.
import {
  each,
  finite,
  listOf,
  numberWithin,
  objectOf,
  oneOf,
  optional,
  parseSaved,
  type Shape,
  satisfying,
  text,
  whole,
} from "../../core/shape.js";
import type { CovariateLrModel } from "../covariate/lr/model.js";
import { LR_METHODS, type LrModel } from "./model.js";
import type { Spline } from "./spline/curve.js";

function shapesOf() {
  const positive = satisfying("a number above 0", (value) => Number.isFinite(value) && (value as number) > 0);
  const numbers = (length?: number): Shape => listOf(finite, length, length);
  const transform = objectOf({ name: oneOf("none", "log", "reflected-log", "asinh"), origin: finite, width: positive });
  return {
    positive,
    numbers,
    transform,
    bounds: objectOf({ lower: numberWithin(-400, 0), upper: numberWithin(0, 400) }),
    shape: { transform, bend: finite, direction: oneOf(-1, 0, 1), spikes: numbers() },
    density: ((value, path) => {
      objectOf({ bandwidth: positive, values: listOf(finite, 1) })(value, path);
      objectOf({ weights: numbers((value as { values: number[] }).values.length) })(value, path);
    }) as Shape,
  };
}

/** The bounds of a saved model. */
export const boundsShape: Shape = (value, path) => shapesOf().bounds(value, path);

/** A saved spline. */
export const splineShape: Shape = (value, path) => {
  const { positive, numbers, shape } = shapesOf();
  const { knots, spikes } = (value ?? {}) as Partial<Spline>;
  const lists = { knots: listOf(finite, 1), slopes: numbers(knots?.length), spikeLogLrs: numbers(spikes?.length) };
  objectOf({ ...shape, unit: positive, level: finite, ...lists })(value, path);
};

function checkPlain(model: LrModel): void {
  const { positive, bounds, density } = shapesOf();
  objectOf({ version: oneOf(1, 2), method: oneOf(...LR_METHODS), bounds: optional(bounds) })(model, "model");
  const classes = ["genuine", "impostor"];
  const fields = {
    logistic: each(["intercept", "slope", "correction"], finite),
    normal: {
      ...each(classes, objectOf({ mean: finite, sd: positive })),
      boxCox: optional(objectOf(each(["lambda", "shift", "scale", "floor"], finite))),
    },
    kde: each(classes, density),
    isotonic: { steps: listOf(objectOf({ lowest: finite, highest: finite, share: numberWithin(0, 1) }), 1) },
    spline: { spline: splineShape },
  };
  objectOf(fields[model.method])(model, "model");
}

function checkCovariate(model: CovariateLrModel): void {
  const { positive, numbers, transform, bounds, shape, density } = shapesOf();
  const either =
    (key: string, first: Shape, second: Shape): Shape =>
    (value, path) =>
      (key in Object(value) ? first : second)(value, path);
  const covariate = either(
    "levels",
    objectOf({ name: text, levels: listOf(text, 2), commonest: text }),
    objectOf({ name: text, centre: finite, scale: positive, observed: numbers(2), deciles: numbers(3) }),
  );
  objectOf({
    version: oneOf(1, 2),
    fit: objectOf({ settings: objectOf({}), covariates: listOf(covariate, 1), centre: finite }),
    densities: listOf(either("sd", objectOf({ sd: positive }), density), 2),
    shape: optional(objectOf(shape)),
    bounds: optional(bounds),
  })(model, "model");
  const { covariates, local, settings } = model.fit;
  const levels = covariates.flatMap((c) => ("levels" in c ? c.levels.length : []));
  const centre = numbers(covariates.length - levels.length);
  const linear = numbers(levels.reduce((terms, count) => terms + count - 2, 1 + covariates.length));
  const part = listOf(
    objectOf({ location: linear, scale: linear, floor: finite, residuals: oneOf(...model.densities.keys()) }),
    2,
    2,
  );
  const size = local?.cells?.values?.length ?? 0;
  const patch = objectOf({
    subgroup: whole,
    centre,
    centres: listOf(centre, 2, 2),
    sizes: numbers(2),
    ...each(["start", "end"], numberWithin(0, size)),
  });
  objectOf({
    fit: objectOf({
      parts: listOf(part, settings.grouped ? levels.reduce((a, b) => a * b, 1) : 1),
      local: optional(
        objectOf({
          spans: numbers(2),
          trend: optional(transform),
          patches: listOf(patch, 1),
          cells: objectOf(each(["values", "genuine", "impostor"], numbers(size))),
        }),
      ),
    }),
    localBounds: optional(listOf(objectOf({ subgroup: whole, centre, lower: finite, upper: finite }))),
  })(model, "model");
}

/** The value, if it is a whole likelihood ratio model, with covariates or without. */
export function requireLrModel(value: unknown): LrModel | CovariateLrModel {
  const kind = { version: 2, makers: "lr --out", remedy: "Fit the model again." };
  return (value as { format?: string } | undefined)?.format === "ridgestat-covariate-lr"
    ? parseSaved(value, { ...kind, noun: "covariate-lr" }, checkCovariate)
    : parseSaved(value, { ...kind, noun: "lr" }, checkPlain);
}
