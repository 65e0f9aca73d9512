import { RidgestatError } from "../../core/error.js";
import { type Moments, momentsOf } from "../fitting/distribution.js";
import { coarsen } from "../input/cells.js";
import { CLASSES, type Tally } from "../input/tally.js";

/** The transformation (((score + shift) / scale)^lambda - 1) / lambda, the same for both classes (Box and Cox 1964). */
export interface BoxCox {
  lambda: number;
  /** Above 0 only where the scores are not all positive. */
  shift: number;
  /** A typical shifted score. It changes no likelihood ratio, and keeps the powers within range. */
  scale: number;
  /** Stands in for a shifted score that is not positive, and for one below it. */
  floor: number;
}

/** A normal distribution for each class (Zhu 2020, 2.2.1), of the transformed scores if there is a transformation. */
export interface NormalFit {
  method: "normal";
  genuine: Moments;
  impostor: Moments;
  boxCox?: BoxCox;
}

function transform(score: number, { lambda, shift, scale, floor }: BoxCox): number {
  return power(Math.log(Math.max(score + shift, floor) / scale), lambda);
}

const power = (log: number, lambda: number): number => (lambda === 0 ? log : Math.expm1(lambda * log) / lambda);

// Powers beyond this are not met in practice.
export const MAX_LAMBDA = 3;
// The likelihood is smooth in the scores, so a few thousand cells place its maximum to three decimals.
const LAMBDA_RESOLUTION = 50;
const GOLDEN = 0.381966011250105;

/** The power with the highest likelihood, each class having its own mean and variance, by golden section. */
function bestLambda(cells: Tally, base: BoxCox): number {
  const logs = cells.values.map((score) => transform(score, base));
  const jacobian = logs.reduce((total, log, j) => total + log * (cells.genuine[j] + cells.impostor[j]), 0);
  function profile(lambda: number): number {
    const values = logs.map((log) => power(log, lambda));
    const spreads = CLASSES.map((name) => momentsOf(values, cells[name]));
    return lambda * jacobian - spreads.reduce((total, { count, sd }) => total + count * Math.log(sd), 0);
  }
  let [near, far] = [-MAX_LAMBDA, MAX_LAMBDA];
  let best = near + GOLDEN * (far - near);
  for (let highest = profile(best); Math.abs(far - near) > 1e-3; ) {
    const trial = best + GOLDEN * (far - best);
    const height = profile(trial);
    if (height > highest) [near, best, highest] = [best, trial, height];
    else [near, far] = [trial, near];
  }
  return best;
}

function fitBoxCox(tally: Tally, lambda: number | true): BoxCox {
  const { values } = tally;
  // A hundredth of the range lifts the lowest score clear of 0 without straightening the transformation.
  const shift = values[0] > 0 ? 0 : (values[values.length - 1] - values[0]) / 100 - values[0];
  const base = { lambda: 0, shift, scale: values[values.length >> 1] + shift, floor: (values[0] + shift) / 2 };
  return { ...base, lambda: lambda === true ? bestLambda(coarsen(tally, LAMBDA_RESOLUTION), base) : lambda };
}

/** Throws if a class's scores are all the same. */
export function requireSpread(name: string, sd: number): void {
  if (sd > 0) return;
  const message = `The ${name} scores do not vary, so no density can be fitted to them. Use the logistic or the isotonic method.`;
  throw new RidgestatError("not-identified", message);
}

/** Fits each class, after a Box-Cox transformation by the power `lambda`, or with `true` by the likeliest. */
export function fitNormal(tally: Tally, lambda: number | boolean = false): NormalFit {
  const boxCox = lambda === false ? undefined : fitBoxCox(tally, lambda);
  const values = boxCox ? tally.values.map((score) => transform(score, boxCox)) : tally.values;
  const [impostor, genuine] = CLASSES.map((name) => {
    const moments = momentsOf(values, tally[name]);
    requireSpread(name, moments.sd);
    return moments;
  });
  return { method: "normal", genuine, impostor, ...(boxCox && { boxCox }) };
}

/** The natural log likelihood ratio. The transformation's Jacobian is the same above and below, and cancels. */
export function normalLogLr({ genuine, impostor, boxCox }: NormalFit, score: number): number {
  const value = boxCox ? transform(score, boxCox) : score;
  const [z1, z0] = [(value - genuine.mean) / genuine.sd, (value - impostor.mean) / impostor.sd];
  // As a product, the difference of the squares cannot become infinity less infinity.
  return Math.log(impostor.sd / genuine.sd) + (z0 === z1 ? 0 : ((z0 - z1) * (z0 + z1)) / 2);
}

/** The delta-method variance of `normalLogLr` for independent, untransformed scores (Zhu 2020, eq. 2.3). */
export function normalLogLrVariance({ genuine, impostor }: NormalFit, score: number): number {
  const part = ({ count, mean, sd }: Moments): number => {
    const z2 = ((score - mean) / sd) ** 2;
    return z2 / count + (z2 - 1) ** 2 / (2 * count - 2);
  };
  return part(genuine) + part(impostor);
}
