// The posterior sampler of Wieditz (2021, Algorithm 6.8). It moves in u = log(beta) and v = logit(gamma).
import { normal, uniform } from "../core/random";
import { Span } from "../core/span";
import { Labels } from "./labels";
import { Process } from "./process";

/** How a step in (beta, gamma) deals with the Strauss normalising constant. */
enum Mode {
  Auxiliary,
  Exchange,
  Surface,
}

// A proposal with more points than this could not be simulated, and no pattern that can be fitted supports it.
const MAX_ACTIVITY: f64 = 1e6;
// The auxiliary pattern is redrawn from its own law this often: a Gibbs step that frees a stuck chain.
const REFRESH_SWEEPS = 2;

/** The bindings fill these in order. */
@unmanaged
class Settings {
  lambda!: f64;
  u!: f64;
  v!: f64;
  lambdaShape!: f64;
  /** The prior's rate plus the window's area. */
  lambdaRate!: f64;
  betaShape!: f64;
  betaRate!: f64;
  gammaA!: f64;
  gammaB!: f64;
  /** The Cholesky factor of the proposal's covariance. */
  stepUU!: f64;
  stepVU!: f64;
  stepVV!: f64;
  auxiliaryU!: f64;
  auxiliaryV!: f64;
  /** The length of an inner chain, in lifetimes of a point. */
  lifetimes!: f64;
  /** The axes of the table of log normalising constants: first node, spacing and number of nodes. */
  firstU!: f64;
  spacingU!: f64;
  firstV!: f64;
  spacingV!: f64;
  nodes!: f64;
}

function logGammaOf(v: f64): f64 {
  return v > 0 ? -Math.log(1 + Math.exp(-v)) : v - Math.log(1 + Math.exp(v));
}

/** The log prior of (u, v) and the unnormalised log density of the necessary points. */
function logKernel(settings: Settings, labels: Labels, u: f64, v: f64): f64 {
  const ofBeta = (settings.betaShape + labels.necessary) * u - settings.betaRate * Math.exp(u);
  return ofBeta + (settings.gammaA + labels.pairs) * logGammaOf(v) + settings.gammaB * logGammaOf(-v);
}

/** Leaves in `process` a fresh pattern at (u, v). */
function simulate(process: Process, settings: Settings, u: f64, v: f64): void {
  process.setParameters(Math.exp(u), Math.exp(logGammaOf(v)));
  process.advance(<i32>Math.min(2 * settings.lifetimes * (process.activity + 5), i32.MAX_VALUE));
}

/** The log ratio of the pattern's unnormalised densities at (u, v) and (baseU, baseV). */
function logRatio(process: Process, u: f64, v: f64, baseU: f64, baseV: f64): f64 {
  return process.pattern.count * (u - baseU) + process.pairs * (logGammaOf(v) - logGammaOf(baseV));
}

/** Bilinear in the table. Off it, or beside an infinite entry, the result is infinite or NaN, and the step is refused. */
function logConstant(settings: Settings, table: Span<f64>, u: f64, v: f64): f64 {
  const x = (u - settings.firstU) / settings.spacingU;
  const y = (v - settings.firstV) / settings.spacingV;
  if (!(min(x, y) >= 0 && max(x, y) < settings.nodes - 1)) return Infinity;
  const near = table.from(<i32>y * <i32>settings.nodes + <i32>x);
  const far = near.from(<i32>settings.nodes);
  const alongU = x - Math.floor(x);
  const alongV = y - Math.floor(y);
  return (
    (1 - alongV) * ((1 - alongU) * near[0] + alongU * near[1]) + alongV * ((1 - alongU) * far[0] + alongU * far[1])
  );
}

/** Marsaglia and Tsang (2000), with unit rate. */
function gammaVariate(shape: f64): f64 {
  if (shape < 1) return gammaVariate(shape + 1) * Math.exp(Math.log(uniform()) / shape);
  const d = shape - 1.0 / 3;
  let cube: f64;
  let z: f64;
  do {
    z = normal();
    const root = 1 + z / Math.sqrt(9 * d);
    cube = root * root * root;
  } while (!(cube > 0 && Math.log(uniform()) < 0.5 * z * z + d - d * cube + d * Math.log(cube)));
  return d * cube;
}

/**
 * Each sweep redraws all labels and lambda, and proposes one step in (u, v). `trace` gets lambda, u and v of every
 * sweep, `pRandom` the mean probabilities, and `draws` `drawCount` labellings, evenly spaced. Returns the steps accepted.
 */
export function runChain(
  labels: Labels,
  process: Process,
  mode: Mode,
  values: Span<f64>,
  table: Span<f64>,
  sweeps: i32,
  trace: Span<f64>,
  pRandom: Span<f64>,
  drawCount: i32,
  draws: Span<u8>,
): i32 {
  const settings = changetype<Settings>(values);
  let accepted = 0;
  // Stands in for minus the log normalising constant at the current (u, v).
  let correction = mode === Mode.Surface ? -logConstant(settings, table, settings.u, settings.v) : 0;
  if (isNaN(correction)) correction = -Infinity;
  for (let sweep = 0, drawn = 0; sweep < sweeps; sweep++) {
    labels.sweep(Math.exp(settings.u) / settings.lambda, Math.exp(logGammaOf(settings.v)), 1.0 / sweeps, pRandom);
    // A very vague prior can give a draw that underflows.
    settings.lambda =
      max(gammaVariate(settings.lambdaShape + labels.count - labels.necessary), 1e-100) / settings.lambdaRate;

    if (mode === Mode.Auxiliary && sweep % REFRESH_SWEEPS === 0) {
      simulate(process, settings, settings.auxiliaryU, settings.auxiliaryV);
      correction = logRatio(process, settings.auxiliaryU, settings.auxiliaryV, settings.u, settings.v);
    }
    const z = normal();
    const u = settings.u + settings.stepUU * z;
    const v = settings.v + settings.stepVU * z + settings.stepVV * normal();
    let proposed = -Infinity;
    if (mode === Mode.Surface) {
      proposed = -logConstant(settings, table, u, v);
    } else if (Math.exp(u) * process.births.mass < MAX_ACTIVITY) {
      simulate(process, settings, u, v);
      proposed =
        mode === Mode.Exchange
          ? logRatio(process, settings.u, settings.v, u, v)
          : logRatio(process, settings.auxiliaryU, settings.auxiliaryV, u, v);
    }
    const gain = logKernel(settings, labels, u, v) - logKernel(settings, labels, settings.u, settings.v);
    if (Math.log(uniform()) < gain + proposed - correction) {
      settings.u = u;
      settings.v = v;
      if (mode !== Mode.Exchange) correction = proposed;
      accepted++;
    }

    trace[sweep] = settings.lambda;
    trace[sweeps + sweep] = settings.u;
    trace[2 * sweeps + sweep] = settings.v;
    if (<i64>drawn * sweeps < <i64>(sweep + 1) * drawCount)
      draws.from(labels.count * drawn++).copy(labels.state, labels.count);
  }
  return accepted;
}
