const LOG_ROOT_TWO_PI = 0.9189385332046728;

/** The natural logarithm of the standard normal density. */
export function logNormalDensity(z: number): number {
  return -0.5 * z * z - LOG_ROOT_TWO_PI;
}

// Beyond this the series loses relative accuracy in the tail, and the continued fraction converges quickly.
const SERIES_LIMIT = 2.5;

/** (Phi(z) - 1/2) / phi(z), by its series z + z^3/3 + z^5/15 + ... */
function centralRatio(z: number): number {
  let total = z;
  for (let term = z, k = 3; Math.abs(term) > 1e-17 * Math.abs(total); k += 2) {
    term *= (z * z) / k;
    total += term;
  }
  return total;
}

/** Mills' ratio (1 - Phi(z)) / phi(z), by Laplace's continued fraction. */
function millsRatio(z: number): number {
  let tail = z;
  // The depth that reaches double precision falls with the square of z.
  for (let k = Math.ceil(12 + 450 / (z * z)); k > 0; k--) tail = z + k / tail;
  return 1 / tail;
}

/** The standard normal distribution function, with full relative accuracy in the lower tail. */
export function normalCdf(z: number): number {
  const density = Math.exp(logNormalDensity(z));
  if (Math.abs(z) < SERIES_LIMIT) return 0.5 + density * centralRatio(z);
  const tail = density * millsRatio(Math.abs(z));
  return z < 0 ? tail : 1 - tail;
}

/** The natural logarithm of `normalCdf`, finite however far out z lies. */
export function logNormalCdf(z: number): number {
  if (z <= -SERIES_LIMIT) return logNormalDensity(z) + Math.log(millsRatio(-z));
  return z > 0 ? Math.log1p(-normalCdf(-z)) : Math.log(normalCdf(z));
}

/** The inverse of `normalCdf`. */
export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  if (probability === 0) return -Infinity;
  if (probability === 0.5) return 0;
  // Abramowitz and Stegun 26.2.23 is good to 5e-4; each Newton step on the log scale doubles the digits.
  const target = Math.log(probability);
  const t = Math.sqrt(-2 * target);
  let z = (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
  for (let step = 0; step < 3; step++) {
    const logCdf = logNormalCdf(z);
    z -= (logCdf - target) * Math.exp(logCdf - logNormalDensity(z));
  }
  return z;
}

/** The natural logarithm of the gamma function for x > 0, by Stirling's series. */
export function logGamma(x: number): number {
  let shifted = x;
  let product = 1;
  // From 15 on, five terms of the series reach double precision.
  while (shifted < 15) product *= shifted++;
  const r = 1 / (shifted * shifted);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / shifted;
  return (shifted - 0.5) * Math.log(shifted) - shifted + LOG_ROOT_TWO_PI + series - Math.log(product);
}
