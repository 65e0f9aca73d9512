import { isAdultPeriod } from "./frequency.js";
import { meanInside } from "./region.js";
import type { Survey } from "./survey.js";

// The share of the region with clear, regular ridges. Photographs and blurred noise stay under the first figure, as do
// poor prints; the poorest of the FVC2002 prints has three times the second.
const SURE_CLEAR_SHARE = 0.4;
const LEAST_CLEAR_SHARE = 0.08;
// The mean order of the flow: blurred noise reaches 0.87, and the poorest of the FVC2002 prints has 0.91.
const LEAST_MEAN_ORDER = 0.88;
// Lines of text and the grain of a surface are all parallel, at 0.89 or more. A whole print's ridges turn, at under 0.82.
const MOST_STRAIGHTNESS = 0.85;

/** Whether the image shows friction ridges, and not noise, text or a picture of something else. */
export function looksLikePrint({ region, flow, order, frequency: { clearShare, period } }: Survey): boolean {
  if (clearShare >= SURE_CLEAR_SHARE) return true;
  if (clearShare < LEAST_CLEAR_SHARE || !isAdultPeriod(period)) return false;
  const straightness = Math.hypot(meanInside(region, flow.cosines), meanInside(region, flow.sines));
  return meanInside(region, order) >= LEAST_MEAN_ORDER && straightness <= MOST_STRAIGHTNESS;
}
