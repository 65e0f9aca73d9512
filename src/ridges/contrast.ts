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

// The detail between these two blurs has periods of about 5 to 13 pixels: ridges, without pores or shading. A wider band
// lets in the blotches of wet and dry prints.
const FINE_SIGMA = 1.15;
const COARSE_SIGMA = 2.2;
// Most of a ridge period: over less, strength ripples with the ridges and with the gaps of a dry print.
const STRENGTH_SIGMA = 6;
// Detail fainter than this share of the typical strength is mostly noise, and is not amplified in full.
const NOISE_FLOOR = 0.15;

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
  const gains = values.map((value) => 1 / (value + floor));
  return { normalised: scaleCells(detail, gains), strength, typical };
}
