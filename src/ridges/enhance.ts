import { poolProducts, scaleCells } from "../../bindings/ridges/cells.js";
import type { Plane } from "../../bindings/ridges/filters.js";
import { directionsOf } from "../../bindings/ridges/flow.js";
import { gaborFilter } from "../../bindings/ridges/waves.js";
import { smooth } from "./cells.js";
import { estimateFlow, type Flow } from "./flow.js";
import type { Survey } from "./survey.js";
import { waveTaps } from "./wave.js";

export interface Enhancement {
  /** Positive on a ridge, negative in a valley, and 0 outside the print. */
  ridges: Plane;
  flow: Flow;
  /** Each cell's correlation between the image and the filtered ridges. */
  clarity: Plane;
}

// The Gaussian along the ridge, in pixels: short where ridges are clear, to keep the minutiae, and long where they are
// poor, to bridge gaps. The second pass has a surer flow, and can follow it further.
const FIRST_CLEAR = 3.5;
const FIRST_POOR = 5;
const SECOND_CLEAR = 3;
const SECOND_POOR = 8;
// The Gaussian across the ridges, in periods: wider would move minutiae, and narrower would let pores through.
const ACROSS_SIGMA = 0.4;
// A tap on each crest and trough also passes a third of the period, but the band-pass has left nothing that fine.
const TAPS_PER_PERIOD = 2;
// Clarity and strength are averaged over most of a ridge period, in pixels.
const LOCAL_SIGMA = 8;
// A twentieth of the amplitude of clear ridges: what is fainter after the first pass is not raised to their level.
const AMPLITUDE_FLOOR = 0.05;

/** Gabor enhancement (Wieditz 2021, 6.1) in two passes. The second follows the flow of the first's cleaner ridges. */
export function enhance({ contrast: { normalised }, region, flow: firstFlow, frequency }: Survey): Enhancement {
  const frequencies = frequency.cells.values.map((value, i) => value * region.values[i]);
  const taps = waveTaps(ACROSS_SIGMA, TAPS_PER_PERIOD);
  const filter = (plane: Plane, flow: Flow, clear: number, poor: number): Plane => {
    const sigmas = firstFlow.coherence.values.map(
      (coherence, i) => region.values[i] * (poor + (clear - poor) * coherence),
    );
    return gaborFilter(plane, { ...directionsOf(flow), sigmas, frequencies, taps });
  };
  const localMean = (a: Plane, b: Plane): Plane => smooth(poolProducts(a, b), LOCAL_SIGMA);

  const first = filter(normalised, firstFlow, FIRST_CLEAR, FIRST_POOR);
  const filteredPower = localMean(first, first).values;
  const originalPower = localMean(normalised, normalised).values;
  const clarity = localMean(first, normalised);
  for (let i = 0; i < filteredPower.length; i++) {
    clarity.values[i] /= Math.sqrt(filteredPower[i] * originalPower[i]) + 2 * AMPLITUDE_FLOOR ** 2;
  }

  const even = scaleCells(
    first,
    filteredPower.map((power) => 1 / (Math.sqrt(power) + AMPLITUDE_FLOOR)),
  );
  const flow = estimateFlow(even);
  return { ridges: filter(even, flow, SECOND_CLEAR, SECOND_POOR), flow, clarity };
}
