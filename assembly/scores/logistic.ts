import { Span } from "../core/span";
import { addScaled, dot, Pair } from "./lanes";

// A block of each column and of the three scratch arrays fits the first-level cache.
const BLOCK = 256;

/**
 * One Newton pass of a logistic fit. Returns the negative log likelihood, and writes the score vector and the lower
 * triangle of the information matrix, both with the intercept first. Row i counts `genuine[i]` times as a success and
 * `impostor[i]` times as a failure. `rows` is even, and the features lie column after column.
 */
export function logisticPass(
  features: Span<f64>,
  genuine: Span<f64>,
  impostor: Span<f64>,
  rows: i32,
  size: i32,
  coefficients: Span<f64>,
  gradient: Span<f64>,
  information: Span<f64>,
): f64 {
  const scratch = Span.allocate<f64>(3 * BLOCK);
  const residual = scratch.from(BLOCK);
  const curvature = scratch.from(2 * BLOCK);
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  gradient.clear(size);
  information.clear(size * size);
  let loss = zero;

  for (let start = 0; start < rows; start += BLOCK) {
    const count = min(BLOCK, rows - start);
    const block = features.from(start);
    for (let i = 0; i < count; i += 2) scratch.setVector(i, f64x2.splat(coefficients[0]));
    for (let j = 1; j < size; j++) addScaled(scratch, block.from((j - 1) * rows), coefficients[j], count);

    let residuals = zero;
    let curvatures = zero;
    for (let i = 0; i < count; i += 2) {
      const logOdds = scratch.vector(i);
      const magnitude = f64x2.abs(logOdds);
      const odds = Pair.expOfNegative(f64x2.neg(magnitude));
      // The likelier and the rarer outcome, each from its own formula: 1 - p would lose the tail.
      const likely = f64x2.div(one, f64x2.add(one, odds));
      const rare = f64x2.mul(odds, likely);
      const positive = f64x2.gt(logOdds, zero);
      const successes = genuine.vector(start + i);
      const failures = impostor.vector(start + i);
      const total = f64x2.add(successes, failures);
      const pull = f64x2.sub(
        f64x2.mul(successes, v128.bitselect(rare, likely, positive)),
        f64x2.mul(failures, v128.bitselect(likely, rare, positive)),
      );
      const bend = f64x2.mul(total, f64x2.mul(likely, rare));
      residual.setVector(i, pull);
      curvature.setVector(i, bend);
      residuals = f64x2.add(residuals, pull);
      curvatures = f64x2.add(curvatures, bend);
      loss = Pair.addProduct(loss, total, Pair.log1pOfFraction(odds));
      loss = Pair.addProduct(loss, v128.bitselect(failures, successes, positive), magnitude);
    }
    gradient[0] += Pair.sum(residuals);
    information[0] += Pair.sum(curvatures);

    for (let j = 1; j < size; j++) {
      const column = block.from((j - 1) * rows);
      for (let i = 0; i < count; i += 2) scratch.setVector(i, f64x2.mul(column.vector(i), curvature.vector(i)));
      gradient[j] += dot(column, residual, count);
      information[j * size] += dot(column, curvature, count);
      for (let k = 1; k <= j; k++) information[j * size + k] += dot(scratch, block.from((k - 1) * rows), count);
    }
  }
  scratch.free();
  return Pair.sum(loss);
}
