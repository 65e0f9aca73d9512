import { normal, uniform } from "../core/random";
import { Span } from "../core/span";

export const LOG_TWO_PI = 1.8378770664093453;

/** For x > 0, by Stirling's series; good to 1e-10. */
export function logGamma(x: f64): f64 {
  let shifted = x;
  let product = 1.0;
  while (shifted < 10) product *= shifted++;
  const r = 1 / (shifted * shifted);
  const series = (1.0 / 12 - r * (1.0 / 360 - r / 1260)) / shifted;
  return (shifted - 0.5) * Math.log(shifted) - shifted + 0.5 * LOG_TWO_PI + series - Math.log(product);
}

/** log I0(x): the power series, and from 30 on the asymptotic one, which is then good to 1e-8. */
export function logBessel0(x: f64): f64 {
  if (x > 30) {
    const t = 1 / (8 * x);
    return x - 0.5 * (LOG_TWO_PI + Math.log(x)) + Math.log(1 + t * (1 + t * (4.5 + t * (37.5 + t * 459.375))));
  }
  let total = 1.0;
  for (let term = 1.0, j = 1.0; term > 1e-14 * total; j++) {
    term *= (0.25 * x * x) / (j * j);
    total += term;
  }
  return Math.log(total);
}

export function logNormalDensity(x: f64, mean: f64, variance: f64): f64 {
  return -0.5 * (LOG_TWO_PI + Math.log(variance) + ((x - mean) * (x - mean)) / variance);
}

export function logInverseGammaDensity(x: f64, shape: f64, scale: f64): f64 {
  return shape * Math.log(scale / x) - logGamma(shape) - Math.log(x) - scale / x;
}

export function logBetaDensity(x: f64, a: f64, b: f64): f64 {
  return logGamma(a + b) - logGamma(a) - logGamma(b) + (a - 1) * Math.log(x) + (b - 1) * Math.log(1 - x);
}

export function logVonMisesDensity(angle: f64, mean: f64, kappa: f64): f64 {
  return kappa * Math.cos(angle - mean) - LOG_TWO_PI - logBessel0(kappa);
}

/**
 * The log prior ratio of `count` + 1 unlabelled parts to `count`, under a symmetric Dirichlet, when a part of
 * weight `whole` is cut in the proportion `share`.
 */
export function logCutRatio(count: i32, concentration: f64, whole: f64, share: f64): f64 {
  const constants = logGamma((count + 1) * concentration) - logGamma(count * concentration) - logGamma(concentration);
  return Math.log(count + 1) + constants + (concentration - 1) * Math.log(whole * share * (1 - share));
}

export function logAdd(a: f64, b: f64): f64 {
  const gap = abs(a - b);
  // Beyond this the smaller term is under one part in 1e15.
  return gap > 35 ? max(a, b) : max(a, b) + Math.log(1 + Math.exp(-gap));
}

export function logSum(logs: Span<f64>, count: i32): f64 {
  let total = logs[0];
  for (let i = 1; i < count; i++) total = logAdd(total, logs[i]);
  return total;
}

/** An index, drawn with the given log weights, whose `logSum` is `logTotal`. */
export function drawIndex(logs: Span<f64>, count: i32, logTotal: f64): i32 {
  let left = uniform();
  let likeliest = 0;
  for (let i = 0; i < count; i++) {
    if (logs[i] - logTotal > -35) left -= Math.exp(logs[i] - logTotal);
    if (left < 0) return i;
    if (logs[i] > logs[likeliest]) likeliest = i;
  }
  return likeliest;
}

/** Marsaglia and Tsang (2000). */
export function drawGamma(shape: f64): f64 {
  if (shape < 1) return drawGamma(shape + 1) * Math.exp(Math.log(uniform()) / shape);
  const d = shape - 1.0 / 3;
  const c = 1 / Math.sqrt(9 * d);
  while (true) {
    const z = normal();
    const root = 1 + c * z;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = uniform();
    if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < 0.5 * z * z + d * (1 - v + Math.log(v))) return d * v;
  }
}

export function drawBeta(a: f64, b: f64): f64 {
  const first = drawGamma(a);
  return first / (first + drawGamma(b));
}

/** Best and Fisher (1979). */
export function drawVonMises(mean: f64, kappa: f64): f64 {
  if (!(kappa > 1e-6)) return Math.PI * (2 * uniform() - 1);
  const tau = 1 + Math.sqrt(1 + 4 * kappa * kappa);
  const rho = (tau - Math.sqrt(2 * tau)) / (2 * kappa);
  const r = (1 + rho * rho) / (2 * rho);
  while (true) {
    const z = Math.cos(Math.PI * uniform());
    const f = (1 + r * z) / (r + z);
    const c = kappa * (r - f);
    if (Math.log(c / uniform()) + 1 < c) continue;
    return wrap(mean + copysign(Math.acos(max(-1.0, min(f, 1))), uniform() - 0.5));
  }
}

/** The same direction in [-pi, pi]. */
export function wrap(angle: f64): f64 {
  return angle - 2 * Math.PI * nearest(angle / (2 * Math.PI));
}

/** The Metropolis-Hastings decision. A ratio that is not a number is refused. */
export function accepts(logRatio: f64): bool {
  return Math.log(uniform()) < logRatio;
}
