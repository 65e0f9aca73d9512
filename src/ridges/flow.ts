import { poolSquaredGradients } from "../../bindings/ridges/cells.js";
import type { Plane } from "../../bindings/ridges/filters.js";
import { type Doubled, lengthsOf, unitSum, weighByCoherence } from "../../bindings/ridges/flow.js";
import { wrapAngle } from "../core/units.js";
import { smooth, valueAt } from "./cells.js";

/** The ridge orientation of each cell, as unit vectors. */
export interface Flow extends Doubled {
  /** From 0, where the gradients point every way, to 1, where they are parallel. */
  coherence: Plane;
}

// The two windows, in pixels: most of one ridge period, and two.
const NARROW_SIGMA = 6;
const WIDE_SIGMA = 19;
// About a twentieth of the gradient energy of clear ridges: it keeps empty cells from seeming coherent.
const ENERGY_FLOOR = 20;

const smoothBoth = ({ cosines, sines }: Doubled, sigma: number): Doubled => ({
  cosines: smooth(cosines, sigma),
  sines: smooth(sines, sigma),
});

/**
 * Orientation by smoothed squared gradients (Bazen and Gerez 2002; Wieditz 2021, 6.1.2). A narrow window follows tight
 * curves and a wide one bridges creases and smudges, so each cell mixes the two by how coherent the narrow one is.
 */
export function estimateFlow(ridges: Plane): Flow {
  const squared = poolSquaredGradients(ridges);
  const energies = smooth(squared.energies, NARROW_SIGMA);
  const narrow = weighByCoherence(smoothBoth(squared, NARROW_SIGMA), energies, ENERGY_FLOOR);
  return { ...unitSum(narrow, smoothBoth(narrow, WIDE_SIGMA)), coherence: narrow.coherence };
}

// Unit vectors are averaged over one ridge period, in pixels, so that a core lowers only a small patch; the lengths are
// then averaged over a wider window, in which that patch counts for little.
const TURN_SIGMA = 8;
const ORDER_SIGMA = 12;

/** How smoothly the flow runs round each cell: above 0.9 in a print, and under 0.8 in noise, where it wanders. */
export function orderOf(flow: Flow): Plane {
  return smooth(lengthsOf(smoothBoth(flow, TURN_SIGMA)), ORDER_SIGMA);
}

/** The orientation at a pixel position: radians in [0, pi), counter-clockwise as viewed. */
export function orientationAt(flow: Flow, x: number, y: number): number {
  return wrapAngle(Math.atan2(valueAt(flow.sines, x, y), valueAt(flow.cosines, x, y))) / 2;
}
