import { minus, over, plus, roots, times } from "../../../bindings/ridges/arithmetic.js";
import { addScaledCells, poolMoments, scaleCells } from "../../../bindings/ridges/cells.js";
import type { Plane } from "../../../bindings/ridges/filters.js";
import { directionsOf } from "../../../bindings/ridges/flow.js";
import { gaborFilter } from "../../../bindings/ridges/waves.js";
import { logistic, smooth } from "../cells.js";
import { estimateFlow, type Flow } from "../fields/flow.js";
import type { Survey } from "../survey/survey.js";
import { waveTaps } from "./gabor-taps.js";

export interface Enhancement {
  /** Positive on a ridge, negative in a valley, and 0 outside the print. */
  ridges: Plane;
  flow: Flow;
  /** How parallel the gradients are in each cell, from 0 to 1, once the clutter is gone. */
  coherence: Plane;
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
// A tap on each crest and trough also passes a third of the period, of which the image has little.
const TAPS_PER_PERIOD = 2;
// Clarity and strength are averaged over most of a ridge period, in pixels.
const LOCAL_SIGMA = 8;
// A twentieth of the amplitude of clear ridges: what is fainter after the first pass is not raised to their level.
const AMPLITUDE_FLOOR = 0.05;
// The image itself keeps tight turns that the network smooths over, so it has twice the weight where it is clean.
const IMAGE_WEIGHT = 2;
// A line outweighs the ridges under it, so a cell is half given up already at these log odds of clutter.
const CLUTTER_DOUBT = -1;

/** The restored ridges, with the image's own detail added where it lies on the finger and nothing covers it. */
function withoutClutter({ network: { ridges, finger, clutter }, contrast, region }: Survey): Plane {
  const clean = times(logistic(minus(CLUTTER_DOUBT, clutter)), logistic(finger));
  return addScaledCells(ridges, contrast.normalised, times(times(clean, region), IMAGE_WEIGHT).values);
}

/** Gabor enhancement (Wieditz 2021, 6.1) in two passes. The second follows the flow of the first's cleaner ridges. */
export function enhance(survey: Survey): Enhancement {
  const { contrast, network, region, frequency } = survey;
  const source = withoutClutter(survey);
  const firstFlow = estimateFlow(source, network);
  const { coherence } = firstFlow;
  const frequencies = times(frequency.cells, region).values;
  const taps = waveTaps(ACROSS_SIGMA, TAPS_PER_PERIOD);
  const filter = (plane: Plane, flow: Flow, clear: number, poor: number): Plane => {
    const sigmas = times(plus(times(coherence, clear - poor), poor), region).values;
    return gaborFilter(plane, { ...directionsOf(flow), sigmas, frequencies, taps });
  };

  const first = filter(source, firstFlow, FIRST_CLEAR, FIRST_POOR);
  const [power, shared, imagePower] = poolMoments(first, contrast.normalised).map((cells) =>
    smooth(cells, LOCAL_SIGMA),
  );
  const amplitude = roots(power);
  const clarity = over(shared, plus(times(amplitude, roots(imagePower)), 2 * AMPLITUDE_FLOOR ** 2));

  const even = scaleCells(first, over(1, plus(amplitude, AMPLITUDE_FLOOR)).values);
  const flow = estimateFlow(even);
  return { ridges: filter(even, flow, SECOND_CLEAR, SECOND_POOR), flow, coherence, clarity };
}
