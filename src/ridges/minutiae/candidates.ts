import type { Plane } from "../../../bindings/ridges/filters.js";
import type { Minutia } from "../../core/types.js";
import { meanInside, smooth, valueAt } from "../cells.js";
import type { Survey } from "../survey/survey.js";
import type { Enhancement } from "./enhance.js";
import type { Tip } from "./tips.js";

/** A tip that may be a minutia, with the measurements from which its quality is told. */
export interface Candidate extends Omit<Minutia, "quality"> {
  features: number[];
}

// Tips that face each other within a ridge period, in pixels, are a broken ridge or a bridge.
const GAP = 10;
// Tips within half a period are one minutia seen twice.
const TWIN_DISTANCE = 5;
const FACING_COSINE = -0.5;
// Further apart, neighbours are still suspect, under a Gaussian of this many pixels.
const NEIGHBOUR_SIGMA = 15;
// Past this many pixels from the edge, depth no longer makes a minutia surer.
const SAFE_DEPTH = 40;
// The surroundings of a tip, in pixels: a ridge period each way, in which its own dip in sureness counts for little.
const AROUND_SIGMA = 11;

/** How nearly another tip faces this one, and how crowded it is; undefined if its neighbours show it to be false. */
function neighboursOf(tips: readonly Tip[], index: number): [facing: number, crowd: number] | undefined {
  const tip = tips[index];
  let facing = 0;
  let crowd = 0;
  for (let other = 0; other < tips.length; other++) {
    const distance2 = (tip.x - tips[other].x) ** 2 + (tip.y - tips[other].y) ** 2;
    if (other === index || distance2 > (3 * NEIGHBOUR_SIGMA) ** 2) continue;
    const faces = Math.cos(tip.angle - tips[other].angle) < FACING_COSINE;
    if (faces ? distance2 < GAP ** 2 : distance2 < TWIN_DISTANCE ** 2 && other < index) return undefined;
    const nearness = Math.exp(-distance2 / (2 * NEIGHBOUR_SIGMA ** 2));
    if (faces) facing = Math.max(facing, nearness);
    crowd += nearness;
  }
  return [facing, crowd];
}

/** Each feature is of order 1. A change to them needs the quality model trained again. */
export function candidatesOf(tips: readonly Tip[], first: Survey, { clarity, coherence }: Enhancement): Candidate[] {
  const { contrast, network, region, sureness, flow, frequency } = first;
  const surenessAround = smooth(sureness, AROUND_SIGMA);
  const clutterAround = smooth(network.clutter, AROUND_SIGMA / 2);
  const meanSureness = meanInside(region, sureness);
  const meanStrength = meanInside(region, contrast.strength);
  return tips.flatMap(({ x, y, angle, type, depth, bend, length }, index) => {
    const neighbours = neighboursOf(tips, index);
    const here = (plane: Plane): number => valueAt(plane, x, y);
    // Under a line or a letter the ridges are only a guess. A stricter rule drops true minutiae of bold, creased ridges.
    if (!neighbours || here(network.clutter) > 0) return [];
    // A true minutia has clear ridges both ways along it: one more on this side than on that.
    const along = (plane: Plane, steps: number): number =>
      valueAt(plane, x + steps * AROUND_SIGMA * Math.cos(angle), y - steps * AROUND_SIGMA * Math.sin(angle));
    const features = [
      here(sureness),
      along(sureness, 1),
      along(sureness, -1),
      here(surenessAround),
      meanSureness,
      here(clarity),
      here(coherence),
      here(flow.coherence),
      Math.tanh(here(network.finger) / 6),
      Math.tanh(here(clutterAround) / 6),
      Math.tanh(along(network.clutter, -0.5) / 6),
      Math.log(here(contrast.strength) / meanStrength),
      Math.log(here(frequency.cells) * frequency.period),
      Math.min(depth / SAFE_DEPTH, 1),
      bend,
      length,
      ...neighbours,
    ];
    return { x, y, angle, type, features };
  });
}
