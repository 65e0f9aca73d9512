// A print as a developed mark in colour, on a printed ground of other colours.
import { createRandom, type Random, randomNormal } from "../src/core/random.js";
import { clamp, quantileOfSorted } from "../src/core/summary.js";
import type { GreyImage } from "../src/core/types.js";
import { readImage } from "../src/io/prints/read.js";

type Colour = number[];
/** How much of an ink lies at a place, from 0 to 1. */
type Pattern = (x: number, y: number) => number;

const between = (random: Random, least: number, most: number): number => least + (most - least) * random();
const edge = (wave: number): number => clamp(0.5 + 1.5 * wave, 0, 1);

/** The place along a random direction, in radians of a wave of that period. */
function phaseOf(random: Random, period: number): Pattern {
  const [angle, start] = [between(random, 0, Math.PI), between(random, 0, 7)];
  const [across, down] = [Math.cos(angle), Math.sin(angle)].map((part) => (2 * Math.PI * part) / period);
  return (x, y) => across * x + down * y + start;
}

/** What is printed on banknotes, packets and magazines. */
export const GROUNDS: Record<string, (random: Random) => Pattern> = {
  "Wavy lines"(random) {
    const [along, sway] = [phaseOf(random, between(random, 8, 14)), phaseOf(random, between(random, 70, 160))];
    const reach = between(random, 2, 7);
    return (x, y) => edge(Math.sin(along(x, y) + reach * Math.sin(sway(x, y))));
  },
  Rosettes(random) {
    const [cx, cy, period] = [between(random, 0, 400), between(random, 0, 400), between(random, 9, 16)];
    const radius: Pattern = (x, y) => Math.hypot(x - cx, y - cy) + 8 * Math.sin(9 * Math.atan2(y - cy, x - cx));
    return (x, y) => edge(Math.sin((2 * Math.PI * radius(x, y)) / period));
  },
  Dots(random) {
    const period = between(random, 9, 20);
    const [one, other] = [phaseOf(random, period), phaseOf(random, period)];
    return (x, y) => edge(Math.sin(one(x, y)) + Math.sin(other(x, y)) - 0.3);
  },
  Blotches(random) {
    const waves = Array.from({ length: 7 }, () => phaseOf(random, between(random, 12, 50)));
    return (x, y) => edge(waves.reduce((total, wave) => total + Math.sin(wave(x, y)), 0));
  },
};

/** The share of each primary that a colour of this hue lets through. */
const colourOf = (hue: number, random: Random): Colour => {
  const [depth, purity] = [between(random, 0.5, 0.9), between(random, 0.3, 0.9)];
  return [0, 1, 2].map((k) => 1 - depth * clamp(0.5 - purity * Math.cos(2 * Math.PI * (hue - k / 3)), 0, 1));
};

/** How a mark of this colour and cover changes the light of its ground. */
export const DEVELOPERS: Record<string, (ground: number, colour: number, cover: number) => number> = {
  Stain: (ground, colour, cover) => ground * (1 - cover * (1 - colour)),
  Powder: (ground, colour, cover) => ground + 0.8 * cover * (0.8 * colour - ground),
  Glow: (ground, colour, cover) => 0.55 * ground + 0.45 * cover * colour,
};

/** The mark has any hue, and the ground one or two inks of any others. It comes through a reader, with a camera's noise. */
export function coloured(print: GreyImage, ground: string, developer: string, seed: number): GreyImage {
  const { width, height, pixels, dpi } = print;
  const random = createRandom(seed);
  const hue = random();
  const mark = colourOf(hue, random);
  const inks = Array.from({ length: random() < 0.3 ? 2 : 1 }, () => ({
    colour: colourOf(hue + between(random, 0.15, 0.85), random),
    pattern: GROUNDS[ground](random),
  }));
  const sorted = pixels.toSorted();
  const [dark, light] = [0.02, 0.9].map((share) => quantileOfSorted(sorted, share));
  const rgb = new Uint8ClampedArray(3 * pixels.length);
  for (let i = 0; i < pixels.length; i++) {
    const cover = clamp((light - pixels[i]) / (light - dark), 0, 1);
    const amounts = inks.map(({ pattern }) => pattern(i % width, Math.floor(i / width)));
    for (let k = 0; k < 3; k++) {
      const paper = inks.reduce((left, { colour }, j) => left * (1 - amounts[j] * (1 - colour[k])), 0.94);
      rgb[3 * i + k] = 255 * DEVELOPERS[developer](paper, mark[k], cover) + 2 * randomNormal(random);
    }
  }
  return readImage(new Uint8Array(rgb.buffer), { size: { width, height }, dpi });
}
