import { above, both, depthInside } from "../../bindings/ridges/masks.js";
import { type Skeleton, skeletonise } from "../../bindings/ridges/skeleton.js";
import type { Mask, Minutia } from "../core/types.js";
import { smooth } from "./cells.js";
import { type Enhancement, enhance } from "./enhance.js";
import { trueMinutiae } from "./minutiae.js";
import { mainParts } from "./parts.js";
import type { Survey } from "./survey.js";
import { tipsOf } from "./tips.js";

export interface Stages extends Enhancement {
  /** The cells where ridges can be read. */
  readable: Mask;
  skeleton: Skeleton;
  minutiae: Minutia[];
}

// Filtered noise correlates about 0.35 with its source, and clear ridges about 0.9.
const READABLE_CLARITY = 0.4;
// One ridge period, in pixels, so that a minutia's own dip in clarity does not cut it out.
const READABLE_SIGMA = 8;

/** Enhancement, binarisation, thinning and minutiae, all at 500 dpi. */
export function readRidges(first: Survey): Stages {
  const { ridges, flow, clarity } = enhance(first);
  const wide = smooth(clarity, READABLE_SIGMA);
  const clear = above(wide, READABLE_CLARITY);
  const readable = mainParts(both(clear, first.region));
  const [skeleton, valleys] = skeletonise(ridges);
  const depths = depthInside(readable);
  // A ridge ends at a tip of the ridges' skeleton, and forks at a tip of the valleys'.
  const tips = [...tipsOf(skeleton, "ending", flow, depths), ...tipsOf(valleys, "bifurcation", flow, depths)];
  const minutiae = trueMinutiae(tips, first, wide);
  return { ridges, flow, clarity, readable, skeleton, minutiae };
}
