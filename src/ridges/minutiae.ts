import type { Skeleton } from "../../bindings/ridges/skeleton.js";
import type { Minutia } from "../core/types.js";
import { type Surroundings, type Tip, tipsOf } from "./tips.js";

// Tips that face each other within a ridge period, in pixels, are a broken ridge or a bridge.
const GAP = 10;
// Tips within half a period are one minutia seen twice.
const TWIN_DISTANCE = 5;
const FACING_COSINE = -0.5;
// The Gaussians, in pixels, under which other tips crowd a tip or face it.
const CROWD_SIGMA = 20;
const FACING_SIGMA = 15;
// Past this many pixels from the edge, depth no longer makes a minutia surer.
const SAFE_DEPTH = 32;
// A logistic regression of whether other impressions show the minutia too, fitted on FVC2002 DB1 and DB3.
const LOG_ODDS = { base: -2.66, clarity: 5.51, depth: 1.84, bend: -3.2, crowd: -0.3, facing: -1.69 };
// A tip that repeats less often than this, in percent, is more often noise than a minutia.
const LEAST_QUALITY = 30;

/** The chance, in percent, that another impression shows the tip; 0 for a false minutia. */
function qualityOf(tips: readonly Tip[], index: number): number {
  const tip = tips[index];
  let crowd = 0;
  let facing = 0;
  for (let other = 0; other < tips.length; other++) {
    const distance2 = (tip.x - tips[other].x) ** 2 + (tip.y - tips[other].y) ** 2;
    if (other === index || distance2 > 5 * CROWD_SIGMA ** 2) continue;
    const faces = Math.cos(tip.angle - tips[other].angle) < FACING_COSINE;
    if (faces ? distance2 < GAP ** 2 : distance2 < TWIN_DISTANCE ** 2 && other < index) return 0;
    crowd += Math.exp(-distance2 / (2 * CROWD_SIGMA ** 2));
    if (faces) facing = Math.max(facing, Math.exp(-distance2 / (2 * FACING_SIGMA ** 2)));
  }
  const logOdds =
    LOG_ODDS.base +
    LOG_ODDS.clarity * tip.clarity +
    LOG_ODDS.depth * Math.min(tip.depth / SAFE_DEPTH, 1) +
    LOG_ODDS.bend * tip.bend +
    LOG_ODDS.crowd * crowd +
    LOG_ODDS.facing * facing;
  return Math.round(100 / (1 + Math.exp(-logOdds)));
}

/** A ridge ends at a tip of the ridges' skeleton, and forks at a tip of the valleys'. */
export function findMinutiae(ridges: Skeleton, valleys: Skeleton, around: Surroundings): Minutia[] {
  const tips = [...tipsOf(ridges, "ending", around), ...tipsOf(valleys, "bifurcation", around)];
  return tips
    .map(({ x, y, angle, type }, index) => ({ x, y, angle, type, quality: qualityOf(tips, index) }))
    .filter(({ quality }) => quality >= LEAST_QUALITY);
}
