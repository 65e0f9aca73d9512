import { type Group, minimiseCheckLoss } from "../../bindings/scores/check-loss.js";
import {
  type CovariateTable,
  dependentScores,
  locationScaleScores,
  twoSystemScores,
} from "../../datasets/simulated-scores.js";
import { formatCount } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { fitLr, fitRocModel, fuse, likelihoodRatios, roc, rocAt } from "../../src/scores/index.js";
import type { Job, Work } from "../job.js";
import { timeInR } from "../peer.js";
import { plainCheckLoss } from "../scores/plain-simplex.js";

const MILLION = 1_000_000;

const tableOf = (count: number): CovariateTable => locationScaleScores(createRandom(1), count);
/** The same model in R. */
const tableInR = (count: number): string =>
  `set.seed(1); n <- ${count}; x <- runif(n); d <- rbinom(n, 1, 0.5); y <- (1 + x) * (1 + d) + rnorm(n)`;

function onTable(count: number, work: (table: CovariateTable) => unknown): (scale: number) => Work {
  return (scale) => {
    const table = tableOf(scale * count);
    return () => work(table);
  };
}

/** The least time among quantreg's methods. Its simplex method takes many seconds on a large problem, and is left out. */
function fastestInQuantreg(count: number, call: (method: string) => string): number | undefined {
  const setup = `suppressMessages(library(quantreg)); ${tableInR(count)}; X <- cbind(1, x, d, x * d)`;
  const methods = count > 10_000 ? ["fn", "pfn"] : ["br", "fn", "pfn"];
  const times = methods.flatMap((method) => timeInR(setup, call(method), Math.ceil(200_000 / count)) ?? []);
  return times.length > 0 ? Math.min(...times) : undefined;
}

/** The whole fit as a user calls it, input checks and residual distributions included, beside `rq`. */
function medianRegression(count: number): Job {
  return {
    name: `Median regression, ${formatCount(count)} scores`,
    prepare: onTable(count, (table) => fitRocModel(table, { method: "cqr", quantiles: 1 })),
    peer: {
      name: "quantreg rq",
      measure: () => fastestInQuantreg(count, (method) => `rq(y ~ x * d, method = "${method}")`),
    },
  };
}

/** The design matrix that R is given, as one group. */
function stackedGroup({ scores, genuine, covariates: { x } }: CovariateTable): Group {
  const columns = [x, Float64Array.from(genuine), x.map((value, i) => value * genuine[i])];
  return { y: scores, columns, weights: new Float64Array(scores.length).fill(1) };
}

/** The solver alone, beside `rq.fit`. */
function checkLossProgram(count: number): Job {
  return {
    name: `Check-loss LP, ${formatCount(count)} rows`,
    prepare(scale) {
      const groups = [stackedGroup(tableOf(scale * count))];
      return () => minimiseCheckLoss({ groups, levels: [0.5], constraints: [], spread: 1 });
    },
    plain() {
      const group = stackedGroup(tableOf(count));
      return () => plainCheckLoss(group, 0.5);
    },
    peer: {
      name: "quantreg rq.fit",
      measure: () => fastestInQuantreg(count, (method) => `rq.fit(X, y, method = "${method}")`),
    },
  };
}

export const jobs: Job[] = [
  {
    name: "Fusion of two systems, 100,000 pairs, 200 replicates",
    slow: true,
    prepare(scale) {
      const design = {
        fingers: Math.round((scale * 100_000) / 23),
        separations: [2.5, 2] as [number, number],
        correlation: 0.3,
      };
      const { table, columns } = twoSystemScores(createRandom(1), design);
      const systems = columns.map((scores, k) => ({ name: `system ${k}`, scores }));
      return () => fuse(table, systems, { replicates: 200 });
    },
  },
  { ...medianRegression(1000), slow: true },
  medianRegression(100_000),
  { ...checkLossProgram(1000), slow: true },
  { ...checkLossProgram(100_000), slow: true },
  {
    name: "Order-restricted CQR, K = 5, 100,000 scores",
    // The range is wide so that the constraints bind.
    prepare: onTable(100_000, (table) => fitRocModel(table, { method: "cqr", ordered: true, ranges: { x: [-3, 1] } })),
    targetMs: 1000,
  },
  {
    name: "ROC with DeLong, 1,000,000 scores",
    prepare: onTable(MILLION, roc),
    peer: {
      name: "pROC",
      measure: () =>
        timeInR(
          `suppressMessages(library(pROC)); ${tableInR(MILLION)}`,
          'ci.auc(roc(d, y, levels = 0:1, direction = "<"), method = "delong")',
        ),
    },
  },
  {
    name: "Logistic fit, 1,000,000 scores",
    prepare: onTable(MILLION, (table) => fitLr(table, { method: "logistic" })),
    peer: { name: "glm", measure: () => timeInR(tableInR(MILLION), "glm(d ~ y, family = binomial)") },
  },
  {
    name: "Validated likelihood ratios with intervals, 1,000,000 scores",
    slow: true,
    prepare: onTable(MILLION, likelihoodRatios),
    once: true,
  },
  {
    name: "ROC with 1,000 resamples of fingers, 10,500 scores",
    prepare(scale) {
      const design = { fingers: Math.round(100 * Math.sqrt(scale)), shared: 0.4, separation: 2.5 };
      const table = dependentScores(createRandom(1), design);
      return () => roc(table, { replicates: 1000 });
    },
  },
  {
    name: "ROC at new covariates, from a fit to 100,000 scores",
    prepare(scale) {
      const model = fitRocModel(tableOf(scale * 100_000), { method: "wls" });
      return () => rocAt(model, { x: 0.3 });
    },
  },
];
