// Whether minutiae that were given with an image lie on its ridges, as they stand or in another convention.
import { combined, reread } from "../../core/convention.js";
import { mean } from "../../core/summary.js";
import type { Minutia, Template } from "../../core/types.js";
import { angleDifference, MODEL_DPI, rescale } from "../../core/units.js";
import { valueAt } from "../../ridges/cells.js";
import { orientationAt } from "../../ridges/fields/flow.js";
import type { ReadPrint } from "../../ridges/read.js";

/** "on" the ridges, "off" them, "beside" any that could be read, or on them in another convention. */
export type Verdict = "on" | "off" | "beside" | { convention: string };

// A given minutia is one that ridgestat found too if it lies within a ridge period, and points within 45 degrees.
const SAME = { pixels: 10, radians: Math.PI / 4 };
// A judgement: the mean cosine is 1 for minutiae that follow the flow exactly, and about 0 for those that point anyhow.
const LEAST_FLOW = 0.6;
// A fit is the sum of two shares. Another convention must reach the first, and beat the given one by the second.
const FAR_BETTER = { least: 1.1, gain: 0.35 };

function fitOf(minutiae: readonly Minutia[], { first, template }: ReadPrint): { flows: number[]; total: number } {
  const scale = MODEL_DPI / template.dpi;
  const { window, region, flow } = first;
  const flows = minutiae.flatMap((minutia) => {
    const [x, y] = [rescale(minutia.x, scale) - window.x, rescale(minutia.y, scale) - window.y];
    const isOnFinger = x >= 0 && y >= 0 && x < window.width && y < window.height && valueAt(region, x, y) > 0.5;
    return isOnFinger ? Math.cos(2 * (minutia.angle - orientationAt(flow, x, y))) : [];
  });
  const isFound = ({ x, y, angle }: Minutia): boolean =>
    template.minutiae.some(
      (found) =>
        scale * Math.hypot(found.x - x, found.y - y) < SAME.pixels &&
        Math.abs(angleDifference(found.angle, angle)) < SAME.radians,
    );
  return { flows, total: flows.reduce((a, b) => a + b, minutiae.filter(isFound).length) / minutiae.length };
}

export function checkOnRidges(given: Template, read: ReadPrint): Verdict {
  const { flows, total } = fitOf(given.minutiae, read);
  let best = { convention: "", total: Math.max(FAR_BETTER.least, total + FAR_BETTER.gain) };
  const angles = combined(["", "clockwise"], ["", "north", "west", "south"], ["", "256-steps", "180-steps"]);
  // No fit passes 2.
  for (const convention of best.total < 2 ? combined(["", "mm"], ["", "swap-axes"], ["", "y-up"], angles) : []) {
    const other = fitOf(reread(given, convention, read.template).minutiae, read).total;
    if (other > best.total) best = { convention, total: other };
  }
  if (best.convention) return { convention: best.convention };
  // An examiner may see minutiae where ridgestat reads no ridges.
  if (2 * flows.length < given.minutiae.length) return "beside";
  return mean(flows) >= LEAST_FLOW ? "on" : "off";
}
