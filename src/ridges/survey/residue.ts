// An earlier finger leaves ridges as true as the print's own, and two prints from one sensor can share them. They are
// told apart only by being far fainter, so the outer part of a wide and very faint rim of the print itself is given up too.
import { minus, over, plus, roots, times, total } from "../../../bindings/ridges/arithmetic.js";
import { poolProducts } from "../../../bindings/ridges/cells.js";
import type { Plane } from "../../../bindings/ridges/filters.js";
import type { Doubled } from "../../../bindings/ridges/flow.js";
import { above, both } from "../../../bindings/ridges/masks.js";
import { ascending, mean, quantileOfSorted } from "../../core/summary.js";
import type { Mask } from "../../core/types.js";
import { meanInside, smooth } from "../cells.js";
import type { Contrast } from "./contrast.js";
import { partsWhere } from "./parts.js";

// The print's own contrast is that of its stronger cells, since a residue may be as large as the print.
const STRONG_QUANTILE = 0.85;
// Faint is under this share of it. At 0.55, inked prints lose so much that their errors double.
const FAINT = 0.4;
// A faint part is wide where it fills this share of a window of this many pixels. A print's fading rim is narrower.
const WIDE_SHARE = 0.85;
const WIDE_SIGMA = 14;
// From there it is followed while it fills this share, and given up as far as the window leaves a trace of that.
const NARROW_SHARE = 0.4;
const LEAST_TRACE = 0.1;
// Most of a ridge period, in pixels.
const AMPLITUDE_SIGMA = 6;
// A few hundred cells fix a quantile well enough.
const SAMPLE_STEP = 7;
// The flows on the two sides of a seam are each averaged over this many pixels, and count where both have this weight.
const SEAM_SIGMA = 8;
const SEAM_WEIGHT = 0.15;
// A part belongs to the print if their seam has this many cells, and the mean cosine of twice the turn there is this.
const LEAST_SEAM = 20;
const LEAST_COSINE = 0.85;
// Of a part that carries on the flow, a rim is kept: as far as this blur of the rest leaves this trace, which is three
// ridges. A residue can happen to run the same way, and so little of it does not make strangers agree.
const RIM_SIGMA = 18;
const RIM_TRACE = 0.05;

/** The grey levels from ridge to valley round each cell, without those of any line or grain over them. */
function amplitudeOf({ normalised, strength }: Contrast, restored: Plane, sureness: Plane): Plane {
  const amplitude = smooth(poolProducts(normalised, restored), AMPLITUDE_SIGMA);
  return times(amplitude, over(strength, roots(plus(sureness, 0.02))));
}

/** The connected pieces of `faint` whose ridges do not run on into those of the rest. */
function strangeParts(faint: Mask, rest: Mask, { cosines, sines }: Doubled): Mask {
  const flowIn = (side: Mask): Float32Array[] =>
    [cosines, sines].map((plane) => smooth(times(plane, side), SEAM_SIGMA).values);
  const [[x, y], [restX, restY]] = [flowIn(faint), flowIn(rest)];
  return partsWhere(faint, (cells) => {
    const cosinesOfTurns = cells.flatMap((i) => {
      const [own, other] = [Math.sqrt(x[i] ** 2 + y[i] ** 2), Math.sqrt(restX[i] ** 2 + restY[i] ** 2)];
      return Math.min(own, other) > SEAM_WEIGHT ? (x[i] * restX[i] + y[i] * restY[i]) / (own * other) : [];
    });
    return cosinesOfTurns.length < LEAST_SEAM || mean(cosinesOfTurns) < LEAST_COSINE;
  });
}

/** The region without its wide, faint and pale parts, and the number of their cells that do not carry on the print's flow. */
export function withoutResidue(
  region: Mask,
  contrast: Contrast,
  restored: Plane,
  sureness: Plane,
  flow: Doubled,
): { kept: Mask; faintCells: number } {
  const amplitude = amplitudeOf(contrast, restored, sureness);
  const sample: number[] = [];
  for (let i = 0; i < region.values.length; i += SAMPLE_STEP) if (region.values[i]) sample.push(amplitude.values[i]);
  const strong = quantileOfSorted(ascending(sample), STRONG_QUANTILE);
  // A smudge is faint too, but it is darker than the clear ridges, where a residue is paler.
  const clearTone = meanInside(both(region, above(amplitude, strong)), contrast.tone);
  const faint = both(both(region, above(minus(FAINT * strong, amplitude), 0)), above(contrast.tone, clearTone));
  const share = smooth(faint, WIDE_SIGMA);
  const wide = partsWhere(above(share, NARROW_SHARE), (cells) => cells.some((i) => share.values[i] > WIDE_SHARE));
  if (!wide.values.includes(1)) return { kept: region, faintCells: 0 };
  const doubted = both(faint, above(smooth(wide, WIDE_SIGMA), LEAST_TRACE));
  const rest = above(minus(region, doubted), 0);
  const strange = strangeParts(doubted, rest, flow);
  const beyondRim = above(minus(RIM_TRACE, smooth(above(smooth(rest, SEAM_SIGMA), 0.5), RIM_SIGMA)), 0);
  const givenUp = above(plus(strange, both(doubted, beyondRim)), 0);
  return { kept: above(minus(region, givenUp), 0), faintCells: total(strange) };
}
