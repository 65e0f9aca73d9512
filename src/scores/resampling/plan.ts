import { requireInteger } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { clamp } from "../../core/summary.js";
import type { SeedOptions, Warning } from "../../core/types.js";

/** The options of every interval. */
export interface IntervalOptions extends SeedOptions {
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
  /** Bootstrap replicates: 1,000 by default, falling to 200 for large inputs. */
  replicates?: number;
  /** Is handed each bootstrap's replicates, in order, with their figures by name. One that could not be fitted has none. */
  onReplicates?(replicates: Figures[]): void;
}

/** Numbers under the names of their columns. */
export type Figures = Record<string, number>;

/** The figures, each with `label` before its name. */
export const labelled = (label: string, figures: Figures): Figures =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [`${label}: ${name}`, value]));

/** The options for one of several analyses, whose replicates then say which. */
export function optionsFor<Options extends IntervalOptions>(label: string, options: Options): Options {
  const { onReplicates } = options;
  if (!onReplicates) return options;
  return { ...options, onReplicates: (all) => onReplicates(all.map((figures) => labelled(label, figures))) };
}

/** The statistics of one bootstrap replicate, by its number. */
export type Replicator = (replicate: number) => number[];

/** An analysis that is complete but for its bootstrap, which may run here or on workers. */
export interface Plan<Job, Result> {
  /** Plain data from which a `Replicator` is made. */
  job: Job;
  replicates: number;
  /** Roughly the nanoseconds that one replicate takes. */
  cost: number;
  /** `draws` has a list of the replicates' values for each statistic. */
  finish(draws: number[][]): Result;
  /** Those of a replicate's statistics that a user may want. */
  named?(statistics: readonly number[]): Figures;
}

// The default count aims to finish in this many nanoseconds on one core.
const BUDGET = 5e9;
/** More would change no printed digit, and their statistics would fill the memory. */
export const MAX_REPLICATES = 100_000;

/** The count that was asked for, checked, or the default for replicates of this cost. */
export function replicatesOf({ replicates }: IntervalOptions, cost: number): number {
  const chosen = replicates ?? clamp(100 * Math.floor(BUDGET / cost / 100), 200, 1000);
  return requireInteger("replicates", chosen, { min: 20, max: MAX_REPLICATES });
}

/** The result of a fit, or undefined if its pairs are too poor for it. */
export function unlessTooPoor<Result>(fit: () => Result): Result | undefined {
  try {
    return fit();
  } catch (error) {
    if (error instanceof RidgestatError && ["not-identified", "too-little-data"].includes(error.code)) return undefined;
    throw error;
  }
}

/** The replicates from `first` up to `end`; null for one whose resample was too poor to fit. */
export function runReplicates(replicator: Replicator, first: number, end: number): (number[] | null)[] {
  return Array.from({ length: end - first }, (_, i) => {
    const statistics = unlessTooPoor(() => replicator(first + i));
    return !statistics || statistics.some(Number.isNaN) ? null : statistics;
  });
}

/** Makes the result from the replicates, and warns of any that failed. */
export function finishPlan<Result extends { warnings: Warning[] }>(
  plan: Plan<unknown, Result>,
  replicates: readonly (number[] | null)[],
  { onReplicates }: IntervalOptions = {},
): Result {
  const fitted = replicates.filter((statistics) => statistics !== null);
  const failures = `${replicates.length - fitted.length} of ${replicates.length} bootstrap resamples were too poor to fit`;
  // With most of them gone, what is left would give an interval in name only.
  if (fitted.length < replicates.length / 5) {
    throw new RidgestatError("too-little-data", `${failures}. Use more pairs, or a simpler model.`);
  }
  const { named } = plan;
  if (named && fitted.length > 0) onReplicates?.(replicates.map((statistics) => (statistics ? named(statistics) : {})));
  const result = plan.finish((fitted[0] ?? []).map((_, k) => fitted.map((statistics) => statistics[k])));
  if (fitted.length < replicates.length) {
    result.warnings.push({ code: "failed-replicates", message: `${failures}, so the intervals may be too narrow.` });
  }
  return result;
}

/** Completes a plan on the calling thread. */
export function runPlan<Job, Result extends { warnings: Warning[] }>(
  plan: Plan<Job, Result>,
  createReplicator: (job: Job) => Replicator,
  options?: IntervalOptions,
): Result {
  const replicates = plan.replicates > 0 ? runReplicates(createReplicator(plan.job), 0, plan.replicates) : [];
  return finishPlan(plan, replicates, options);
}
