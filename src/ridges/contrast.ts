import { poolProducts, scaleCells } from "../../bindings/ridges/cells.js";
import { bandPass, type Plane } from "../../bindings/ridges/filters.js";
import type { GreyImage } from "../core/types.js";
import { smooth } from "./cells.js";

export interface Contrast {
  /** The ridges at even strength in faint and heavy parts alike: positive on a ridge, between -1 and 1. */
  normalised: Plane;
  /** Each cell's root mean square of ridge-sized detail, in grey levels. */
  strength: Plane;
  /** The strength of the print's clear parts. */
  typical: number;
}

// The detail between these two blurs has periods of about 5 to 20 pixels: ridges, without pores or shading.
const FINE_SIGMA = 1;
const COARSE_SIGMA = 3.5;
// Half a ridge period: the least over which strength does not ripple with the ridges.
const STRENGTH_SIGMA = 4;
// Detail fainter than this share of the typical strength is mostly noise, and is not amplified in full.
const NOISE_FLOOR = 0.15;
// Gives a wave an amplitude of 1, where the soft limit begins to flatten it.
const GAIN = Math.SQRT1_2;

export function evenContrast(image: GreyImage): Contrast {
  const detail = bandPass(image, FINE_SIGMA, COARSE_SIGMA);
  const strength = smooth(poolProducts(detail, detail), STRENGTH_SIGMA);
  const { values } = strength;
  let squares = 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    squares += values[i];
    values[i] = Math.sqrt(values[i]);
    total += values[i];
  }
  // Weighting each cell by its own strength leaves the background out, however much of it there is.
  const typical = total > 0 ? squares / total : 0;
  const floor = NOISE_FLOOR * typical + 0.01;
  const gains = values.map((value) => GAIN / (value + floor));
  return { normalised: scaleCells(detail, gains), strength, typical };
}
