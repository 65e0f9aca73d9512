import { smooth } from "./cells.js";
import type { Survey } from "./survey.js";

// The poorest of the 320 FVC2002 prints has clear, regular ridges in 22% of its region; noise, text and photographs
// have them in under 8%, except for the two kinds below.
const LEAST_CLEAR_SHARE = 0.08;
const DOUBTFUL_CLEAR_SHARE = 0.35;
// Ridges keep their direction over this many pixels, for a steadiness of 0.84 or more. Blurred noise does not.
const STEADY_SIGMA = 12;
const LEAST_STEADINESS = 0.8;
// Lines of text, rules and bars are all parallel, where a print's ridges turn.
const MOST_STRAIGHTNESS = 0.9;

/** Whether the image shows friction ridges, and not noise, text or a picture of something else. */
export function looksLikePrint({ region, flow, frequency: { clearShare } }: Survey): boolean {
  if (clearShare < LEAST_CLEAR_SHARE) return false;
  if (clearShare >= DOUBTFUL_CLEAR_SHARE) return true;
  const cosines = smooth(flow.cosines, STEADY_SIGMA).values;
  const sines = smooth(flow.sines, STEADY_SIGMA).values;
  let cells = 0;
  let lengths = 0;
  let cosine = 0;
  let sine = 0;
  for (let i = 0; i < cosines.length; i++) {
    if (!region.values[i]) continue;
    cells++;
    lengths += Math.hypot(cosines[i], sines[i]);
    cosine += cosines[i];
    sine += sines[i];
  }
  return lengths / cells >= LEAST_STEADINESS && Math.hypot(cosine, sine) / cells <= MOST_STRAIGHTNESS;
}
