// What a mark is worth, before any print is seen.
import { RidgestatError } from "../../core/error.js";
import type { RidgeMap } from "../../core/ridge-map.js";
import { hidesAgreement, isConclusive, type RankedWarning, ranked } from "../../core/severity.js";
import { mean } from "../../core/summary.js";
import { MIN_MINUTIAE } from "../../core/template.js";
import type { Estimate, Template, Warning } from "../../core/types.js";
import { matchTemplates } from "../../match/match.js";
import { effectiveCount, reliabilityOf } from "../../match/reliability.js";
import { type ReadPrint, readImage } from "../../ridges/read.js";
import { ridgeMapOf } from "../../ridges/ridge-map.js";
import { type CompareOptions, optionsFor } from "../compare.js";
import { type Examination, examine } from "../examine/examine.js";
import type { Exhibit } from "../examine/exhibit.js";
import { preparedAs } from "../match/readings.js";
import { referenceOf } from "../reference/default.js";
import { type Reference, type ReferenceSummary, summariseReference, weighingOf } from "../reference/types.js";
import { referenceWarnings, unlikenessWarnings } from "../state/cautions.js";
import { log10LrOf } from "../weigh/calibration.js";
import { clearAreaOf, type QualityMap, qualityMapOf } from "./quality.js";
import { compressed, scoreQuantiles } from "./quantiles.js";

/** What can be said of a mark alone. */
export interface Assessment {
  /** False if no comparison of the mark could have a conclusion. The first warnings then say why. */
  ofValue: boolean;
  /** What a print of the true finger would give: the mean, and a range that holds 95%. It is all 0 for a mark of no value. */
  expectedLog10Lr: Estimate;
  /** Null if the mark has no image, or the image no ridges. */
  quality: QualityMap | null;
  /** The part in which the ridges are clear, in square millimetres. */
  clearArea: number | null;
  /** The minutiae that a comparison would use; null if none could be sought. */
  mark: (Template & { mirrored?: boolean }) | null;
  /** Their count, in which one of low quality counts for a fraction. */
  effectiveMinutiae: number;
  reference: ReferenceSummary;
  warnings: RankedWarning[];
}

/** The options of `assess`: those of `compare` that bear on the mark. */
export interface AssessOptions
  extends Pick<
    CompareOptions,
    | "reference"
    | "dpi"
    | "ridges"
    | "channel"
    | "ridgeEvidence"
    | `mark${"Dpi" | "Channel" | "Mirror" | "Roi" | "Minutiae" | "Convention"}`
  > {
  /** What messages call the mark. */
  name?: string;
}

/** The levels of the fitted quantiles. The outer two are a little wider than 95%, for sensors that the fit has not seen. */
export const ASSESSED_LEVELS = [0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98];
// The known print is the poorer of the two at times, and the bounds are then its own. It is seldom worth less than this.
const POOR_PRINT = 12;

/** The mark's score against itself is the most that it can give, and the quality of its minutiae how much of that survives. */
export function valueFeatures(examined: Examination, withRidges: boolean): number[] {
  const prepared = preparedAs(examined, {}, withRidges);
  const reliabilities = examined.print.minutiae.map(({ quality }) => reliabilityOf(quality));
  return [compressed(matchTemplates(prepared, prepared).score), mean(reliabilities)];
}

function expectedOf(examined: Examination, reference: Reference, count: number, withRidges: boolean): Estimate {
  const { calibration } = weighingOf(reference, { ridges: withRidges || undefined });
  const scores = scoreQuantiles("assessment", withRidges, valueFeatures(examined, withRidges));
  const ratios = scores.map((score) => log10LrOf(calibration, calibration, score, count));
  const withPoorPrint = log10LrOf(calibration, calibration, scores[0], Math.min(count, POOR_PRINT));
  // The inner levels are the middles of five equal parts.
  return { value: mean(ratios.slice(1, -1)), lower: Math.min(ratios[0], withPoorPrint), upper: Math.max(...ratios) };
}

/** Of a mark that `examine` refused, `examined` is the message, and `seen` whatever was found in it. */
export function assessExamined(
  examined: Examination | string,
  reference: Reference,
  seen: { print?: Template; ridges?: RidgeMap } = {},
): Assessment {
  const { print, ridges = seen.ridges } = typeof examined === "string" ? seen : examined;
  const count = print ? Math.min(effectiveCount(print), print.minutiae.length) : 0;
  const withRidges = typeof examined !== "string" && examined.ridges !== undefined && reference.ridges !== undefined;
  const noValue = (message: string): Warning => ({ code: "no-value", message, severity: "grave" });
  const own =
    typeof examined === "string"
      ? [noValue(examined)]
      : [...examined.warnings, ...unlikenessWarnings(examined.print, "mark", reference)];
  if (typeof examined !== "string" && !withRidges && examined.print.minutiae.length < MIN_MINUTIAE)
    own.push(noValue(`The mark has fewer than ${MIN_MINUTIAE} minutiae, and this reference weighs no ridges.`));
  const warnings = ranked([...own, ...referenceWarnings(reference)]);
  const ofValue = isConclusive(warnings);
  const expected = ofValue
    ? expectedOf(examined as Examination, reference, count, withRidges)
    : { value: 0, lower: 0, upper: 0 };
  // Such a doubt may cost the whole of the agreement.
  if (own.some(hidesAgreement)) expected.lower = Math.min(expected.lower, 0);
  return {
    ...{ ofValue, expectedLog10Lr: expected },
    ...{
      quality: ridges ? qualityMapOf(ridges) : null,
      clearArea: ridges && print ? clearAreaOf(ridges, print.dpi) : null,
    },
    ...{ mark: print ?? null, effectiveMinutiae: count, reference: summariseReference(reference), warnings },
  };
}

/**
 * Says whether a mark is worth comparing: where its ridges are clear, and what a print of the true finger would be
 * expected to give. A mark with no ridges or too few minutiae is of no value, which is no error.
 */
export function assess(mark: Exhibit, options: AssessOptions = {}): Assessment {
  const [reference, { name = "mark" }] = [referenceOf(options), options];
  let reading: ReadPrint | undefined;
  const read: typeof readImage = (image, how) => {
    reading = readImage(image, how);
    return reading;
  };
  let examined: Examination | string;
  try {
    examined = examine(mark, { ...optionsFor("mark", options), name, characteristic: false, read });
  } catch (error) {
    if (!(error instanceof RidgestatError && ["not-a-fingerprint", "too-few-minutiae"].includes(error.code)))
      throw error;
    examined = error.message;
  }
  return assessExamined(examined, reference, reading && { print: reading.template, ridges: ridgeMapOf(reading) });
}
