import { levelOf } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { seedOf } from "../core/random.js";
import type { GreyImage, Minutia, Warning } from "../core/types.js";
import type { WorkingDraws } from "../points/priors/fit.js";
import { type LearnedPriors, type LearningOptions, priorsFrom, workingDraws } from "../points/priors/learn.js";
import type { RidgeAnalysis } from "../ridges/analyse.js";
import type { RidgeOptions } from "../ridges/read.js";
import { posePrint } from "./separate.js";

/** A print that priors are learned from. */
export interface PriorsPrint extends RidgeOptions {
  print: GreyImage | RidgeAnalysis;
  /** Of the prints with the same `finger`, the first that can be used counts. */
  finger?: string | number;
  /** What messages call it. */
  name?: string;
  /** Minutiae to use in place of the extracted ones, in the image's own pixels. */
  minutiae?: readonly Minutia[];
}

/**
 * Learns the priors of `separateMinutiae` from a population of prints. A print
 * that cannot be used is left out with a warning. They are read once, one at a time.
 */
export function learnMinutiaePriors(prints: Iterable<PriorsPrint>, options: LearningOptions = {}): LearnedPriors {
  if (typeof prints?.[Symbol.iterator] !== "function")
    throw new RidgestatError("invalid-input", "The prints must come as a list of { print }.");
  const [seed, level] = [seedOf(options), levelOf(options)];
  const fingers = new Map<unknown, WorkingDraws>();
  const warnings: Warning[] = [];
  let place = 0;
  for (const entry of prints) {
    place++;
    const { print, finger = entry, name = `print ${place}`, minutiae, dpi, ridges, channel } = entry ?? {};
    if (fingers.has(finger)) continue;
    try {
      const { points, intensity, options: model } = posePrint(print, { minutiae, dpi, ridges, channel });
      fingers.set(finger, workingDraws({ ...model, points, domain: intensity }, (seed + place) >>> 0));
    } catch (error) {
      if (!(error instanceof RidgestatError)) throw error;
      warnings.push({ code: "print-skipped", message: `${name} was left out: ${error.message}` });
    }
  }
  try {
    const learned = priorsFrom([...fingers.values()], level);
    return { ...learned, warnings: [...learned.warnings, ...warnings] };
  } catch (cause) {
    if (!(cause instanceof RidgestatError) || warnings.length === 0) throw cause;
    throw new RidgestatError(cause.code, `${cause.message} For one, ${warnings[0].message}`, { cause });
  }
}
