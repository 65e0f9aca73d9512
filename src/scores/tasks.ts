import { createCovariateLrReplicator } from "./covariate/lr/points.js";
import { createCovariateRocReplicator } from "./covariate/roc.js";
import { createFusionReplicator } from "./fusion/replicate.js";
import { createLrReplicator } from "./lr/likelihood-ratios.js";
import { createRepeatabilityReplicator } from "./lr/repeatability.js";
import { type Replicator, runReplicates } from "./resampling/plan.js";
import { createComparisonReplicator } from "./roc/compare.js";
import { createRocReplicator } from "./roc/replicate.js";

const REPLICATORS = {
  roc: createRocReplicator,
  comparison: createComparisonReplicator,
  fusion: createFusionReplicator,
  lr: createLrReplicator,
  repeatability: createRepeatabilityReplicator,
  covariateRoc: createCovariateRocReplicator,
  covariateLr: createCovariateLrReplicator,
};

/** The analyses that have a bootstrap. */
export type JobKind = keyof typeof REPLICATORS;
/** The plain data that a worker needs for one of them. */
export type JobOf<Kind extends JobKind> = Parameters<(typeof REPLICATORS)[Kind]>[0];

/** A worker is sent one bootstrap's job, and then runs ranges of its replicates. */
export function createTasks() {
  let replicator: Replicator;
  return {
    load(kind: JobKind, job: unknown): void {
      replicator = REPLICATORS[kind](job as never);
    },
    run: (first: number, end: number) => runReplicates(replicator, first, end),
  };
}
