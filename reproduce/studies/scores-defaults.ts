// The default models on simulated scores with a known truth, and how often the check of a fit warns.
// SCORES_SETS scales the number of data sets, and SCORES_PART runs one table, by its name in PARTS.
import { FAMILIES, type Family, familyScores, trueAuc, trueLog10Lr } from "../../datasets/score-families.js";
import { formatTable } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { mean, variance } from "../../src/core/summary.js";
import type { Estimate } from "../../src/core/types.js";
import { prepare } from "../../src/scores/covariate/prepare.js";
import { checkRoc } from "../../src/scores/covariate/roc-check.js";
import {
  covariateLikelihoodRatios,
  covariateRoc,
  type LrBounds,
  likelihoodRatios,
  log10Lr,
  rocAt,
} from "../../src/scores/index.js";
import { planLr } from "../../src/scores/lr/likelihood-ratios.js";
import type { LrMethod } from "../../src/scores/lr/model.js";

const SIZES = { genuine: 1000, impostor: 3000 };
const POINTS = [{ x: 0.25 }, { x: 0.5 }, { x: 0.75 }];
// A spline's interval uses only the replicates' standard deviation, which needs few of them.
const QUICK = { replicates: 40, folds: 3 };
// The models and their checks were designed on other streams.
const STREAM = -10;

const trueAucs = (family: Family): number[] => POINTS.map(({ x }) => trueAuc(createRandom(0), family, x));

const percent = (shares: readonly number[]): string => (100 * mean(shares)).toFixed(0);

/** The share of the intervals that hold the truth, with its standard error over the data sets. */
function coverage(sets: readonly number[][]): string {
  const [count, share] = [mean(sets.map(({ length }) => length)), mean(sets.flat())];
  const misses = sets.map((hits) => hits.reduce((total, hit) => total + hit - share, 0) / count);
  return `${(100 * share).toFixed(1)} ± ${(100 * Math.sqrt(variance(misses) / sets.length)).toFixed(1)}`;
}

const holds = ({ lower, upper }: Estimate, truth: number): number => +(lower <= truth && truth <= upper);
const withinBounds = (log10Lr: Estimate, truth: number, bounds: LrBounds): number[] =>
  truth >= bounds.lower && truth <= bounds.upper ? [holds(log10Lr, truth)] : [];

function ratios(family: Family, seeds: number[]): string[] {
  const runs = seeds.map((seed) => {
    const table = familyScores(createRandom(seed, STREAM), family, SIZES, 0.5);
    const { at, bounds, check } = likelihoodRatios(table, { ...QUICK, seed, at: family.scores });
    const hits = at.flatMap(({ score, log10Lr }) => withinBounds(log10Lr, trueLog10Lr(family, score, 0.5), bounds));
    return { hits, warned: +!check.agrees };
  });
  return [coverage(runs.map(({ hits }) => hits)), percent(runs.map(({ warned }) => warned))];
}

/** The largest mean error among the points, given each data set's errors at them. */
const worstBias = (errors: readonly number[][]): number =>
  Math.max(...errors[0].map((_, k) => Math.abs(mean(errors.map((own) => own[k])))));

/** How often the check warns of a named model of the ratio, and how wrong that model is. */
function namedRatio(family: Family, seeds: number[], method: LrMethod, sizes = SIZES): string[] {
  const runs = seeds.map((seed) => {
    const table = familyScores(createRandom(seed, STREAM), family, sizes, 0.5);
    // The check needs no bootstrap, so two draws of 0 stand in for one.
    const { check, model } = planLr(table, { ...QUICK, method }).finish(new Array(41).fill([0, 0]));
    const unbounded = { ...model, bounds: undefined };
    const errors = family.scores.map((score) => log10Lr(unbounded, score) - trueLog10Lr(family, score, 0.5));
    return { errors, warned: +!check.agrees };
  });
  return [percent(runs.map(({ warned }) => warned)), worstBias(runs.map(({ errors }) => errors)).toFixed(2)];
}

const namedRatios = (family: Family, seeds: number[]): string[] => [
  ...namedRatio(family, seeds, "logistic"),
  namedRatio(family, seeds, "logistic", { genuine: 3 * SIZES.genuine, impostor: 3 * SIZES.impostor })[0],
  ...namedRatio(family, seeds, "normal"),
];

function namedAreas(family: Family, seeds: number[]): string[] {
  const truths = trueAucs(family);
  const runs = seeds.map((seed) => {
    const prepared = prepare(familyScores(createRandom(seed, STREAM), family, SIZES), { method: "wls" });
    return {
      errors: POINTS.map((point, k) => rocAt(prepared.model, point).auc - truths[k]),
      warned: +!checkRoc(prepared, POINTS, { level: 0.95, seed }).agrees,
    };
  });
  const bias = worstBias(runs.map(({ errors }) => errors));
  return [percent(runs.map(({ warned }) => warned)), bias.toFixed(3)];
}

function areas(family: Family, seeds: number[]): string[] {
  const truths = trueAucs(family);
  const runs = seeds.map((seed) => {
    const table = familyScores(createRandom(seed, STREAM), family, SIZES);
    const { at, check } = covariateRoc(table, { replicates: 20, seed, at: POINTS });
    return { errors: at.map(({ auc }, k) => auc.value - truths[k]), warned: +!check.agrees };
  });
  const errors = runs.flatMap((run) => run.errors);
  return [
    worstBias(runs.map((run) => run.errors)).toFixed(3),
    Math.sqrt(mean(errors.map((error) => error ** 2))).toFixed(3),
    percent(errors.map((error) => +(Math.abs(error) <= 0.02))),
    percent(runs.map(({ warned }) => warned)),
  ];
}

function covariateRatios(family: Family, seeds: number[]): string[] {
  const runs = seeds.map((seed) => {
    const table = familyScores(createRandom(seed, STREAM), family, SIZES);
    const given = [{ x: 0.25 }, { x: 0.75 }];
    const { at, check } = covariateLikelihoodRatios(table, {
      ...QUICK,
      replicates: 20,
      seed,
      given,
      at: family.scores,
    });
    const hits = at.flatMap(({ score, covariates, log10Lr, bounds }) =>
      withinBounds(log10Lr, trueLog10Lr(family, score, Number(covariates.x)), bounds),
    );
    return { hits, warned: +!check.agrees };
  });
  return [coverage(runs.map(({ hits }) => hits)), percent(runs.map(({ warned }) => warned))];
}

const PARTS = {
  ratios: { study: ratios, sets: 100, columns: ["LR coverage", "Warns"] },
  "named-ratios": {
    study: namedRatios,
    sets: 100,
    columns: ["logistic: warns", "bias", "warns on 3 times the pairs", "normal: warns", "bias"],
  },
  "named-areas": { study: namedAreas, sets: 100, columns: ["wls: warns", "bias"] },
  areas: { study: areas, sets: 30, columns: ["Worst AUC bias", "RMS error", "Within 0.02", "Warns"] },
  "covariate-ratios": { study: covariateRatios, sets: 20, columns: ["Covariate LR coverage", "Warns"] },
};

export function run(): string {
  const tables = Object.entries(PARTS)
    .filter(([name]) => (process.env.SCORES_PART ?? name) === name)
    .map(([, { study, sets, columns }]) => {
      const seeds = Array.from({ length: Math.round(sets * Number(process.env.SCORES_SETS ?? 1)) }, (_, seed) => seed);
      const rows = Object.entries(FAMILIES).map(([name, family]) => [
        family.heldOut ? `${name} (held out)` : name,
        ...study(family, seeds),
      ]);
      return `${seeds.length} data sets of each family; shares in percent.\n\n${formatTable([["Family", ...columns], ...rows])}`;
    });
  return tables.join("\n\n");
}
