import type { Clutter } from "../../datasets/clutter.js";
import type { PublicSet } from "../../datasets/prints.js";
import { strangerTo } from "../../datasets/reference-sets.js";
import { mean, variance } from "../../src/core/summary.js";
import type { GreyImage, Point, Template } from "../../src/core/types.js";
import { settingsOf } from "../../src/evidence/compare.js";
import type { Examination } from "../../src/evidence/examine/examine.js";
import { preparedAs } from "../../src/evidence/match/readings.js";
import { comparePair } from "../../src/evidence/stages.js";
import { createTasks } from "../../src/evidence/tasks.js";
import type { Reference } from "../../src/index.js";
import { matchTemplates } from "../../src/match/index.js";
import { statedOf } from "../prints/examined.js";

export interface ClutterOutcome {
  refused: number;
  prints: number;
  /** The log10 ratios of the impostor pairs, and of the true pairs that still share enough. Refused, a true pair has 0. */
  impostors: number[];
  sharing: number[];
}

export const LEAST_SHARED = 20;
// Of a set of so many prints, one pair of strangers in so many is compared.
const [LARGE_SET, STRIDE] = [100, 5];
// A minutia is still there if the pixels within most of a ridge period of it correlate this well with the clean ones.
const REACH = 7;
const LEAST_CORRELATION = 0.5;

function stillShows({ x, y }: Point, clean: GreyImage, spoiled: GreyImage): boolean {
  const side = 2 * REACH + 1;
  const [before, after] = [clean, spoiled].map(({ width, pixels }) =>
    Array.from(
      { length: side * side },
      (_, k) => pixels[(y - REACH + Math.floor(k / side)) * width + x - REACH + (k % side)],
    ),
  );
  const covariance = mean(before.map((grey, k) => grey * after[k])) - mean(before) * mean(after);
  return covariance > LEAST_CORRELATION * Math.sqrt(variance(before) * variance(after)) && variance(after) > 0;
}

/** Returns the trial of any clutter on these sets. Both prints of every pair get the very same clutter. */
export function clutterTrial(sets: readonly PublicSet[], reference: Reference): (clutter: Clutter) => ClutterOutcome {
  const [tasks, settings] = [createTasks(), settingsOf({ reference })];
  const extract = (image: GreyImage): Template | undefined => tasks.extract(image, "", { dpi: image.dpi }).template;
  const loaded = sets.map((set) => ({
    earlier: strangerTo(set),
    prints: set.prints.map(({ finger, read }) => {
      const image = read();
      return { finger, image, clean: extract(image) };
    }),
  }));
  // Only high ratios are counted, so the other readings of a pair that scores under 0 are not tried.
  const statedFor = (mark: Examination, print: Examination): number =>
    matchTemplates(preparedAs(mark), preparedAs(print)).score < 0
      ? 0
      : statedOf(comparePair({ mark, print }, settings));
  return (clutter) => {
    const outcome: ClutterOutcome = { refused: 0, prints: 0, impostors: [], sharing: [] };
    for (const [set, { earlier, prints }] of loaded.entries()) {
      const spoiled = prints.map(({ image }) => clutter(image, 100 + set, earlier));
      const examined = spoiled.map(
        (image) => tasks.extract(image, "", { dpi: image.dpi, ridgeEvidence: true }).examined,
      );
      outcome.prints += prints.length;
      outcome.refused += examined.filter((one) => !one).length;
      const shared = (i: number, j: number): number => {
        const [a, b] = [prints[i].clean, prints[j].clean];
        if (!a || !b) return 0;
        return matchTemplates(a, b).pairs.filter(
          ({ mark, print }) =>
            stillShows(a.minutiae[mark], prints[i].image, spoiled[i]) &&
            stillShows(b.minutiae[print], prints[j].image, spoiled[j]),
        ).length;
      };
      for (let i = 0; i < prints.length; i++) {
        for (let j = 0; j < i; j++) {
          const [mark, print] = [examined[i], examined[j]];
          if (prints[i].finger === prints[j].finger) {
            if (shared(i, j) >= LEAST_SHARED) outcome.sharing.push(mark && print ? statedFor(mark, print) : 0);
          } else if (mark && print && (prints.length < LARGE_SET || (i + j) % STRIDE === 0))
            outcome.impostors.push(statedFor(mark, print));
        }
      }
    }
    return outcome;
  };
}
