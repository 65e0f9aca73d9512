// Checks that a covariate model leaves residuals that are alike at all covariates (Zhu 2020, Figure 4.1).
import { locate, sorted } from "../../../bindings/scores/sort.js";
import { createRandom, type Random } from "../../core/random.js";
import { normalCdf, normalQuantile } from "../../core/special.js";
import { clamp, mean, quantileOfSorted } from "../../core/summary.js";
import { windowsOf } from "../covariate/local/model.js";
import { inTableOrder } from "../covariate/local/patches.js";
import type { Prepared } from "../covariate/prepare.js";
import { standardise } from "../covariate/regression/residuals.js";
import { distributionOf } from "../fitting/distribution.js";
import { CLASSES, type ClassName } from "../input/tally.js";
import { twoSidedP } from "../resampling/intervals.js";
import { dependentVariance, type Test } from "./evidence.js";
import { describeExtent, type Extent, type Zone } from "./zones.js";

/** The residuals of one class in one band of a covariate. */
export interface ResidualBox {
  covariates: Extent;
  pairs: ClassName;
  count: number;
  /** The 5%, 25%, 50%, 75% and 95% points of the standardised residuals; for a local model, of normal deviates. */
  quantiles: number[];
}

/** Each row's residual, and the share of the model's distribution that lies under it. */
interface Residuals {
  residuals: Float64Array;
  shares: Float64Array;
}

/** A score takes a random place among its ties, so the shares of a right model are uniform (Dunn and Smyth 1996). */
function sharesOf(
  law: Record<"values" | "weights", ArrayLike<number>>,
  scores: Float64Array,
  random: Random,
): Float64Array {
  const values = Float64Array.from(law.values);
  const totals = new Float64Array(values.length + 1);
  for (let j = 0; j < values.length; j++) totals[j + 1] = totals[j] + law.weights[j];
  const places = locate(values, scores);
  return scores.map((score, i) => {
    const own = score === values[places[i]] ? random() : +(score > values[places[i]]);
    return (totals[places[i]] + own * law.weights[places[i]]) / totals[values.length];
  });
}

function ofRegression({ table, design, model }: Prepared, random: Random): Residuals {
  const classes = design.classes.map((rows, label) => {
    const fits = model.parts.map((part) => part[label]);
    const { residuals } = standardise(rows, fits);
    const shares = new Float64Array(residuals.length);
    for (const set of new Set(fits.map((fit) => fit.residuals))) {
      const law = model.residuals[set];
      const own = "sd" in law ? residuals.map((value) => normalCdf(value / law.sd)) : sharesOf(law, residuals, random);
      for (let i = 0; i < own.length; i++)
        if (fits[fits.length > 1 ? rows.subgroups[i] : 0].residuals === set) shares[i] = own[i];
    }
    return { residuals, shares };
  });
  const column = (name: keyof Residuals): Float64Array =>
    inTableOrder(
      table.genuine,
      classes.map((own) => own[name]),
    );
  return { residuals: column("residuals"), shares: column("shares") };
}

function ofWindows({ table, model: { local }, patchwork }: Prepared, random: Random): Residuals | undefined {
  if (!local) return undefined;
  const windows = windowsOf(local);
  const shares = new Float64Array(table.scores.length);
  for (const [p, patch] of local.patches.entries()) {
    const tally = windows(patch, local.spans);
    for (const [label, name] of CLASSES.entries()) {
      const rows = patchwork().members[p].filter((i) => table.genuine[i] === label);
      if (rows.length === 0) continue;
      const own = sharesOf(
        distributionOf(tally, name),
        Float64Array.from(rows, (i) => table.scores[i]),
        random,
      );
      for (let k = 0; k < rows.length; k++) shares[rows[k]] = own[k];
    }
  }
  return { residuals: shares, shares };
}

// Neyman's (1937) smooth test: Legendre's polynomials of a uniform share have mean 0 and variance 1.
const FAULTS: [polynomial: (x: number) => number, above: string, below: string][] = [
  [(x) => Math.sqrt(3) * x, "score higher", "score lower"],
  [(x) => Math.sqrt(5) * (1.5 * x * x - 0.5), "are more spread out", "are less spread out"],
  [(x) => Math.sqrt(7) * x * (2.5 * x * x - 1.5), "are more skewed to the right", "are more skewed to the left"],
  [(x) => 3 * (4.375 * x ** 4 - 3.75 * x * x + 0.375), "have heavier tails", "have lighter tails"],
];
// A shift of a tenth of a standard deviation, or a change of spread by a tenth, moves an AUC by 0.02 at most.
const LEAST_FAULT = 0.1;
// The mean of fewer terms is too far from normal to test.
const FEWEST_ROWS = 10;
const BOX = [0.05, 0.25, 0.5, 0.75, 0.95];
const TIE_STREAM = -3;

/** Tests the residuals of each class in each band, and gives their boxes. */
export function checkResiduals(
  prepared: Prepared,
  bands: readonly Zone[],
  seed: number,
): { boxes: ResidualBox[]; tests: Test[] } {
  const random = createRandom(seed, TIE_STREAM);
  const { table, model } = prepared;
  const { residuals, shares } = ofWindows(prepared, random) ?? ofRegression(prepared, random);
  const [boxes, tests]: [ResidualBox[], Test[]] = [[], []];
  for (const band of bands) {
    for (const [label, pairs] of CLASSES.entries()) {
      const rows = band.rows.filter((i) => table.genuine[i] === label);
      if (rows.length === 0) continue;
      const column = (of: (row: number) => number): Float64Array =>
        new Float64Array(rows.length).map((_, k) => of(rows[k]));
      const inOrder = sorted(column((i) => residuals[i]));
      const quantiles = BOX.map((level) => quantileOfSorted(inOrder, level)).map((value) =>
        model.local ? normalQuantile(clamp(value, 1e-4, 1 - 1e-4)) : value,
      );
      boxes.push({ covariates: band.extent, pairs, count: rows.length, quantiles });
      for (const [polynomial, above, below] of rows.length < FEWEST_ROWS ? [] : FAULTS) {
        const terms = column((i) => polynomial(2 * shares[i] - 1));
        const fault = mean(terms);
        const dependent = table.fingers && dependentVariance(rows, terms, table.fingers);
        const inflation = dependent?.independent ? dependent.variance / dependent.independent : 1;
        const deviate = fault * Math.sqrt(rows.length / inflation);
        tests.push({
          pValue: Math.abs(fault) > LEAST_FAULT ? twoSidedP(deviate, dependent && Math.max(3, dependent.count)) : 1,
          words: `the ${pairs} pairs with ${describeExtent(band.extent)} ${fault > 0 ? above : below} than the model says`,
        });
      }
    }
  }
  return { boxes, tests };
}
