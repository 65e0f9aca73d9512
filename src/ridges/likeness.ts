import { poolProducts } from "../../bindings/ridges/cells.js";
import { isAdultPeriod } from "./frequency.js";
import { meanInside } from "./region.js";
import type { Survey } from "./survey.js";

// The share of the region with clear, regular ridges. Photographs and blurred noise stay under the first figure, as do
// poor prints; the poorest of the FVC2002 prints has three times the second.
const SURE_CLEAR_SHARE = 0.45;
const LEAST_CLEAR_SHARE = 0.1;
// The mean order of the flow: blurred noise reaches 0.88, and the poorest of the FVC2002 prints has 0.92.
const LEAST_MEAN_ORDER = 0.885;
// Lines of text and the grain of a surface are all parallel, at 0.89 or more. A whole print's ridges turn, at under 0.82.
const MOST_STRAIGHTNESS = 0.85;
// The mean square of the normalised detail: ridges fill their region, at 0.22 or more, and outlines leave it empty.
const LEAST_POWER = 0.14;

/** Whether the image shows friction ridges, and not noise, text or a picture of something else. */
export function looksLikePrint({ region, contrast, flow, order, frequency: { clearShare, period } }: Survey): boolean {
  if (clearShare >= SURE_CLEAR_SHARE) return true;
  if (clearShare < LEAST_CLEAR_SHARE || !isAdultPeriod(period)) return false;
  if (meanInside(region, poolProducts(contrast.normalised, contrast.normalised)) < LEAST_POWER) return false;
  const straightness = Math.hypot(meanInside(region, flow.cosines), meanInside(region, flow.sines));
  return meanInside(region, order) >= LEAST_MEAN_ORDER && straightness <= MOST_STRAIGHTNESS;
}
