// Templates of fingers that do not exist, to fill a gallery.
import { createRandom, randomIndex, randomNormal } from "../src/core/random.js";
import type { Minutia, Template } from "../src/core/types.js";
import { MODEL_DPI } from "../src/core/units.js";

// In pixels at 500 dpi. A new minutia falls about a minutia's spacing from an old one, so no pattern of them survives.
const SCATTER = 22;
const FLOW_REACH = 30;
const HARD_CORE = 8;
// Radians by which a direction strays from the smooth flow.
const DIRECTION_SD = 0.1;
const MOST_TRIES = 20;

/** The direction of the ridges at a point, from 0 to pi: the mean of the nearby minutiae's doubled angles. */
function flowAt(x: number, y: number, doubled: Float64Array): number {
  let [cos, sin] = [0, 0];
  for (let i = 0; i < doubled.length; i += 4) {
    const dx = doubled[i] - x;
    const dy = doubled[i + 1] - y;
    const nearness = 1 / (1 + (dx * dx + dy * dy) / (FLOW_REACH * FLOW_REACH));
    const weight = nearness * nearness * nearness;
    cos += weight * doubled[i + 2];
    sin += weight * doubled[i + 3];
  }
  return Math.atan2(sin, cos) / 2;
}

/**
 * Template number `index`. It takes the count, the density and the ridge flow of a real print at random, mirrored half
 * of the time. Each minutia is drawn anew near one of that print's, points along the flow on that one's side, and takes
 * its type and quality.
 */
export function simulateTemplate(donors: readonly Template[], index: number): Template {
  const random = createRandom(1, index);
  const donor = donors[randomIndex(random, donors.length)];
  const [zoom, isMirrored] = [MODEL_DPI / donor.dpi, random() < 0.5];
  const [width, height] = [donor.width, donor.height].map((side) => Math.round(side * zoom));
  const doubled = new Float64Array(4 * donor.minutiae.length);
  for (const [i, { x, y, angle }] of donor.minutiae.entries())
    doubled.set([x * zoom, y * zoom, Math.cos(2 * angle), Math.sin(2 * angle)], 4 * i);
  const minutiae: Minutia[] = [];
  for (let tries = MOST_TRIES * donor.minutiae.length; minutiae.length < donor.minutiae.length && tries > 0; tries--) {
    const near = donor.minutiae[randomIndex(random, donor.minutiae.length)];
    const x = Math.round(near.x * zoom + SCATTER * randomNormal(random));
    const y = Math.round(near.y * zoom + SCATTER * randomNormal(random));
    if (x < 0 || y < 0 || x >= width || y >= height) continue;
    if (minutiae.some((other) => (other.x - x) ** 2 + (other.y - y) ** 2 < HARD_CORE ** 2)) continue;
    const flow = flowAt(x, y, doubled) + DIRECTION_SD * randomNormal(random);
    const angle = Math.cos(flow - near.angle) > 0 ? flow : flow + Math.PI;
    minutiae.push({ x, y, angle, type: near.type, quality: near.quality });
  }
  for (const minutia of minutiae) {
    if (isMirrored) [minutia.x, minutia.angle] = [width - 1 - minutia.x, Math.PI - minutia.angle];
    minutia.angle = (minutia.angle + 4 * Math.PI) % (2 * Math.PI);
  }
  return { width, height, dpi: MODEL_DPI, minutiae };
}
