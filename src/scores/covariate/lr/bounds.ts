// Bounds on the likelihood ratio that depend on the covariates.

import { elub, type LrBounds } from "../../check/elub.js";
import { coarsen } from "../../input/cells.js";
import { picked } from "../../input/rows.js";
import type { CheckedScores } from "../../input/scores.js";
import { classSizes, pooled, tallyOf } from "../../input/tally.js";
import { distance, type Patchwork, type Place, patchesNear } from "../local/patches.js";

/** The bounds at the centre of one patch. */
export interface LocalBounds extends Place, LrBounds {}

// A ratio of L takes about L pairs to bear out, so bounds need more neighbours than a check does.
const NEIGHBOURS = { share: 1 / 3, least: 100 };
// Cells this fine move a bound by less than its rounding.
const BOUNDS_RESOLUTION = 200;
const NO_SUPPORT = { lower: 0, upper: 0 };

/** The ELUB of the held-out ratios of the pairs near each patch, within those of all the pairs. */
export function localBoundsOf(
  { genuine }: CheckedScores,
  { patches, members }: Patchwork,
  heldOut: Float64Array,
  overall: LrBounds,
): LocalBounds[] {
  const tallies = members.map((rows) =>
    coarsen(tallyOf({ scores: picked(heldOut, rows), genuine: picked(genuine, rows) }), BOUNDS_RESOLUTION),
  );
  return patches.map(({ subgroup, centre }) => {
    const near = pooled(
      patchesNear(patches, { subgroup, centre }, NEIGHBOURS.share, NEIGHBOURS.least).map((p) => tallies[p]),
    );
    const { lower, upper } = classSizes(near).includes(0) ? NO_SUPPORT : elub(near);
    return { subgroup, centre, lower: Math.max(lower, overall.lower), upper: Math.min(upper, overall.upper) };
  });
}

/** The bounds of the patch nearest a place. A combination of levels that no pair has supports no ratio but 1. */
export function boundsAt(all: readonly LocalBounds[], place: Place): LrBounds {
  const gap = ({ centre }: Place): number => distance(centre, place.centre);
  const own = all.filter(({ subgroup }) => subgroup === place.subgroup);
  const { lower, upper } = own.length > 0 ? own.reduce((a, b) => (gap(b) < gap(a) ? b : a)) : NO_SUPPORT;
  return { lower, upper };
}
