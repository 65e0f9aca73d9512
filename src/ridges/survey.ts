import type { GreyImage, Mask } from "../core/types.js";
import { type Contrast, evenContrast } from "./contrast.js";
import { estimateFlow, type Flow } from "./flow.js";
import { estimateFrequency, type RidgeFrequency } from "./frequency.js";
import { above, mainParts, rounded } from "./region.js";

/** A first look at an image at 500 dpi: enough to tell whether it is a print, and at that resolution. */
export interface Survey {
  image: GreyImage;
  contrast: Contrast;
  /** The cells that have ridge-sized detail. */
  region: Mask;
  flow: Flow;
  frequency: RidgeFrequency;
}

// The faint parts of a dry print have a quarter of the strength of its clear parts; the background has less.
const LEAST_STRENGTH = 0.25;
// In grey levels: rounding to whole levels leaves this much detail in a smooth gradient.
const ROUNDING_NOISE = 0.05;
// About one ridge period, in pixels: a notch narrower than that is a crease, not background.
const OUTLINE_SIGMA = 8;

export function survey(image: GreyImage): Survey {
  const contrast = evenContrast(image);
  const region = mainParts(
    rounded(above(contrast.strength, LEAST_STRENGTH * contrast.typical + ROUNDING_NOISE), OUTLINE_SIGMA),
  );
  const flow = estimateFlow(contrast.normalised);
  return { image, contrast, region, flow, frequency: estimateFrequency(contrast.normalised, flow, region) };
}
