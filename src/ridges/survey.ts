import type { Plane } from "../../bindings/ridges/filters.js";
import { above, both } from "../../bindings/ridges/masks.js";
import type { GreyImage, Mask } from "../core/types.js";
import { type Contrast, evenContrast } from "./contrast.js";
import { estimateFlow, type Flow, orderOf } from "./flow.js";
import { estimateFrequency, type RidgeFrequency } from "./frequency.js";
import { mainParts } from "./parts.js";
import { rounded } from "./region.js";

/** A first look at an image at 500 dpi: enough to tell whether it is a print, and at that resolution. */
export interface Survey {
  image: GreyImage;
  contrast: Contrast;
  /** The large parts of the image that have ridge-sized detail in an orderly flow. */
  region: Mask;
  flow: Flow;
  order: Plane;
  frequency: RidgeFrequency;
}

// The faint parts of a dry print have a quarter of the strength of its clear parts; the background has less.
const LEAST_STRENGTH = 0.25;
// In grey levels: rounding to whole levels leaves this much detail in a smooth gradient.
const ROUNDING_NOISE = 0.05;
// About one ridge period, in pixels: a notch narrower than that is a crease, not background.
const OUTLINE_SIGMA = 8;

// Below this order the flow is that of a noisy background or a smudge.
const LEAST_ORDER = 0.8;

export function survey(image: GreyImage): Survey {
  const contrast = evenContrast(image);
  const flow = estimateFlow(contrast.normalised);
  const order = orderOf(flow);
  const textured = above(contrast.strength, LEAST_STRENGTH * contrast.typical + ROUNDING_NOISE);
  const region = mainParts(rounded(both(textured, above(order, LEAST_ORDER)), OUTLINE_SIGMA));
  return { image, contrast, region, flow, order, frequency: estimateFrequency(contrast.normalised, flow, region) };
}
