// Section 3.5 and Tables A.1 to A.6 of Zhu (2020): least squares with and without the order constraint.
import { TABLES_A } from "../../datasets/zhu-appendix.js";
import { formatNumber, formatTable } from "../../src/core/format.js";
import { createRandom, type Random, randomNormal } from "../../src/core/random.js";
import { normalCdf } from "../../src/core/special.js";
import { mean, median, variance } from "../../src/core/summary.js";
import { curvesOf } from "../../src/scores/covariate/regression/model.js";
import { fitRocModel } from "../../src/scores/index.js";
import { unlessTooPoor } from "../../src/scores/resampling/plan.js";
import { type Binormal, binormalPoint } from "../../src/scores/roc/binormal.js";

// As many as the thesis has.
const SAMPLES = 1000;
// An order that holds from 0 to so far out keeps every coefficient of the difference at 0 or more.
const FAR = 1000;
const LOG_NORMAL_MEAN = Math.exp(0.125);

/** The errors of Studies 1 to 4, with their distribution function and median. */
const ERRORS: { draw(random: Random): number; cdf(t: number): number; median: number }[] = [
  { draw: randomNormal, cdf: normalCdf, median: 0 },
  {
    draw: (random) => randomNormal(random) * (random() < 0.05 ? 100 : 1),
    cdf: (t) => 0.95 * normalCdf(t) + 0.05 * normalCdf(t / 100),
    median: 0,
  },
  {
    draw: (random) => randomNormal(random) / Math.sqrt(-Math.log(random() * random()) / 2),
    cdf: (t) => 0.5 + (t * (t * t + 6)) / (2 * (t * t + 4) ** 1.5),
    median: 0,
  },
  {
    draw: (random) => Math.exp(randomNormal(random) / 2) - LOG_NORMAL_MEAN,
    cdf: (t) => normalCdf(2 * Math.log(t + LOG_NORMAL_MEAN)),
    median: 1 - LOG_NORMAL_MEAN,
  },
];

interface Setting {
  size: number;
  shift: number;
  scale: number;
  covariates: number;
  correlation: number;
}

const ONE: Setting[] = [20, 100].flatMap((size) =>
  [0.5, 1].flatMap((shift) => [8, 16, 32].map((scale) => ({ size, shift, scale, covariates: 1, correlation: 0 }))),
);
// The thesis does not state the shift and the scale. With these, its rows for one covariate are those of Table A.1.
const SEVERAL: Setting[] = [50, 100].flatMap((size) =>
  [1, 2, 5, 10].flatMap((covariates) =>
    (covariates > 1 ? [0.5, 0.9] : [0]).map((correlation) => ({ size, shift: 1, scale: 8, covariates, correlation })),
  ),
);

/** One sample's two fits, free and ordered (eq. 3.19). Undefined if a class is too small to fit. */
function fitsOf(random: Random, { size, shift, scale, covariates: count, correlation }: Setting, study: number) {
  const common = Array.from({ length: size }, () => Math.sqrt(correlation) * randomNormal(random));
  const columns = Array.from({ length: count }, () =>
    Float64Array.from(common, (part) => normalCdf(part + Math.sqrt(1 - correlation) * randomNormal(random))),
  );
  const genuine = Uint8Array.from(common, () => +(random() < 0.5));
  const scores = Float64Array.from(genuine, (label, i) => {
    const x = mean(columns.map((column) => column[i]));
    return 1 + x + label * (shift + x) + ERRORS[study].draw(random) * (label ? scale : 1);
  });
  const covariates = Object.fromEntries(columns.map((column, j) => [`x${j}`, column]));
  const ranges = Object.fromEntries(
    columns.map((_, j): [string, [number, number]] => [`x${j}`, [0, count > 1 ? FAR : 1]]),
  );
  return unlessTooPoor(() =>
    [false, true].map((ordered) =>
      curvesOf(fitRocModel({ scores, genuine, covariates }, { method: "wls", residuals: "binormal", ranges, ordered })),
    ),
  );
}

/** The errors of a table's cells: by setting, then study, then fit, then sample. */
type Errors = number[][][][];

/** For each point, the errors of the mean difference, and those of the curve at a false match rate of 0.5. */
function simulate(settings: readonly Setting[], points: ((j: number) => number)[]): Errors[] {
  const tables: Errors[] = points.flatMap(() => [[], []]);
  for (const [s, setting] of settings.entries()) {
    for (const table of tables) table.push([]);
    for (const [study, { cdf, median: middle }] of ERRORS.entries()) {
      const random = createRandom(1 + study, s + settings.length);
      const samples = Array.from({ length: SAMPLES }, () => fitsOf(random, setting, study)).filter(
        (fits) => fits !== undefined,
      );
      for (const [p, point] of points.entries()) {
        const values = Array.from({ length: setting.covariates }, (_, j) => point(j));
        const gap = setting.shift + mean(values);
        // The thesis's errors in Study 4 are those from 1, which is the true curve if G is not centred.
        const truth = study === 3 ? 1 : 1 - cdf((middle - gap) / setting.scale);
        const at = Object.fromEntries(values.map((value, j) => [`x${j}`, value]));
        const laws = [0, 1].map((fit) => samples.map((fits) => fits[fit](at) as Binormal));
        tables[2 * p][s].push(
          laws.map((own) => own.map(({ genuine, impostor }) => genuine.mean - impostor.mean - gap)),
        );
        tables[2 * p + 1][s].push(laws.map((own) => own.map((law) => 1 - binormalPoint(law, 0.5).fnmr - truth)));
      }
    }
  }
  return tables;
}

/** One table beside the thesis's, and how many of its figures agree. */
function tableOf(name: string, settings: readonly Setting[], errors: Errors, factor: number): string {
  const deviates: { covariates: number; z: number }[] = [];
  const efficiencies: number[][] = [];
  const rows = settings.flatMap(({ size, shift, scale, covariates, correlation }, s) => {
    const printed = TABLES_A[name].slice(2 * s, 2 * s + 2);
    const costs = errors[s].map((fits) => fits.map((own) => mean(own.map((error) => error ** 2))));
    const ratios = costs.map(([free, ordered], study) => [
      free / ordered,
      printed[0][2 * study + 1] / printed[1][2 * study + 1],
    ]);
    efficiencies.push(...ratios);
    return ["free", "ordered"].map((fit, f) => [
      ...(settings === ONE ? [size, shift, scale] : [size, covariates, correlation]).map(String),
      fit,
      ...errors[s].flatMap((fits, study) => [
        ...[fits[f], fits[f].map((error) => error ** 2)].map((terms, k) => {
          const [ours, thesis] = [factor * mean(terms), printed[f][2 * study + k]];
          const error = factor * Math.sqrt(variance(terms) * (1 / terms.length + 1 / 1000));
          deviates.push({ covariates, z: Math.abs(ours - thesis) / Math.hypot(error, 0.003) });
          return `${ours.toFixed(2)} (${thesis})`;
        }),
        f ? `${formatNumber(ratios[study][0])} (${formatNumber(ratios[study][1])})` : "",
      ]),
    ]);
  });
  const labels = settings === ONE ? ["N", "psi", "root phi"] : ["N", "p", "rho"];
  const header = [...labels, "Fit", ...ERRORS.flatMap((_, k) => [`Study ${k + 1}: bias`, "MSE", "Efficiency"])];
  const agreeing = (some: typeof deviates): string => `${some.filter(({ z }) => z <= 3).length} of ${some.length}`;
  const single = deviates.filter(({ covariates }) => covariates === 1);
  const [ours, theirs] = [0, 1].map((k) => formatNumber(median(efficiencies.map((pair) => pair[k]))));
  return `Table ${name}\n${formatTable([header, ...rows])}
${name}: ${agreeing(deviates)} figures are within 3 Monte Carlo errors of the thesis's; with one covariate, ${agreeing(single)}. Median efficiency ${ours} (${theirs}).`;
}

export function run(): string {
  const middle = (): number => 0.5;
  const errors = [...simulate(ONE, [middle]), ...simulate(SEVERAL, [middle, (j) => +(j === 0)])];
  const { cdf, median: centre } = ERRORS[3];
  return [
    `Ours (the thesis's), in ${SAMPLES} samples. The efficiency is the free fit's MSE over the ordered fit's.
The Monte Carlo error of a bias is the root of MSE / ${SAMPLES}, and that of an MSE ${(100 * Math.sqrt(2 / SAMPLES)).toFixed(0)}% or more.
Tables A.1, A.3 and A.5 are of the mean difference. The others are of 100 times the binormal curve (3.15).`,
    ...errors.map((own, k) => tableOf(`A.${k + 1}`, k < 2 ? ONE : SEVERAL, own, k % 2 ? 100 : 1)),
    `The thesis's rows share their samples, so they miss together. At N = 20 the free fit's errors have very heavy tails, and one wild
sample can double an MSE: the thesis gives its efficiency of 2.52 there a standard error of 0.79.
In Table A.5 our ordered MSE is often a tenth to a fifth lower, for no cause that we know. Its 1026.5 repeats a cell of Table A.3.`,
    `With several covariates, the ordered fits reproduce if the order holds for all positive x, so that no coefficient of the difference is negative.
On the unit cube, where the covariates lie, the constraint is weaker: at p = 10 the MSE of Table A.5 is then two to three times as large.
Tables A.4 and A.6 do not reproduce for p > 1, and do not follow from A.3 and A.5 either. At N = 100, p = 10 and rho = 0.9, Table A.5 has
a free difference with a deviation of 13 beside a scale of 8, yet in Table A.6 its curve stays within about 0.07 of 0.5.
By (3.15) that needs a scale many times too large. The thesis's curves go to the diagonal as p and rho grow, and ours do not.`,
    `Study 2 reproduces with a contaminating standard deviation of 100, not a variance of 100.
Study 4's bias of about -40 is no fault of the estimator. It is the distance from 1, the true curve for a log-normal that is not centred.
For the centred errors that are simulated, the truth at psi = 1 and root phi = 8 is ${(1 - cdf((centre - 1.5) / 8)).toFixed(3)}.`,
  ].join("\n\n");
}
