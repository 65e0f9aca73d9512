import type { Plane } from "../../bindings/ridges/filters.js";
import { directionsOf } from "../../bindings/ridges/flow.js";
import { signaturePeaks } from "../../bindings/ridges/waves.js";
import { median } from "../core/summary.js";
import type { Mask } from "../core/types.js";
import { cellCentre, smooth, zerosLike } from "./cells.js";
import type { Flow } from "./flow.js";

export interface RidgeFrequency {
  /** Ridges a pixel in each cell. */
  cells: Plane;
  /** The median ridge period in pixels, where the ridges are clear. */
  period: number;
  /** The share of the region where they are. */
  clearShare: number;
}

// Periods from 3.6 to 33 pixels: wide enough to measure a print whose resolution is not what it seems.
const SEARCH = { lowest: 0.03, highest: 0.28, bands: 26 };
// A signature every third cell: the windows still overlap.
const SITE_GAP = 3;
/** The ridge period of an adult's print at 500 dpi, in pixels. */
export const USUAL_PERIOD = 9;
/** Adults' median ridge periods at 500 dpi run from 6.4 to 11.7 pixels in FVC2002 and the thesis's print. */
export const isAdultPeriod = (period: number): boolean => period >= 6 && period <= 12.5;

// Ridges are clear where one wave holds this share of the signature's power, and the gradients agree this well.
const CLEAR_PURITY = 0.6;
const CLEAR_COHERENCE = 0.3;
// Over a print the log frequency stays within about this of its median; a site far from it has caught a harmonic.
const LOG_SPREAD = 0.3;
// Stripes of many widths, as in a photograph or in text, do not keep this close to their median.
const REGULAR_SPREAD = 0.2;
// The frequency changes slowly: the window is three ridges wide.
const SIGMA = 14;
// The weight of the median, which takes over where no site nearby is clear.
const MEDIAN_WEIGHT = 0.0003;

/**
 * Ridge frequency from x-signatures (Wieditz 2021, 6.2). The period is that of the signature's strongest wave, which
 * pores and noise do not move as they would a count of peaks.
 */
export function estimateFrequency(ridges: Plane, flow: Flow, region: Mask): RidgeFrequency {
  const { dx, dy } = directionsOf(flow);
  const cellOfSite: number[] = [];
  const sites: number[] = [];
  for (let row = 1; row < region.height; row += SITE_GAP) {
    for (let column = 1; column < region.width; column += SITE_GAP) {
      const cell = row * region.width + column;
      if (!region.values[cell]) continue;
      cellOfSite.push(cell);
      sites.push(cellCentre(column), cellCentre(row), dx[cell], dy[cell]);
    }
  }
  const peaks = signaturePeaks(ridges, sites, SEARCH);
  const clear = cellOfSite.flatMap((cell, site) =>
    peaks[2 * site + 1] > CLEAR_PURITY && flow.coherence.values[cell] > CLEAR_COHERENCE ? peaks[2 * site] : [],
  );
  const overall = clear.length > 0 ? median(clear) : 1 / USUAL_PERIOD;

  const weights = zerosLike(region);
  const weighted = zerosLike(region);
  for (const [site, cell] of cellOfSite.entries()) {
    const frequency = peaks[2 * site];
    if (frequency === 0) continue;
    const plausibility = Math.exp(-0.5 * (Math.log(frequency / overall) / LOG_SPREAD) ** 2);
    weights.values[cell] = peaks[2 * site + 1] ** 4 * flow.coherence.values[cell] * plausibility;
    weighted.values[cell] = weights.values[cell] * frequency;
  }
  const cells = smooth(weighted, SIGMA);
  const total = smooth(weights, SIGMA).values;
  for (let i = 0; i < total.length; i++)
    cells.values[i] = (cells.values[i] + MEDIAN_WEIGHT * overall) / (total[i] + MEDIAN_WEIGHT);
  const regular = clear.filter((frequency) => Math.abs(Math.log(frequency / overall)) < REGULAR_SPREAD);
  return { cells, period: 1 / overall, clearShare: regular.length / Math.max(cellOfSite.length, 1) };
}
