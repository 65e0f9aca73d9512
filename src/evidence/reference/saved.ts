import { RidgestatError } from "../../core/error.js";
import {
  each,
  finite,
  listOf,
  numberWithin,
  objectOf,
  oneOf,
  refuse,
  type Shape,
  satisfying,
  text,
  whole,
} from "../../population/shape.js";
import { parseCorrespondence } from "../correspondence/saved.js";
import type { Reference } from "./types.js";

const FORMAT = "ridgestat-reference";
const VERSION = 1;

function curveShape(knots: number): Shape {
  const bounds = objectOf({ lower: numberWithin(-300, 0), upper: numberWithin(0, 300) });
  return objectOf({ coefficients: listOf(numberWithin(-1e9, 1e9), 4, 4), bounds: listOf(bounds, knots, knots) });
}

function referenceShape(): Shape {
  const rate = numberWithin(0, 1);
  const classes = ["genuine", "impostor"];
  const count = numberWithin(1, 1e6);
  const figures = {
    ...each(["cllr", "cllrMin"], finite),
    eer: rate,
    misleading: objectOf(each(classes, rate)),
    pairs: objectOf(each(classes, whole)),
  };
  const rateOrNull = satisfying("a number or null", (value) => value === null || Number.isFinite(value));
  return objectOf({
    version: oneOf(VERSION),
    ...each(["name", "matcher"], text),
    seed: whole,
    sets: listOf(objectOf({ name: text, ...each(["fingers", "prints", "templates"], whole), eer: rateOrNull }), 1),
    calibration: objectOf({ knots: listOf(count, 1), counts: objectOf(each(["least", "most"], count)) }),
    validation: objectOf({
      ...figures,
      partial: listOf(objectOf({ minutiae: whole, ...figures })),
      tippett: listOf(objectOf({ log10Lr: finite, ...each(classes, rate) })),
      pav: listOf(objectOf(each(["lowest", "highest", "log10Lr"], finite))),
      ece: listOf(objectOf(each(["log10PriorOdds", "observed", "calibrated", "neutral"], finite))),
    }),
    warnings: listOf(objectOf({ code: text, message: text })),
  });
}

/** Checks a reference that was saved as JSON and parsed, and returns it. A newer version is refused. */
export function parseReference(value: unknown): Reference {
  const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown };
  if (format !== FORMAT) {
    const message = `This is not a reference: its format is ${JSON.stringify(format) ?? "missing"}; expected "${FORMAT}". Make one with the reference command or buildReference.`;
    throw new RidgestatError("unknown-format", message);
  }
  if (typeof version === "number" && version > VERSION) {
    throw new RidgestatError(
      "newer-version",
      `This is version ${version} of ${FORMAT}; this program reads version ${VERSION}. Update ridgestat.`,
    );
  }
  try {
    referenceShape()(value, "reference");
    const { calibration, correspondence } = value as Reference;
    parseCorrespondence(correspondence, "reference.correspondence");
    const { knots } = calibration;
    if (knots.some((knot, k) => k > 0 && knot <= knots[k - 1]))
      refuse("reference.calibration.knots", knots, "rising counts");
    curveShape(knots.length)(calibration, "reference.calibration");
    listOf(curveShape(knots.length), 1)(calibration.draws, "reference.calibration.draws");
    return value as Reference;
  } catch (cause) {
    throw new RidgestatError("malformed-file", `${(cause as Error).message} Build the reference again.`, { cause });
  }
}
