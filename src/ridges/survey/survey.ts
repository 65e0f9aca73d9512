import { type NetworkOutput, runNetwork } from "../../../bindings/network/network.js";
import { total } from "../../../bindings/ridges/arithmetic.js";
import { poolProducts } from "../../../bindings/ridges/cells.js";
import type { Plane } from "../../../bindings/ridges/filters.js";
import { above, both } from "../../../bindings/ridges/masks.js";
import type { Area } from "../../core/region.js";
import type { GreyImage, Mask, Rectangle } from "../../core/types.js";
import { cellCentre, smooth } from "../cells.js";
import { type Flow, flowOf } from "../fields/flow.js";
import { estimateFrequency, type RidgeFrequency } from "../fields/frequency.js";
import { type Contrast, evenContrast } from "./contrast.js";
import { locatePrints } from "./locate.js";
import { mainParts } from "./parts.js";
import { withoutResidue } from "./residue.js";
import { softened } from "./soften.js";
import { cropped, trimmed, widened } from "./window.js";

/** A first look at an image at 500 dpi: where its ridges are, how they run, and how far apart. */
export interface Survey {
  image: GreyImage;
  /** The part of the image that every plane below covers. */
  window: Rectangle;
  contrast: Contrast;
  network: NetworkOutput;
  /** The cells of the finger. */
  region: Mask;
  /** The mean square of the restored ridges round each cell: over 0.5 where they are plain, and 0 where they are lost. */
  sureness: Plane;
  /** The number of the region's cells whose ridges are sure, and their share of it. */
  sureCells: number;
  sureShare: number;
  /** The number of cells whose ridges were left out as a likely residue. */
  faintCells: number;
  flow: Flow;
  frequency: RidgeFrequency;
}

/** The least width and height of a print at 500 dpi: five ridges. */
export const LEAST_SIDE = 48;
// Half a ridge period, in pixels, evens the outline and keeps a cut edge where it is.
const OUTLINE_SIGMA = 4;
// Sureness is averaged over most of a period, so that it does not ripple with the ridges.
const SURENESS_SIGMA = 5;
// Ridges restored at half their full amplitude are right far more often than not.
const SURE = 0.17;
// Textures, lettering and noise leave fewer sure cells than this, a patch five ridges square.
const LEAST_SURE_CELLS = 130;
// Noise, or a print at a wrong scale, can leave more, in scattered patches. But the network is never convinced by it: even
// the poorest training prints have six times this many sure cells with these log odds of a finger.
const PATCHY_SHARE = 0.5;
const CONVINCED = { logOdds: 4, cells: 25 };

function windowOf(image: GreyImage, area: Area | undefined): Rectangle | undefined {
  const chosen = widened(area?.bounds ?? { x: 0, y: 0, width: image.width, height: image.height }, image);
  const inked = trimmed(image, chosen);
  const window = inked && locatePrints(image, widened(inked, image));
  return window && Math.min(window.width, window.height) >= LEAST_SIDE ? window : undefined;
}

function keepWithin({ width, values }: Mask, area: Area, window: Rectangle): void {
  for (let cell = 0; cell < values.length; cell++) {
    const [x, y] = [window.x + cellCentre(cell % width), window.y + cellCentre(Math.floor(cell / width))];
    if (values[cell] && !area.contains(x, y)) values[cell] = 0;
  }
}

/** Undefined where the image, or the chosen area of it, shows no friction ridges. */
export function survey(image: GreyImage, area?: Area, binarised = false): Survey | undefined {
  const window = windowOf(image, area);
  if (!window) return undefined;
  const part = binarised ? softened(cropped(image, window)) : cropped(image, window);
  const contrast = evenContrast(part);
  const network = runNetwork(part, contrast.normalised, contrast.strength);
  const onFinger = above(smooth(network.finger, OUTLINE_SIGMA), 0);
  if (area) keepWithin(onFinger, area, window);
  const sureness = smooth(poolProducts(network.ridges, network.ridges), SURENESS_SIGMA);
  const flow = flowOf(network);
  // What an examiner has chosen is the finger, however faint.
  const { kept, faintCells } = area
    ? { kept: onFinger, faintCells: 0 }
    : withoutResidue(onFinger, contrast, network.ridges, sureness, flow);
  const region = mainParts(kept);
  const sure = both(region, above(sureness, SURE));
  const sureCells = total(sure);
  const sureShare = sureCells / total(region);
  if (sureCells < LEAST_SURE_CELLS) return undefined;
  if (sureShare < PATCHY_SHARE && total(both(sure, above(network.finger, CONVINCED.logOdds))) < CONVINCED.cells)
    return undefined;
  const frequency = estimateFrequency(network, flow, region, sureness);
  return {
    image,
    window,
    contrast,
    network,
    region,
    sureness,
    sureCells,
    sureShare,
    faintCells,
    flow,
    frequency,
  };
}
