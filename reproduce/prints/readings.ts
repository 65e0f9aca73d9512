// The minutiae and ridges of the public prints and of spoiled copies, for the studies of ridge evidence.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { KNOWN_CLUTTER } from "../../datasets/clutter.js";
import { DEGRADATIONS, mapped } from "../../datasets/degrade.js";
import type { PublicPrint, PublicSet } from "../../datasets/prints.js";
import { createRandom, type Random, randomIndex } from "../../src/core/random.js";
import type { RidgeMap } from "../../src/core/ridge-map.js";
import { clamp, mean } from "../../src/core/summary.js";
import type { GreyImage, Template } from "../../src/core/types.js";
import { interpolate } from "../../src/ridges/cells.js";
import { readImage } from "../../src/ridges/read.js";
import { ridgeMapOf } from "../../src/ridges/ridge-map.js";
import { unlessRefused } from "./templates.js";

export interface Reading {
  template: Template;
  ridges: RidgeMap;
}

export interface Impression extends Omit<PublicPrint, "read"> {
  /** "whole", or what was done to the copy. */
  kind: string;
  /** Missing if the image was refused. */
  reading?: Reading;
}

type Spoil = (image: GreyImage, random: Random, whole: Template, earlier: () => GreyImage) => GreyImage;

interface Wringing {
  turn: number;
  drag: number;
  /** The radius of the skin that sticks, and the width of the ring in which it slips, in pixels. */
  stuck: number;
  ring: number;
  offCentre: number;
}

/** The middle of the finger sticks, while its rim is turned and dragged (Cappelli, Maio and Maltoni 2001). */
function wrung(image: GreyImage, random: Random, { minutiae }: Template, wringing: Wringing): GreyImage {
  const { drag, stuck, ring, offCentre } = wringing;
  const [centreX, centreY] = (["x", "y"] as const).map(
    (axis) => mean(minutiae.map((minutia) => minutia[axis])) + offCentre * (2 * random() - 1),
  );
  const [turn, heading] = [random() < 0.5 ? wringing.turn : -wringing.turn, 2 * Math.PI * random()];
  const [dragX, dragY] = [drag * Math.cos(heading), drag * Math.sin(heading)];
  const source = { ...image, values: image.pixels };
  return mapped(image, (i) => {
    const [x, y] = [(i % image.width) - centreX, Math.floor(i / image.width) - centreY];
    const slip = 0.5 - 0.5 * Math.cos(Math.PI * clamp((Math.sqrt(x * x + y * y) - stuck) / ring, 0, 1));
    const [cos, sin] = [Math.cos(slip * turn), Math.sin(slip * turn)];
    return interpolate(source, centreX + cos * x - sin * y + slip * dragX, centreY + sin * x + cos * y + slip * dragY);
  });
}

const CLUTTER = Object.values(KNOWN_CLUTTER);

export const SPOILS: Record<string, Spoil> = {
  ...DEGRADATIONS,
  cluttered: (image, random, _, earlier) =>
    CLUTTER[randomIndex(random, CLUTTER.length)](image, randomIndex(random, 1e9), earlier()),
  wrung: (image, random, whole) =>
    wrung(image, random, whole, {
      turn: 0.8 * random(),
      drag: 45 * random(),
      stuck: 20 + 50 * random(),
      ring: 120 + 100 * random(),
      offCentre: 50,
    }),
  turned45: (image, random, whole) =>
    wrung(image, random, whole, { turn: Math.PI / 4, drag: 0, stuck: 30, ring: 140, offCentre: 0 }),
};

/** RIDGESTAT_READINGS may name a folder in which to keep these between runs. Empty it when the extractor changes. */
export function kept<Value>(name: string, make: () => Value): Value {
  const folder = process.env.RIDGESTAT_READINGS;
  const file = folder && join(folder, name.replace(/\W+/g, "-"));
  if (file && existsSync(file)) return deserialize(readFileSync(file));
  const value = make();
  if (file) writeFileSync(file, serialize(value));
  return value;
}

export const readingOf = (image: GreyImage): Reading | undefined =>
  unlessRefused(() => {
    const read = readImage(image, { dpi: image.dpi });
    return { template: read.template, ridges: ridgeMapOf(read) };
  });

/** Each print of a set, and the copies of it that `kindsOf` names. `use` tells apart what is kept for several studies. */
export function impressionsOf(
  { name, prints }: PublicSet,
  use: string,
  kindsOf: (i: number) => string[],
): Impression[] {
  return kept(`readings ${use} ${name}`, () => {
    const labels = prints.map(({ read, ...label }) => label);
    const wholes = prints.map(({ read }, i) => ({ ...labels[i], kind: "whole", reading: readingOf(read()) }));
    const copies = kept(`images ${use} ${name}`, () =>
      prints.flatMap(({ read }, i) => {
        const whole = wholes[i].reading?.template;
        if (!whole) return [];
        // The residue of an earlier finger comes from the far side of the set.
        const earlier = prints[(i + (prints.length >> 1)) % prints.length].read;
        return kindsOf(i).map((kind, k) => {
          const image = SPOILS[kind](read(), createRandom(1 + k, i), whole, earlier);
          return { ...labels[i], kind, image };
        });
      }),
    );
    return [...wholes, ...copies.map(({ image, ...label }) => ({ ...label, reading: readingOf(image) }))];
  });
}
