// Two patterns in one place: a print on another print, or on stripes or the grain of wood.
import { runNetwork } from "../../../bindings/network/network.js";
import { minus, plus, roots, times, total } from "../../../bindings/ridges/arithmetic.js";
import { CELL, poolProducts } from "../../../bindings/ridges/cells.js";
import type { Plane } from "../../../bindings/ridges/filters.js";
import { directionsOf } from "../../../bindings/ridges/flow.js";
import { above, both } from "../../../bindings/ridges/masks.js";
import { smoothedAlong } from "../../../bindings/ridges/waves.js";
import type { GreyImage } from "../../core/types.js";
import { logistic, smooth } from "../cells.js";
import { flowOf } from "../fields/flow.js";
import { evenContrast } from "./contrast.js";
import { mainParts } from "./parts.js";
import type { Survey } from "./survey.js";
import { cropped } from "./window.js";

/** Another print, a pattern that runs on beyond the finger, or a hint of either that is too weak for a warning. */
export type SecondPattern = "print" | "background" | "hint";

// Each measure below is a level that so many cells reach, once it is averaged over about a ridge period, in pixels.
const SIGMA = 10;
// The network's chance of two patterns is enough where it is plain. An eighth of clean prints are suspect, as creases
// and rows of pores cross their ridges, and are read again to tell.
const PLAIN = { level: 0.6, cells: 400 };
const SUSPECT = { level: 0.17, cells: 400 };
// Where a print lies mostly along another, or beside it, only a small patch shows both.
const HINT = { level: 0.3, cells: 60 };
// About 1% of clean, dry and wet training prints show crossing ridges this strong.
const CROSSING = { level: 0.15, cells: 120 };
// Smoothing along the ridges by this many pixels keeps them, and wipes out whatever crosses them at over 30 degrees.
const ALONG_SIGMA = 6;
// A finger touches under this share of the image's edge, unless it fills a small sensor.
const EDGE_SHARE = 0.5;
// Nor does it fill a square of 22 mm to its corners.
const FILLED = { edgeShare: 0.85, cells: 12_000 };
// On a background, the finger is where the chance of two patterns, averaged over three ridges, is this.
const ON_FINGER = { chance: 0.25, sigma: 20 };
// A cut that left fewer cells than this, a square of 6 mm, would leave nothing to compare.
const LEAST_CELLS = 900;

const reaches = (plane: Plane, { level, cells }: typeof SUSPECT): boolean =>
  total(above(smooth(plane, SIGMA), level)) >= cells;

/** How plainly each cell shows ridges that cross the survey's own, once those are taken out of the image. */
function crossingRidges({ image, window, flow, region }: Survey): Plane {
  const { width, height, pixels } = cropped(image, window);
  const grey = { width, height, values: pixels };
  const sigmas = new Float32Array(region.values.length).fill(ALONG_SIGMA);
  const left = plus(minus(grey, smoothedAlong(grey, { ...directionsOf(flow), sigmas })), 150);
  const rest: GreyImage = { width, height, pixels: new Uint8Array(new Uint8ClampedArray(left.values).buffer) };
  const { normalised, strength } = evenContrast(rest);
  const second = runNetwork(rest, normalised, strength);
  const { cosines, sines } = flowOf(second);
  const crosses = above(minus(0.75, plus(times(cosines, flow.cosines), times(sines, flow.sines))), 0);
  return times(poolProducts(second.ridges, second.ridges), crosses);
}

/** The share of the image's edge that the region touches. */
function edgeShare({ image, window, region: { width, height, values } }: Survey): number {
  let touching = 0;
  for (let x = 0; x < width; x++) {
    if (window.y === 0) touching += values[width + x];
    if (window.y + window.height + CELL > image.height) touching += values[(height - 2) * width + x];
  }
  for (let y = 0; y < height; y++) {
    if (window.x === 0) touching += values[y * width + 1];
    if (window.x + window.width + CELL > image.width) touching += values[(y + 1) * width - 2];
  }
  return touching / (2 * (width + height));
}

/**
 * What the second pattern is, if there is one, and the survey without any background. `isChosen` says
 * that an examiner gave the region, and so has said where the finger ends.
 */
export function withoutSecondPattern(first: Survey, isChosen: boolean): { survey: Survey; pattern?: SecondPattern } {
  const { region, network } = first;
  const chance = times(logistic(network.overlap), region);
  const crossed =
    reaches(chance, SUSPECT) &&
    (reaches(chance, PLAIN) || reaches(times(crossingRidges(first), roots(chance)), CROSSING));
  const edge = isChosen ? 0 : edgeShare(first);
  const runsOn = crossed ? edge > EDGE_SHARE : edge > FILLED.edgeShare && total(region) > FILLED.cells;
  // Where two prints cross, the network follows the stronger. Cutting those cells out loses more true pairs than it saves.
  if (!runsOn) return { survey: first, pattern: crossed ? "print" : reaches(chance, HINT) ? "hint" : undefined };
  const kept = mainParts(both(region, above(smooth(chance, ON_FINGER.sigma), ON_FINGER.chance)));
  return { survey: total(kept) < LEAST_CELLS ? first : { ...first, region: kept }, pattern: "background" };
}
