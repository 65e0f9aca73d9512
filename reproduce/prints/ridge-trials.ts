// Pairs of a mark and a print, both with their ridges, as unlike each other as casework makes them.

import { mirroredTemplate } from "../../src/core/mirror.js";
import { distance } from "../../src/core/plane.js";
import { createRandom, type Random, randomIndex, randomNormal } from "../../src/core/random.js";
import { croppedRidges, mirroredRidges } from "../../src/core/ridge-map.js";
import { LEAST_WITH_RIDGES } from "../../src/core/template.js";
import type { Point, Template } from "../../src/core/types.js";
import { MODEL_DPI } from "../../src/core/units.js";
import { type PreparedPrint, preparePrint } from "../../src/match/prepare.js";
import type { Impression, Reading } from "./readings.js";
import type { ReadSet } from "./ridge-sets.js";
import { stretched } from "./stretch.js";

export type Side = Required<PreparedPrint> & { source: Impression };

export interface RidgeTrial {
  mark: Side;
  print: Side;
  genuine: boolean;
  set: number;
  sources: [Impression, Impression];
}

export function withinDisc({ template, ridges }: Reading, centre: Point, radius: number): Reading {
  const minutiae = template.minutiae.filter((minutia) => distance(minutia, centre) <= radius);
  return { template: { ...template, minutiae }, ridges: croppedRidges(ridges, centre, radius) };
}

/** A disc near one of the minutiae, of a radius between two at 500 dpi. */
function cropped(reading: Reading, random: Random, least: number, most: number): Reading {
  const { minutiae, dpi } = reading.template;
  const { x, y } = minutiae[randomIndex(random, minutiae.length)];
  const centre = { x: x + 15 * randomNormal(random), y: y + 15 * randomNormal(random) };
  return withinDisc(reading, centre, (least * (most / least) ** random() * dpi) / MODEL_DPI);
}

/** As an examiner might mark it: 85% of the minutiae, with errors of 2 pixels and 7 degrees, and no qualities. */
export function markedUp(template: Template, random: Random): Template {
  const minutiae = template.minutiae
    .filter(() => random() < 0.85)
    .map(({ x, y, angle, type }) => ({
      x: x + 2 * randomNormal(random),
      y: y + 2 * randomNormal(random),
      angle: angle + 0.122 * randomNormal(random),
      type,
      quality: 0,
    }));
  return { ...template, minutiae };
}

/** Half of the marks are discs 5 to 13 mm across, an eighth are marked up, and a third have a scale that is up to 3% off. */
function markOf(reading: Reading, kind: string, random: Random): Reading {
  const isCropped = kind !== "partial" && random() < (kind === "whole" ? 0.65 : 0.25);
  const [strain, turn] =
    random() < 0.7 ? [0.18 * random(), 0] : [0.03, (random() < 0.5 ? -1 : 1) * (0.4 + 0.55 * random())];
  const pressed = kind === "whole" && random() < 0.25 ? stretched(reading, strain, turn, random) : reading;
  const { template, ridges } = isCropped ? cropped(pressed, random, 50, 130) : pressed;
  const marked = random() < 1 / 8 ? markedUp(template, random) : template;
  return { template: random() < 1 / 3 ? { ...marked, dpi: marked.dpi * (0.97 + 0.06 * random()) } : marked, ridges };
}

export function sideOf(source: Impression, reading = source.reading): Side | undefined {
  if (!reading || reading.template.minutiae.length < LEAST_WITH_RIDGES) return undefined;
  const { field, ...prepared } = preparePrint(reading.template, reading.ridges);
  return field && { ...prepared, field, source };
}

/** So many marks of each impression, and for each of them so many mates and strangers from its own set. */
export function drawRidgeTrials(
  sets: readonly ReadSet[],
  counts: { marks: number; mates: number; strangers: number },
  seed: number,
): RidgeTrial[] {
  const random = createRandom(seed);
  return sets.flatMap(({ impressions }, set) => {
    const read = impressions.flatMap((source) =>
      source.reading?.template.minutiae.length ? { source, reading: source.reading } : [],
    );
    // A few known prints are spoiled or small too.
    const prints = read.flatMap(({ source, reading }) => {
      if (source.kind !== "whole" && random() > 0.15) return [];
      return sideOf(source, random() < 0.1 ? cropped(reading, random, 90, 160) : reading) ?? [];
    });
    // A mirrored print is a stranger too, and as like the other hand's finger as a twin's would be.
    const mirrored = read.flatMap(({ source, reading: { template, ridges } }) => {
      const mirror = { template: mirroredTemplate(template), ridges: mirroredRidges(ridges) };
      return (source.kind === "whole" && random() < 0.5 && sideOf(source, mirror)) || [];
    });
    return read.flatMap(({ source, reading }) => {
      const others = prints.filter((print) => print.source.name !== source.name);
      const [mates, strangers] = [true, false].map((same) =>
        others.filter((print) => (print.source.finger === source.finger) === same),
      );
      strangers.push(...mirrored.filter((print) => print.source.finger !== source.finger));
      return Array.from({ length: mates.length > 0 ? counts.marks : 0 }).flatMap(() => {
        const mark = sideOf(source, markOf(reading, source.kind, random));
        if (!mark) return [];
        return Array.from({ length: counts.mates + counts.strangers }, (_, k): RidgeTrial => {
          const genuine = k < counts.mates;
          const from = genuine ? mates : strangers;
          const print = from[randomIndex(random, from.length)];
          return { mark, print, genuine, set, sources: [source, print.source] };
        });
      });
    });
  });
}
