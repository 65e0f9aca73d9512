import {
  each,
  finite,
  listOf,
  numberWithin,
  objectOf,
  oneOf,
  optional,
  parseSaved,
  refuse,
  type Shape,
  satisfying,
  text,
  whole,
} from "../../core/shape.js";
import { COUNT_COEFFICIENTS } from "../weigh/pair-count.js";
import { SCORE_COEFFICIENTS } from "../weigh/tail.js";
import type { Reference, Weighing } from "./types.js";

const KIND = {
  noun: "reference",
  version: 2,
  makers: "the reference command or buildReference",
  remedy: "Build the reference again.",
};

function curveShape(knots: number): Shape {
  const bounds = objectOf({ lower: numberWithin(-300, 0), upper: numberWithin(0, 300) });
  return objectOf({
    coefficients: listOf(numberWithin(-1e9, 1e9), 4, 4),
    knee: optional(numberWithin(1e-9, 1e9)),
    bounds: listOf(bounds, knots, knots),
  });
}

const orNull =
  (shape: Shape): Shape =>
  (value, path) =>
    value !== null && shape(value, path);

function profileShape(): Shape {
  const spread = objectOf(each(["least", "low", "median", "high", "most"], finite));
  const side = objectOf({
    count: whole,
    minutiae: spread,
    quality: orNull(spread),
  });
  return objectOf({ marks: side, prints: side });
}

// Far beyond any fit, and near enough that no tail overflows.
const LARGEST_COEFFICIENT = 1000;

function jackknifed(...lengths: number[]): Record<string, Shape> {
  const numbers = listOf(numberWithin(-LARGEST_COEFFICIENT, LARGEST_COEFFICIENT));
  const coefficients: Shape = (value, path) => {
    numbers(value, path);
    if (!lengths.includes((value as number[]).length)) refuse(path, value, `${lengths.at(-1)} numbers`);
  };
  return { coefficients, jackknife: listOf(coefficients, 3) };
}

function weighingShape(): Shape {
  const rate = numberWithin(0, 1);
  const classes = ["genuine", "impostor"];
  const count = numberWithin(1, 1e6);
  const figures = {
    ...each(["cllr", "cllrMin"], finite),
    eer: rate,
    misleading: objectOf(each(classes, rate)),
    pairs: objectOf(each(classes, whole)),
  };
  const rates = objectOf({
    comparisons: whole,
    byMatches: listOf(objectOf({ w: whole, predicted: rate, observed: rate })),
    byLevel: listOf(objectOf({ level: rate, observed: rate })),
  });
  const fields = objectOf({
    calibration: objectOf({
      knots: listOf(count, 1),
      counts: objectOf(each(["least", "most"], count)),
      paysAbove: optional(count),
    }),
    validation: objectOf({
      ...figures,
      partial: listOf(objectOf({ minutiae: whole, ...figures })),
      marks: optional(objectOf(figures)),
      bySet: optional(listOf(objectOf({ set: whole, fittedOn: text, refusedGenuinePairs: whole, ...figures }))),
      tippett: listOf(objectOf({ log10Lr: finite, ...each(classes, rate) })),
      pav: listOf(objectOf(each(["lowest", "highest", "log10Lr"], finite))),
      ece: listOf(objectOf(each(["log10PriorOdds", "observed", "calibrated", "neutral"], finite))),
    }),
    correspondence: objectOf({
      ...jackknifed(COUNT_COEFFICIENTS - 1, COUNT_COEFFICIENTS),
      tail: optional(
        objectOf({
          foot: finite,
          step: numberWithin(1e-3, 1e6),
          power: optional(numberWithin(0.1, 1)),
          ...jackknifed(...SCORE_COEFFICIENTS),
        }),
      ),
      sample: objectOf({ fingers: whole, pairs: whole, minutiae: objectOf(each(["least", "most"], finite)) }),
      validation: objectOf({ whole: rates, partial: rates }),
      warnings: listOf(objectOf({ code: text, message: text })),
    }),
  });
  return (value, path) => {
    fields(value, path);
    const { calibration } = value as Weighing;
    const { knots } = calibration;
    if (knots.some((knot, k) => k > 0 && knot <= knots[k - 1]))
      refuse(`${path}.calibration.knots`, knots, "rising counts");
    curveShape(knots.length)(calibration, `${path}.calibration`);
    listOf(curveShape(knots.length), 1)(calibration.draws, `${path}.calibration.draws`);
  };
}

function recordShapes(): Record<string, Shape> {
  const packed = satisfying("base64", (value) => typeof value === "string" && /^[A-Za-z\d+/]*=*$/.test(value));
  const range = objectOf(each(["least", "most"], finite));
  const estimate = objectOf(each(["value", "lower", "upper"], finite));
  const side = orNull(objectOf({ minutiae: range, quality: orNull(range), dpi: range, forms: listOf(text) }));
  return {
    sources: optional(objectOf(each(["images", "minutiae", "names"], packed))),
    strangers: optional(
      objectOf({
        ...each(["prints", "paired", "scored"], whole),
        bounds: listOf(objectOf(each(["minutiae", "pairs", "worth", "before", "upper"], finite)), 1),
      }),
    ),
    validated: optional(
      objectOf({
        passed: oneOf(true, false, null),
        criteria: listOf(text),
        ...each(["sha256", "program"], text),
        people: whole,
        pairs: objectOf(each(["genuine", "impostor"], whole)),
        ...each(["cllr", "eer"], estimate),
        scope: objectOf({ marks: side, prints: side, withRidges: oneOf(true, false) }),
      }),
    ),
  };
}

function referenceShape(): Shape {
  const rateOrNull = satisfying("a number or null", (value) => value === null || Number.isFinite(value));
  return objectOf({
    version: oneOf(1, KIND.version),
    ...each(["name", "matcher"], text),
    seed: whole,
    sets: listOf(
      objectOf({
        name: text,
        ...each(["fingers", "prints", "templates"], whole),
        ...each(["marks", "refused", "people", "units"], optional(whole)),
        resolutions: optional(listOf(objectOf({ dpi: finite, count: whole }))),
        eer: rateOrNull,
      }),
      1,
    ),
    profile: optional(profileShape()),
    ridges: optional(weighingShape()),
    ...recordShapes(),
    // The population's numbers are checked when `populationOf` unpacks them, since most runs never need them.
    correspondence: objectOf({
      population: objectOf({ draws: listOf(satisfying("a list of numbers", Array.isArray), 1) }),
    }),
    suspects: optional(listOf(objectOf({ ...each(["kind", "set", "message"], text), files: listOf(text, 2, 2) }))),
    recipe: optional(
      objectOf({
        program: text,
        inputs: listOf(text),
        options: objectOf({}),
        files: objectOf({ count: whole, sha256: text }),
      }),
    ),
    warnings: listOf(objectOf({ code: text, message: text })),
  });
}

/** Checks a reference that was saved as JSON and parsed, and returns it. A newer version is refused. */
export function parseReference(value: unknown): Reference {
  return parseSaved(value, KIND, (reference: Reference) => {
    referenceShape()(reference, "reference");
    weighingShape()(reference, "reference");
  });
}

// JSON has no infinity. The plots draw any ratio past 10^12 at their edge.
const FOR_INFINITY = 999;

/** The value with no number that JSON would lose, and its fractions cut to so many significant figures. */
export function asJson<Value>(value: Value, digits = 17): Value {
  const shorten = (_key: string, item: unknown): unknown => {
    if (typeof item !== "number" || Number.isInteger(item)) return item;
    return Number.isFinite(item) ? Number(item.toPrecision(digits)) : Math.sign(item) * FOR_INFINITY;
  };
  return JSON.parse(JSON.stringify(value, shorten));
}
