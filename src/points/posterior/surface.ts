import type { Process } from "../../../bindings/points/process.js";
import { type AnchoredTrace, reweight } from "../../../bindings/points/surface.js";
import { clamp, mean } from "../../core/summary.js";
import { lifetime } from "../simulate.js";
import { type Axis, axisBetween } from "./axis.js";
import type { Problem } from "./problem.js";
import { factorOf, logLogistic, type Spread } from "./spread.js";

/** The Strauss normalising constant around the posterior, with a row for each v. */
export interface Surface {
  u: Axis;
  v: Axis;
  /** Infinite where too few samples bear on it. */
  logConstants: Float64Array;
  /** 1 at the rim of what is known. Posterior mass there means that the surface must be extended. */
  rim: Uint8Array;
}

const ANCHORS = 32;
// The anchors are spread this much wider than the posterior, so that its tails are covered too.
const INFLATION = 1.4;
// A vague prior gives log beta a long lower tail only; mirrored upwards, it would ask for enormous patterns.
const MAX_RISE = 2.5;
const GOLDEN_ANGLE = 2.399963229728653;
// On a print, samples this many leave an error of under 0.01 posterior sd in each mean.
const SAMPLES = 1400;
const SAMPLES_PER_LIFETIME = 8;
// Up to this activity, that of a typical print, every chain has the full number of samples. Beyond it a chain costs
// more for each sample, and takes fewer, down to a quarter.
const TYPICAL_ACTIVITY = 50;
const BURN_IN_LIFETIMES = 6;
// The grid: this many nodes a side, reaching this many posterior sd each way.
const NODES = 31;
const REACH = 6.5;
// A value that rests on fewer samples than the first is not used, and on fewer than the second is part of the rim.
const LEAST_SUPPORT = 12;
const FIRM_SUPPORT = 60;

type Anchor = AnchoredTrace & { meanCount: number; meanPairs: number };

/** Returns a function that runs more chains over a spread, and pools them with all earlier ones. */
export function surfaceBuilder({ pattern, effort }: Problem, process: Process): (spread: Spread) => Surface {
  const anchors: Anchor[] = [];
  let samples = 0;

  function addAnchor(logBeta: number, logGamma: number): void {
    const [beta, gamma] = [Math.exp(logBeta), Math.exp(logGamma)];
    const steps = lifetime(beta * pattern.lattice.mass);
    process.trace(beta, gamma, Math.ceil(steps), BURN_IN_LIFETIMES);
    const trace = process.trace(beta, gamma, Math.ceil(steps / SAMPLES_PER_LIFETIME), samples);
    const anchor = {
      ...trace,
      logBeta,
      logGamma,
      logConstant: 0,
      meanCount: mean(trace.counts),
      meanPairs: mean(trace.pairs),
    };
    // The gradient of the log constant is the mean of the two counts, so a trapezium from the nearest anchor guesses it.
    const cost = (other: Anchor): number =>
      anchor.meanCount * (logBeta - other.logBeta) ** 2 + anchor.meanPairs * (logGamma - other.logGamma) ** 2;
    const near = anchors.reduce((best, other) => (cost(other) < cost(best) ? other : best), anchors[0] ?? anchor);
    const rise =
      (logBeta - near.logBeta) * (anchor.meanCount + near.meanCount) +
      (logGamma - near.logGamma) * (anchor.meanPairs + near.meanPairs);
    anchors.push({ ...anchor, logConstant: near.logConstant + rise / 2 });
  }

  return (spread) => {
    const [, centreU, centreV] = spread.centre;
    const activity = Math.exp(centreU) * pattern.lattice.mass;
    samples ||= Math.ceil(effort * SAMPLES * clamp(TYPICAL_ACTIVITY / activity, 0.25, 1));
    const [uu, vu, vv] = factorOf(spread, INFLATION);
    // A sunflower spiral whose radii are the quantiles of a normal distribution in the plane.
    for (let k = 0; k < ANCHORS; k++) {
      const radius = Math.sqrt(-2 * Math.log(1 - (k + 0.5) / ANCHORS));
      const [a, b] = [radius * Math.cos(k * GOLDEN_ANGLE), radius * Math.sin(k * GOLDEN_ANGLE)];
      addAnchor(centreU + Math.min(uu * a, MAX_RISE), logLogistic(centreV + vu * a + vv * b));
    }
    const [u, v] = [1, 2].map((i) =>
      axisBetween(spread.centre[i] - REACH * spread.sd[i], spread.centre[i] + REACH * spread.sd[i], NODES),
    );
    const { logConstants, supports } = reweight(anchors, u.nodes, v.nodes.map(logLogistic));
    const isEdge = (index: number): boolean => index === 0 || index === NODES - 1;
    return {
      u,
      v,
      logConstants: logConstants.map((value, node) => (supports[node] >= LEAST_SUPPORT ? value : Infinity)),
      rim: Uint8Array.from(supports, (support, node) =>
        Number(support < FIRM_SUPPORT || isEdge(node % NODES) || isEdge(Math.floor(node / NODES))),
      ),
    };
  };
}
