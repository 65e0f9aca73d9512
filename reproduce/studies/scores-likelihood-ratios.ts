// Table 2.2 and Figure 2.6 of Zhu (2020).
import { STUDY_ONE } from "../../datasets/simulated-scores.js";
import { TABLE_2_2 } from "../../datasets/zhu-tables.js";
import { formatTable } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { normalQuantile } from "../../src/core/special.js";
import { mean, variance } from "../../src/core/summary.js";
import { dot } from "../../src/scores/fitting/algebra.js";
import { fitLr, type ScoreLists } from "../../src/scores/index.js";
import type { LogisticLine } from "../../src/scores/lr/line.js";
import { type NormalFit, normalLogLr, normalLogLrVariance } from "../../src/scores/lr/normal.js";

const TOTAL = 10_000;
const SAMPLES = 1000;
const LOGISTIC_SAMPLES = 200;

/** Two normal distributions of one variance, for which the logistic model is true. */
const EQUAL_VARIANCES: typeof STUDY_ONE = {
  draw(random, m, n) {
    const { genuine, impostor } = STUDY_ONE.draw(random, m, n);
    return { genuine: Float64Array.from(genuine, (score) => 20 + ((score - 20) * 5) / 3), impostor };
  },
  crossing: 15,
};

function samplesAt<Result>(
  logRatio: number,
  count: number,
  stream: number,
  use: (scores: ScoreLists) => Result,
  model = STUDY_ONE,
): Result[] {
  const random = createRandom(1, stream);
  const genuine = Math.round(TOTAL / (1 + Math.exp(-logRatio)));
  return Array.from({ length: count }, () => use(model.draw(random, genuine, TOTAL - genuine)));
}

function varianceTable(): string {
  const gaps: number[] = [];
  const coverages: number[] = [];
  const rows = TABLE_2_2.map(([logRatio, estimated, simulated, coverage], row) => {
    const fits = samplesAt(logRatio, SAMPLES, row, (scores) => fitLr(scores, { method: "normal" }) as NormalFit);
    const values = fits.map((fit) => normalLogLr(fit, STUDY_ONE.crossing));
    const variances = fits.map((fit) => normalLogLrVariance(fit, STUDY_ONE.crossing));
    const covered = mean(values.map((value, i) => +(Math.abs(value) <= normalQuantile(0.975) * variances[i] ** 0.5)));
    gaps.push(Math.abs((1000 * mean(variances)) / estimated - 1));
    coverages.push(100 * covered);
    const variancePairs = [1000 * variance(values), simulated, 1000 * mean(variances), estimated];
    return [
      logRatio.toFixed(1),
      ...variancePairs.map((v) => v.toFixed(2)),
      (100 * covered).toFixed(1),
      coverage.toFixed(1),
    ];
  });
  const header = ["ln(m/n)", "Simulated", "thesis", "Delta method", "thesis", "Coverage (%)", "thesis"];
  return [
    `Table 2.2: variance (x 1000) of the binormal log LR where it is truly 0, in ${SAMPLES} samples of ${TOTAL} scores.`,
    formatTable([header, ...rows]),
    "The thesis's two columns of variances are exchanged here: the one that it calls simulated is the smooth formula.",
    `Monte Carlo error: ${(100 * Math.sqrt(2 / SAMPLES)).toFixed(1)}% of a simulated variance, and 0.7 in a coverage.
The delta-method variance is within ${(100 * Math.max(...gaps)).toFixed(1)}% of the thesis's, ${(100 * mean(gaps)).toFixed(1)}% on average.
Mean coverage: ${mean(coverages).toFixed(1)}; the thesis has ${mean(TABLE_2_2.map((row) => row[3])).toFixed(1)}.`,
  ].join("\n\n");
}

function coefficientTable(title: string, model: typeof STUDY_ONE): string {
  // These add up to 0, so a least squares slope needs no centring.
  const logRatios = [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2];
  const rows = logRatios.map((logRatio, row) => {
    const fits = samplesAt(
      logRatio,
      LOGISTIC_SAMPLES,
      100 + row,
      (scores) => fitLr(scores, { method: "logistic" }) as LogisticLine,
      model,
    );
    const [intercept, slope] = [mean(fits.map((fit) => fit.intercept)), mean(fits.map((fit) => fit.slope))];
    const logOdds = intercept + slope * model.crossing;
    return [intercept, slope, logOdds, logOdds - fits[0].correction];
  });
  const trends = rows[0].map(
    (_, k) =>
      dot(
        logRatios,
        rows.map((row) => row[k]),
      ) / dot(logRatios, logRatios),
  );
  const cells = (values: number[]): string[] => values.map((value) => value.toFixed(3));
  return [
    `${title}: the logistic fit's mean coefficients in ${LOGISTIC_SAMPLES} samples of ${TOTAL} scores.`,
    formatTable([
      ["ln(m/n)", "Intercept", "Slope", "Log LR at the crossing, uncorrected", "corrected"],
      ...rows.map((row, k) => [logRatios[k].toFixed(1), ...cells(row)]),
      ["Trend in ln(m/n)", ...cells(trends)],
    ]),
  ].join("\n\n");
}

export function run(): string {
  return [
    varianceTable(),
    coefficientTable("Figure 2.6", STUDY_ONE),
    "The thesis draws an intercept that rises linearly and a slope that changes little; theory gives the drift a slope of 1.\nStudy 1's variances differ, so its true log LR is no line, and the slope takes up part of the drift.",
    coefficientTable("The same with equal variances", EQUAL_VARIANCES),
  ].join("\n\n");
}
