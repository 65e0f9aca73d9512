// The posterior is handled in the coordinates w = log lambda, u = log beta and v = logit gamma, where it is near normal.
import { mean } from "../../core/summary.js";

/** One value for each coordinate. */
export type Triple<Value> = [w: Value, u: Value, v: Value];

/** The first two moments of the posterior. */
export interface Spread {
  centre: Triple<number>;
  sd: Triple<number>;
  /** Of u and v. */
  correlation: number;
}

/** From v to gamma. */
export const logistic = (v: number): number => 1 / (1 + Math.exp(-v));

/** From v to log gamma, without underflow. */
export const logLogistic = (v: number): number => Math.min(v, 0) - Math.log1p(Math.exp(-Math.abs(v)));

/** `map`, keeping the type of a triple. */
export function mapTriple<From, To>(triple: Triple<From>, convert: (value: From, index: number) => To): Triple<To> {
  return triple.map(convert) as Triple<To>;
}

/** The moments of draws of lambda, u and v. */
export function spreadOfDraws([lambdas, us, vs]: Triple<Float64Array>): Spread {
  const draws: Triple<Float64Array> = [lambdas.map(Math.log), us, vs];
  const centre = mapTriple(draws, mean);
  const moment = (a: number, b: number): number =>
    mean(draws[a].map((value, i) => (value - centre[a]) * (draws[b][i] - centre[b])));
  const sd = mapTriple(draws, (_, i) => Math.sqrt(moment(i, i)));
  return { centre, sd, correlation: moment(1, 2) / (sd[1] * sd[2]) || 0 };
}

/** The Cholesky factor of the covariance of (u, v), times `scale`. */
export function factorOf({ sd, correlation }: Spread, scale: number): [uu: number, vu: number, vv: number] {
  return [scale * sd[1], scale * sd[2] * correlation, scale * sd[2] * Math.sqrt(1 - correlation ** 2)];
}
