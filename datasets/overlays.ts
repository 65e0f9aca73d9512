// Prints that lie on a second pattern of like strength: another finger, stripes or wood. The same seed gives the same
// pattern. None of this shares code with what the network is trained on.
import { createRandom, type Random } from "../src/core/random.js";
import type { GreyImage } from "../src/core/types.js";
import { TWO_PI } from "../src/core/units.js";
import { interpolate } from "../src/ridges/cells.js";
import type { Clutter } from "./clutter.js";
import { mapped, noise, tones } from "./degrade.js";

/** How much ink lies at a point, from 0 to 1. The point is given from the middle of the sheet. */
type Ink = (x: number, y: number) => number;

// A sheet of 26 mm a side, which shows the ground on every side of a finger.
const SHEET: GreyImage = { width: 512, height: 512, dpi: 500, pixels: new Uint8Array(512 * 512) };
const PAPER = 240;

const between = (random: Random, least: number, most: number): number => least + (most - least) * random();

/** The print at 500 dpi, without its paper, and fading towards the corners, where a sensor's frame lies. */
function inkOf(image: GreyImage): Ink {
  const [dark, light] = tones(image);
  const { width, height, dpi = 500 } = image;
  const source = { width, height, values: image.pixels };
  return (x, y) => {
    const [column, row] = [(x * dpi) / 500, (y * dpi) / 500];
    const kept = Math.min(1, 12 * (1 - Math.hypot(column / Math.min(width / 2, 170), row / Math.min(height / 2, 210))));
    if (kept <= 0) return 0;
    const grey = interpolate(source, width / 2 + column, height / 2 + row);
    return kept * Math.min(1, Math.max(0, (light - grey) / (light - dark)));
  };
}

/** The ink turned to any angle, and moved by up to `reach` pixels. */
function placed(ink: Ink, random: Random, reach: number): Ink {
  const [angle, dx, dy] = [TWO_PI * random(), between(random, -reach, reach), between(random, -reach, reach)];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (x, y) => ink(cos * (x - dx) + sin * (y - dy), cos * (y - dy) - sin * (x - dx));
}

/** Each layer lets through a share of the light. */
const printed = (...layers: [ink: Ink, opacity: number][]): GreyImage =>
  mapped(SHEET, (i) => {
    const [x, y] = [(i % SHEET.width) - SHEET.width / 2, Math.floor(i / SHEET.width) - SHEET.height / 2];
    return layers.reduce((grey, [ink, opacity]) => grey * (1 - opacity * ink(x, y)), PAPER);
  });

/** Smooth noise that goes on beyond the sheet. */
function landscape(sigma: number, random: Random): Ink {
  // It is made small and enlarged, since a wide blur is slow.
  const [grid, step] = [{ ...SHEET, width: 200, height: 200 }, 4];
  const heights = { ...grid, values: noise(grid, sigma / step, random) };
  return (x, y) => interpolate(heights, 100 + x / step, 100 + y / step);
}

const crisp = (phase: number): number => 0.5 + 0.5 * Math.tanh(3 * Math.cos(phase));

/** Wavy stripes as far apart as ridges, which fork here and there as ridges do. */
function stripes(random: Random): Ink {
  const [period, sway] = [between(random, 8, 11), landscape(70, random)];
  const forks = Array.from({ length: 40 }, (_, k) => {
    return { x: between(random, -300, 300), y: between(random, -300, 300), sign: k % 2 ? 1 : -1 };
  });
  return (x, y) => {
    // The forks' spirals add as the angles of a product of complex numbers do.
    let [real, imaginary] = [1, 0];
    for (const fork of forks) {
      const [dx, dy] = [x - fork.x, fork.sign * (y - fork.y)];
      [real, imaginary] = [real * dx - imaginary * dy, real * dy + imaginary * dx];
    }
    return crisp((TWO_PI * (x + 14 * sway(x, y))) / period + Math.atan2(imaginary, real));
  };
}

function wood(random: Random): Ink {
  const grid = { ...SHEET, width: 64, height: 800 };
  const [fibres, sway] = [{ ...grid, values: noise(grid, 1.5, random) }, landscape(90, random)];
  return (x, y) => 0.5 + 0.5 * Math.tanh(interpolate(fibres, 32 + x / 16, 400 + y + 12 * sway(x, y)));
}

const onGround =
  (ground: (random: Random) => Ink): Clutter =>
  (image, seed) => {
    const random = createRandom(seed);
    return printed([placed(ground(random), random, 0), between(random, 0.35, 0.6)], [inkOf(image), 0.6]);
  };

/** The print under somebody else's, which is from 0.7 to 1.4 times as strong. */
const secondFinger: Clutter = (image, seed, other) => {
  const random = createRandom(seed);
  const opacity = 0.5 * 2 ** between(random, -0.5, 0.5);
  return printed([placed(inkOf(other), random, 70), opacity], [inkOf(image), 0.5]);
};

export const OVERLAYS: Record<string, Clutter> = {
  "A second finger": secondFinger,
  Stripes: onGround(stripes),
  "Bold wood grain": onGround(wood),
};

/** A map's contour lines, and no finger. `shift` moves the map, in pixels. */
export function contourMap(seed: number, shift = 0): GreyImage {
  const random = createRandom(seed);
  const sigma = between(random, 30, 60);
  const [height, period] = [landscape(sigma, random), between(random, 8, 14)];
  return printed([(x, y) => crisp((TWO_PI * sigma * height(x + shift, y + shift)) / period), 0.75]);
}
