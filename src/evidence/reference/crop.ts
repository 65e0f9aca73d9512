import { type Random, randomIndex } from "../../core/random.js";
import { croppedRidges } from "../../core/ridge-map.js";
import type { Template } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import type { Matchable } from "../tasks.js";

// No minutia is found within about a ridge period of a mark's edge.
const RIM = 10;

/** A partial mark: the `size` minutiae nearest to one chosen at random, the nearest first. */
export function cropAtRandom(template: Template, size: number, random: Random): Template {
  const centre = template.minutiae[randomIndex(random, template.minutiae.length)];
  const byDistance = template.minutiae
    .map((minutia) => ({ minutia, distance: Math.hypot(minutia.x - centre.x, minutia.y - centre.y) }))
    .sort((a, b) => a.distance - b.distance);
  return { ...template, minutiae: byDistance.slice(0, size).map(({ minutia }) => minutia) };
}

/** The same, with the ridges of the disc that holds those minutiae. */
export function cropWithRidges({ print: whole, ridges }: Matchable, size: number, random: Random): Matchable {
  const print = cropAtRandom(whole, size, random);
  if (!ridges || size >= whole.minutiae.length) return { print, ridges };
  const [centre, last] = [print.minutiae[0], print.minutiae[size - 1]];
  const radius = Math.hypot(last.x - centre.x, last.y - centre.y) + (RIM * print.dpi) / MODEL_DPI;
  return { print, ridges: croppedRidges(ridges, centre, radius) };
}
