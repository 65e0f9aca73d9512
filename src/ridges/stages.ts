import { type Skeleton, skeletonise } from "../../bindings/ridges/skeleton.js";
import type { Mask, Minutia } from "../core/types.js";
import { smooth } from "./cells.js";
import { type Enhancement, enhance } from "./enhance.js";
import { findMinutiae } from "./minutiae.js";
import { above, depthInside, mainParts } from "./region.js";
import type { Survey } from "./survey.js";

export interface Stages extends Enhancement {
  /** The cells where ridges can be read. */
  readable: Mask;
  skeleton: Skeleton;
  minutiae: Minutia[];
}

// Filtered noise correlates about 0.35 with its source, and clear ridges about 0.9.
const READABLE_CLARITY = 0.45;
// One ridge period, in pixels, so that a minutia's own dip in clarity does not cut it out.
const READABLE_SIGMA = 8;

/** Enhancement, binarisation, thinning and minutiae, all at 500 dpi. */
export function readRidges(first: Survey): Stages {
  const { ridges, flow, clarity } = enhance(first);
  const clear = above(smooth(clarity, READABLE_SIGMA), READABLE_CLARITY);
  for (let i = 0; i < clear.values.length; i++) clear.values[i] &= first.region.values[i];
  const readable = mainParts(clear);
  const skeleton = skeletonise(ridges, 1);
  const minutiae = findMinutiae(skeleton, skeletonise(ridges, -1), { flow, clarity, depth: depthInside(readable) });
  return { ridges, flow, clarity, readable, skeleton, minutiae };
}
