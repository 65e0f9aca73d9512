import { requireNumber } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { normalCdf } from "../core/special.js";
import type { Component } from "./types.js";

/** When two minutiae count as a match. */
export interface MatchTolerance {
  /** r0: the most that any coordinate may differ, in pixels at 500 dpi; 15 by default. */
  tolerance?: number;
  /** The most that the directions may differ, in radians. For a model with directions; pi / 8 by default. */
  angleTolerance?: number;
}

/** The tolerances, checked. There is an angular one only where the model has directions. */
export interface Tolerances {
  tolerance: number;
  angleTolerance?: number;
}

export function tolerancesOf(options: MatchTolerance, directions: boolean): Tolerances {
  const tolerance = requireNumber("tolerance", options.tolerance ?? 15, { above: 0 });
  if (directions) {
    const angleTolerance = options.angleTolerance ?? Math.PI / 8;
    return { tolerance, angleTolerance: requireNumber("angleTolerance", angleTolerance, { above: 0, max: Math.PI }) };
  }
  if (options.angleTolerance === undefined) return { tolerance };
  const message =
    "An angular tolerance was given, but the model has no directions. Fit it with directions, or leave it out.";
  throw new RidgestatError("invalid-option", message);
}

/** I_j(kappa) / I_0(kappa) for j = 1, 2, ... until they vanish: the Fourier coefficients of a von Mises density. */
function circularMoments(kappa: number): Float64Array {
  // They fall as exp(-j^2 / (2 kappa)) or faster.
  const moments = new Float64Array(Math.ceil(12 + 9 * Math.sqrt(kappa)));
  // The ratios I_j / I_(j-1) are stable when taken from the top down.
  for (let j = moments.length, ratio = 0; j >= 1; j--) {
    ratio = 1 / ((2 * j) / kappa + ratio);
    moments[j - 1] = ratio;
  }
  for (let j = 1; j < moments.length; j++) moments[j] *= moments[j - 1];
  return moments;
}

/** The chance that two directions with these moments, whose means are `turn` apart, agree within `tolerance`. */
function directionOverlap(first: Float64Array, second: Float64Array, turn: number, tolerance: number): number {
  const [twiceCosTurn, twiceCosTolerance] = [2 * Math.cos(turn), 2 * Math.cos(tolerance)];
  let total = tolerance / 2;
  // cos(j turn) and sin(j tolerance), each with its value at j - 1, by Chebyshev's recurrence.
  let [cosine, lastCosine, sine, lastSine] = [twiceCosTurn / 2, 1, Math.sin(tolerance), 0];
  for (let j = 1; j <= Math.min(first.length, second.length); j++) {
    total += (first[j - 1] * second[j - 1] * cosine * sine) / j;
    const nextCosine = twiceCosTurn * cosine - lastCosine;
    const nextSine = twiceCosTolerance * sine - lastSine;
    lastCosine = cosine;
    lastSine = sine;
    cosine = nextCosine;
    sine = nextSine;
  }
  return Math.max(0, (2 * total) / Math.PI);
}

function locationOverlap(a: Component, b: Component, tolerance: number): number {
  let chance = 1;
  for (let axis = 0; axis < a.mean.length; axis++) {
    const sd = Math.sqrt(a.sd[axis] ** 2 + b.sd[axis] ** 2);
    // With a positive gap both terms are lower tails, which keep their digits.
    const gap = Math.abs(a.mean[axis] - b.mean[axis]);
    chance *= normalCdf((tolerance - gap) / sd) - normalCdf((-tolerance - gap) / sd);
  }
  return chance;
}

/** Equation 1.4 in closed form, on mixtures and tolerances that are known to be sound. */
export function overlap(first: readonly Component[], second: readonly Component[], tolerances: Tolerances): number {
  const { tolerance, angleTolerance } = tolerances;
  const momentsOf = ({ kappa = 0 }: Component): Float64Array => circularMoments(kappa);
  const [firstMoments, secondMoments] =
    angleTolerance === undefined ? [] : [first.map(momentsOf), second.map(momentsOf)];
  let total = 0;
  for (let i = 0; i < first.length; i++) {
    for (let j = 0; j < second.length; j++) {
      let chance = first[i].weight * second[j].weight * locationOverlap(first[i], second[j], tolerance);
      if (angleTolerance !== undefined && firstMoments && secondMoments) {
        const turn = (first[i].direction ?? 0) - (second[j].direction ?? 0);
        chance *= directionOverlap(firstMoments[i], secondMoments[j], turn, angleTolerance);
      }
      total += chance;
    }
  }
  return total / (totalWeight(first) * totalWeight(second));
}

/** Weights that were rounded for saving no longer add up to exactly 1. */
export function totalWeight(parts: readonly { weight: number }[]): number {
  return parts.reduce((total, { weight }) => total + weight, 0);
}
