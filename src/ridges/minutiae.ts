import type { Plane } from "../../bindings/ridges/filters.js";
import type { Minutia } from "../core/types.js";
import { valueAt } from "./cells.js";
import type { Survey } from "./survey.js";
import type { Tip } from "./tips.js";

// Tips that face each other within a ridge period, in pixels, are a broken ridge or a bridge.
const GAP = 10;
// Tips within half a period are one minutia seen twice.
const TWIN_DISTANCE = 5;
const FACING_COSINE = -0.5;
// Further apart, facing tips are still suspect, under a Gaussian of this many pixels.
const FACING_SIGMA = 15;
// Past this many pixels from the edge, depth no longer makes a minutia surer.
const SAFE_DEPTH = 32;
// A logistic regression of whether other impressions show the tip too, fitted on FVC2002 DB1 and DB3 and degraded copies.
const LOG_ODDS = {
  base: -7.43,
  clarity: 5.27,
  clearShare: 2.4,
  order: 3.12,
  logStrength: 1.07,
  depth: 1.62,
  bend: -1.23,
  facing: -2.39,
};
// A tip that repeats less often than this, in percent, does the matcher more harm than good.
const LEAST_QUALITY = 30;

/** How nearly another tip faces this one, from 0 to 1; undefined if its neighbours show it to be false. */
function facingOf(tips: readonly Tip[], index: number): number | undefined {
  const tip = tips[index];
  let facing = 0;
  for (let other = 0; other < tips.length; other++) {
    const distance2 = (tip.x - tips[other].x) ** 2 + (tip.y - tips[other].y) ** 2;
    if (other === index || distance2 > (3 * FACING_SIGMA) ** 2) continue;
    const faces = Math.cos(tip.angle - tips[other].angle) < FACING_COSINE;
    if (faces ? distance2 < GAP ** 2 : distance2 < TWIN_DISTANCE ** 2 && other < index) return undefined;
    if (faces) facing = Math.max(facing, Math.exp(-distance2 / (2 * FACING_SIGMA ** 2)));
  }
  return facing;
}

/** The tips that are likely to be minutiae, each with the chance, in percent, that another impression shows it. */
export function trueMinutiae(tips: readonly Tip[], { contrast, order, frequency }: Survey, clarity: Plane): Minutia[] {
  return tips.flatMap(({ x, y, angle, type, depth, bend }, index) => {
    const facing = facingOf(tips, index);
    if (facing === undefined) return [];
    const logOdds =
      LOG_ODDS.base +
      LOG_ODDS.clarity * valueAt(clarity, x, y) +
      LOG_ODDS.clearShare * frequency.clearShare +
      LOG_ODDS.order * valueAt(order, x, y) +
      LOG_ODDS.logStrength * Math.log(valueAt(contrast.strength, x, y) / contrast.typical) +
      LOG_ODDS.depth * Math.min(depth / SAFE_DEPTH, 1) +
      LOG_ODDS.bend * bend +
      LOG_ODDS.facing * facing;
    const quality = Math.round(100 / (1 + Math.exp(-logOdds)));
    return quality >= LEAST_QUALITY ? { x, y, angle, type, quality } : [];
  });
}
