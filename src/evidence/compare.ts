import script from "#worker/evidence";
import { withPool } from "../../bindings/pool.js";
import { levelOf } from "../core/check.js";
import { DEFAULT_SEED, seedOf } from "../core/random.js";
import type { Estimate, ParallelOptions, Print, SeedOptions, Warning } from "../core/types.js";
import { type Match, matchTemplates } from "../match/match.js";
import { effectiveCount } from "../match/reliability.js";
import type { MatchCount } from "../population/types.js";
import type { RidgeOptions } from "../ridges/read.js";
import type { LrBounds } from "../scores/validation/elub.js";
import { boundsAt, weighScore } from "./calibration.js";
import { comparisonWarnings } from "./cautions.js";
import { countMatches } from "./correspondence/count.js";
import { alignedCorrespondence } from "./correspondence/prc.js";
import { type EditedPrint, type Examination, type ExaminedPrint, type ExamineOptions, examine } from "./examine.js";
import { referenceOf } from "./reference/default.js";
import { type Reference, type ReferenceSummary, summariseReference } from "./reference/types.js";
import { createTasks } from "./tasks.js";

/** The options of `compare`. `dpi` and `ridges` apply to both prints. */
export interface CompareOptions extends RidgeOptions, SeedOptions {
  /** From `buildReference` or a saved file. The default rests on 30 fingers, and is not for casework. */
  reference?: Reference;
  /** The resolution of one print, in place of `dpi`. */
  markDpi?: number;
  printDpi?: number;
  /** What messages call the two; "mark" and "print" by default. */
  names?: { mark: string; print: string };
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
  /** False skips each minutia's probability of being characteristic, which is most of the time and changes no other figure. */
  characteristic?: boolean;
}

/** The strength of the evidence in two prints. */
export interface Comparison extends Match {
  /** How much more probable the score is for the same finger than for different ones, given `effectiveMinutiae`. */
  log10Lr: Estimate;
  /** The minutia count of the poorer print, in which one of low quality counts for a fraction. */
  effectiveMinutiae: number;
  /** The least and the most that the reference can support at that count. */
  bounds: LrBounds;
  /** The probability that prints of different fingers would have as many `matches`, once aligned as well as they can be. */
  prc: Estimate;
  log10Prc: Estimate;
  /** `w` of the mark's `m` minutiae lie, one to one, within 10 pixels at 500 dpi and 20 degrees of one of the print's `n`. */
  matches: MatchCount;
  level: number;
  seed: number;
  mark: ExaminedPrint;
  print: ExaminedPrint;
  reference: ReferenceSummary;
  warnings: Warning[];
}

export function optionsFor(side: "mark" | "print", options: CompareOptions): ExamineOptions {
  const dpi = (side === "mark" ? options.markDpi : options.printDpi) ?? options.dpi;
  const { ridges, level, characteristic } = options;
  return { name: options.names?.[side] ?? side, dpi, ridges, level, characteristic, seed: seedOf(options) };
}

/** The comparison of two prints that have been examined. */
export function weigh(
  mark: Examination,
  print: Examination,
  reference: Reference,
  level: number,
  seed = DEFAULT_SEED,
): Comparison {
  const { score, pairs, alignment } = matchTemplates(mark.print, print.print);
  const { calibration } = reference;
  const summary = summariseReference(reference);
  const count = Math.min(effectiveCount(mark.print), effectiveCount(print.print));
  const matches = countMatches(mark.print, print.print, { alignment });
  const { prc, log10Prc, warnings } = alignedCorrespondence(reference.correspondence, matches, { level });
  const result = {
    score,
    log10Lr: weighScore(calibration, score, count, { level, counts: { fingers: summary.fingers } }),
    effectiveMinutiae: count,
    bounds: boundsAt(calibration, calibration.knots, count),
    prc,
    log10Prc,
    matches,
    level,
    seed,
    pairs,
    alignment,
    mark: mark.print,
    print: print.print,
    reference: summary,
  };
  return {
    ...result,
    warnings: [...comparisonWarnings(result, reference), ...warnings, ...mark.warnings, ...print.warnings],
  };
}

/**
 * Weighs the evidence that a mark and a print come from the same finger. Each is an image, a template, or an image
 * with edited minutiae. Throws if either is not a fingerprint or has too few minutiae.
 */
export function compare(
  mark: Print | EditedPrint,
  print: Print | EditedPrint,
  options: CompareOptions = {},
): Comparison {
  const [reference, level] = [referenceOf(options), levelOf(options)];
  return weigh(
    examine(mark, optionsFor("mark", options)),
    examine(print, optionsFor("print", options)),
    reference,
    level,
    seedOf(options),
  );
}

/** The same as `compare`, with each print examined on a worker of its own. */
export async function compareAsync(
  mark: Print | EditedPrint,
  print: Print | EditedPrint,
  options: CompareOptions & ParallelOptions = {},
): Promise<Comparison> {
  const [reference, level] = [referenceOf(options), levelOf(options)];
  const inputs = { mark, print };
  const [first, second] = await withPool({ script, createTasks, maxWorkers: 2 }, options, (pool) =>
    pool.map("Examining the prints", ["mark", "print"] as const, (worker, side) =>
      worker.examine(inputs[side], optionsFor(side, options)),
    ),
  );
  return weigh(first, second, reference, level, seedOf(options));
}
