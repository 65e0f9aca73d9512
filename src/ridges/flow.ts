import { poolSquaredGradients } from "../../bindings/ridges/cells.js";
import type { Plane } from "../../bindings/ridges/filters.js";
import { wrapAngle } from "../core/units.js";
import { smooth, valueAt, zerosLike } from "./cells.js";

/** The ridge orientation of each cell. */
export interface Flow {
  /** The unit vector at twice the orientation, on which opposite directions agree. */
  cosines: Plane;
  sines: Plane;
  /** From 0, where the gradients point every way, to 1, where they are parallel. */
  coherence: Plane;
}

// The two windows, in pixels: most of one ridge period, and nearly two.
const NARROW_SIGMA = 6;
const WIDE_SIGMA = 16;
// About a twentieth of the gradient energy of clear ridges: it keeps empty cells from seeming coherent.
const ENERGY_FLOOR = 20;

/**
 * Orientation by smoothed squared gradients (Bazen and Gerez 2002; Wieditz 2021, 6.1.2). A narrow window follows tight
 * curves and a wide one bridges creases and smudges, so each cell mixes the two by how coherent the narrow one is.
 */
export function estimateFlow(ridges: Plane): Flow {
  const squared = poolSquaredGradients(ridges);
  const cosines = smooth(squared.cosines, NARROW_SIGMA);
  const sines = smooth(squared.sines, NARROW_SIGMA);
  const energies = smooth(squared.energies, NARROW_SIGMA).values;
  const coherence = zerosLike(cosines);
  const [cos, sin, agreement] = [cosines.values, sines.values, coherence.values];
  for (let i = 0; i < energies.length; i++) {
    const perEnergy = 1 / (energies[i] + ENERGY_FLOOR);
    agreement[i] = Math.sqrt(cos[i] * cos[i] + sin[i] * sin[i]) * perEnergy;
    cos[i] *= agreement[i] * perEnergy;
    sin[i] *= agreement[i] * perEnergy;
  }
  const wideCos = smooth(cosines, WIDE_SIGMA).values;
  const wideSin = smooth(sines, WIDE_SIGMA).values;
  for (let i = 0; i < energies.length; i++) {
    const cosine = cos[i] + wideCos[i];
    const sine = sin[i] + wideSin[i];
    const length = Math.sqrt(cosine * cosine + sine * sine);
    cos[i] = length > 0 ? cosine / length : 1;
    sin[i] = length > 0 ? sine / length : 0;
  }
  return { cosines, sines, coherence };
}

// Unit vectors are averaged over one ridge period, in pixels, so that a core lowers only a small patch; the lengths are
// then averaged over a wider window, in which that patch counts for little.
const TURN_SIGMA = 8;
const ORDER_SIGMA = 12;

/** How smoothly the flow runs round each cell: above 0.9 in a print, and under 0.8 in noise, where it wanders. */
export function orderOf(flow: Flow): Plane {
  const lengths = smooth(flow.cosines, TURN_SIGMA);
  const sines = smooth(flow.sines, TURN_SIGMA).values;
  for (let i = 0; i < sines.length; i++) lengths.values[i] = Math.sqrt(lengths.values[i] ** 2 + sines[i] ** 2);
  return smooth(lengths, ORDER_SIGMA);
}

/** The orientation at a pixel position: radians in [0, pi), counter-clockwise as viewed. */
export function orientationAt(flow: Flow, x: number, y: number): number {
  return wrapAngle(Math.atan2(valueAt(flow.sines, x, y), valueAt(flow.cosines, x, y))) / 2;
}

/** One of the two unit vectors along the ridge in each cell, y down. */
export function directionsOf({ cosines, sines }: Pick<Flow, "cosines" | "sines">): {
  dx: Float32Array;
  dy: Float32Array;
} {
  const dx = new Float32Array(cosines.values.length);
  const dy = new Float32Array(dx.length);
  for (let i = 0; i < dx.length; i++) {
    dx[i] = Math.sqrt((1 + cosines.values[i]) / 2);
    dy[i] = Math.sqrt((1 - cosines.values[i]) / 2) * (sines.values[i] > 0 ? -1 : 1);
  }
  return { dx, dy };
}
