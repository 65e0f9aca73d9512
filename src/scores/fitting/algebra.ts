/** The lower Cholesky factor of a symmetric matrix, row by row. */
export interface Factor {
  size: number;
  lower: Float64Array;
  /** The first column that is a combination of those before it, or -1. The factor is complete only with -1. */
  dependent: number;
}

// A column with less than this share of its square left unexplained is rounding error.
const DEPENDENT_SHARE = 1e-11;

/** The inner product. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Factors a matrix of which only the lower triangle is read. */
export function cholesky(matrix: ArrayLike<number>, size: number): Factor {
  const lower = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= lower[i * size + k] * lower[j * size + k];
      if (j === i && !(rest > DEPENDENT_SHARE * matrix[i * size + i])) return { size, lower, dependent: i };
      lower[i * size + j] = j === i ? Math.sqrt(rest) : rest / lower[j * size + j];
    }
  }
  return { size, lower, dependent: -1 };
}

/** The x with L x = b. */
export function solveLower({ size, lower }: Factor, b: ArrayLike<number>): number[] {
  const x = Array.from(b);
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i * size + k] * x[k];
    x[i] /= lower[i * size + i];
  }
  return x;
}

/** The x with L' x = b. */
export function solveUpper({ size, lower }: Factor, b: ArrayLike<number>): number[] {
  const x = Array.from(b);
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) x[i] -= lower[k * size + i] * x[k];
    x[i] /= lower[i * size + i];
  }
  return x;
}

/** The x with L L' x = b. */
export function solve(factor: Factor, b: ArrayLike<number>): number[] {
  return solveUpper(factor, solveLower(factor, b));
}
