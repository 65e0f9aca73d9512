// Which of a person's prints are of one finger, and what part each finger has in the person's average.
import { POSITIONS } from "../../core/fingers.js";
import { agree, type Comparer } from "./compared.js";
import { linkedSets } from "./ratios.js";
import type { ExaminedImpression } from "./types.js";

export interface Finger {
  /** Its position, or else its label, or the name of its first print. */
  finger: number | string;
  /** Places among the person's prints. */
  prints: number[];
}

// Two prints are taken for one finger from this log10 ratio. A wrong join only weakens the figures, so it can be low.
const ONE_FINGER = 2;

/** A print whose finger is not given joins the finger that it agrees with, or is a finger of its own. */
export function fingersOf(prints: readonly ExaminedImpression[], compare: Comparer): Finger[] {
  const places = [...prints.keys()];
  const labels = new Set(prints.flatMap(({ finger }) => finger ?? []));
  const fingers = Array.from(labels, (finger) => ({
    finger,
    prints: places.filter((i) => prints[i].finger === finger),
  }));
  const areAlike = (i: number, j: number): boolean =>
    agree(compare, prints[i].examined, prints[j].examined, ONE_FINGER);
  const loose = places.filter((i) => prints[i].finger === undefined && typeof prints[i].examined !== "string");
  const others = linkedSets(loose, areAlike).flatMap((set) => {
    const known = fingers.find((finger) => finger.prints.some((i) => set.some((j) => areAlike(i, j))));
    known?.prints.push(...set);
    return known ? [] : { finger: prints[set[0]].name, prints: set };
  });
  return [...fingers, ...others];
}

/**
 * The chance that each finger is the one, if the person left the mark with any of `allowed`. A finger of no known
 * position is any of those that the others leave free. What is short of 1 belongs to the missing fingers.
 */
export function sharesOf(fingers: readonly Finger[], allowed: readonly number[] = POSITIONS): number[] {
  const free = POSITIONS.filter((position) => !fingers.some(({ finger }) => finger === position));
  const unplaced = fingers.filter(({ finger }) => typeof finger === "string").length;
  // Prints that could not be told to be of one finger may make more than ten. Each is then paid for.
  const excess = Math.max(unplaced - free.length, 0);
  const ofUnplaced = (free.filter((position) => allowed.includes(position)).length + excess) / (free.length + excess);
  return fingers.map(
    ({ finger }) =>
      (typeof finger === "string" ? ofUnplaced : Number(allowed.includes(finger))) / (allowed.length + excess),
  );
}
