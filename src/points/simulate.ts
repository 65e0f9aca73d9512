import { type Lattice, openProcess } from "../../bindings/points/process.js";
import { type Scope, withPoints } from "../../bindings/points/scope.js";
import { requireChoice, requireInteger, requireNumber } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { formatCount, formatNumber } from "../core/format.js";
import { seedOf } from "../core/random.js";
import type { Point, SeedOptions } from "../core/types.js";
import { type Domain, toLattice } from "./domain.js";
import { checkStrauss, checkSuperposition, type StraussModel, type SuperpositionModel } from "./model.js";

/** How to draw a Strauss pattern. */
export interface SimulationOptions extends SeedOptions {
  /** Birth-death Metropolis-Hastings (the default), or dominated coupling from the past, which is exact. */
  method?: "metropolis" | "perfect";
  /** The steps of `metropolis`. By default, enough to replace every point about 100 times. */
  steps?: number;
  /** `perfect` throws `budget-exceeded` once it has looked this many births and deaths back; 2 million by default. */
  maxEvents?: number;
}

/** A point of a superposition, with the process that it came from. */
export interface LabelledPoint extends Point {
  necessary: boolean;
}

// A chain with this activity takes about a minute.
const MAX_ACTIVITY = 1e6;
const DEFAULT_LIFETIMES = 100;
// Engines switch to their optimised code only between calls, so a long chain is run in pieces.
const STEPS_PER_CALL = 4096;

/** The steps in which a birth-death chain replaces a typical point. */
export function lifetime(activity: number): number {
  return 2 * (activity + 5);
}

/** Returns the expected number of points, and throws if that many cannot be simulated. */
export function requireActivity(name: string, expected: number, limit = MAX_ACTIVITY): number {
  if (expected <= limit) return expected;
  const rule = `${name} asks for about ${formatNumber(expected)} points in the window; the limit is ${formatCount(limit)}`;
  throw new RidgestatError("too-large", `${rule}. Check that it is in points per unit of area, and the trend's scale.`);
}

/** A Poisson process whose intensity is `rate` times the domain's trend. */
export function simulatePoisson(domain: Domain, rate: number, options: SeedOptions = {}): Point[] {
  const lattice = toLattice(domain);
  requireActivity("rate", requireNumber("rate", rate, { min: 0 }) * lattice.mass);
  return withPoints((scope) => {
    const process = openProcess(scope, lattice, 0, 1, 0);
    process.restart(seedOf(options), 0);
    return process.poisson(rate);
  });
}

/** A Strauss process, with or without a hard core (Wieditz 2021, sections 4.2 and 4.3). */
export function simulateStrauss(domain: Domain, model: StraussModel, options: SimulationOptions = {}): Point[] {
  return withPoints((scope) => straussSimulator(scope, toLattice(domain), checkStrauss(model), options)(0));
}

/** A Poisson process of activity `beta` times the trend, given that no two points are within `hardCore`. */
export function simulateHardCore(
  domain: Domain,
  model: { beta: number; hardCore: number },
  options: SimulationOptions = {},
): Point[] {
  const hardCore = requireNumber("hardCore", model?.hardCore, { above: 0 });
  return simulateStrauss(domain, { beta: model.beta, gamma: 1, hardCore, radius: hardCore }, options);
}

/** Necessary and random points together (Wieditz 2021, section 4.4). */
export function simulateSuperposition(
  domain: Domain,
  model: SuperpositionModel,
  options: SimulationOptions = {},
): LabelledPoint[] {
  return withPoints((scope) => superpositionSimulator(scope, toLattice(domain), checkSuperposition(model), options)(0));
}

/** Returns a function that draws a pattern from a random stream. Its chain runs on from one draw to the next. */
export function superpositionSimulator(
  scope: Scope,
  lattice: Lattice,
  model: Required<SuperpositionModel>,
  options: SimulationOptions,
): (stream: number) => LabelledPoint[] {
  requireActivity("lambda", model.lambda * lattice.area);
  const strauss = straussSimulator(scope, lattice, model, options);
  const flat = { ...lattice, trend: lattice.trend.map((value) => 0 * value + 1), mass: lattice.area };
  const noise = openProcess(scope, flat, 0, 1, 0);
  return (stream) => {
    const necessary = strauss(2 * stream).map((point) => ({ ...point, necessary: true }));
    noise.restart(seedOf(options), 2 * stream + 1);
    return necessary.concat(noise.poisson(model.lambda).map((point) => ({ ...point, necessary: false })));
  };
}

function straussSimulator(
  scope: Scope,
  lattice: Lattice,
  { beta, gamma, hardCore, radius }: Required<StraussModel>,
  options: SimulationOptions,
): (stream: number) => Point[] {
  const activity = requireActivity("beta", beta * lattice.mass);
  const method = requireChoice("method", options.method ?? "metropolis", ["metropolis", "perfect"]);
  const steps = requireInteger("steps", options.steps ?? Math.ceil(DEFAULT_LIFETIMES * lifetime(activity)), { min: 1 });
  const maxEvents = requireInteger("maxEvents", options.maxEvents ?? 2_000_000, { min: 1, max: 50_000_000 });
  const process = openProcess(scope, lattice, hardCore, radius, activity);
  return (stream) => {
    process.restart(seedOf(options), stream);
    if (method === "metropolis") {
      for (let left = steps; left > 0; left -= STEPS_PER_CALL)
        process.trace(beta, gamma, Math.min(left, STEPS_PER_CALL), 1);
      return process.points();
    }
    const points = process.perfect(beta, gamma, maxEvents);
    if (points) return points;
    const cause = `Perfect sampling did not coalesce within ${formatCount(maxEvents)} events: the interaction is too strong or the pattern too large.`;
    const remedy =
      'Use method "metropolis", or raise maxEvents. Trying other seeds until one ends would bias the sample.';
    throw new RidgestatError("budget-exceeded", `${cause} ${remedy}`);
  };
}
