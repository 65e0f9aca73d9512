// The held-out prints and spoiled copies of them, as the pipeline that ships examines and compares them.
import { type PublicPrint, splitSets } from "../../datasets/prints.js";
import { createRandom, randomIndex } from "../../src/core/random.js";
import type { GreyImage } from "../../src/core/types.js";
import { type Comparison, settingsOf } from "../../src/evidence/compare.js";
import { type Examination, examine } from "../../src/evidence/examine/examine.js";
import { comparePair } from "../../src/evidence/stages.js";
import { kept } from "./readings.js";
import { unlessRefused } from "./templates.js";

export interface Known extends Omit<PublicPrint, "read"> {
  /** Missing if it was refused. */
  examined?: Examination;
}

/** With its true resolution, unless `options` has another. */
export const examinedOf = (image: GreyImage, options: { dpi?: number } = image): Examination | undefined =>
  unlessRefused(() => examine(image, { name: "print", dpi: options.dpi, characteristic: false }));

export const heldOutPrints = (): { name: string; prints: Known[] }[] =>
  kept("examined held out", () =>
    splitSets(true).map(({ name, prints }) => ({
      name,
      prints: prints.map(({ read, ...label }) => ({ ...label, examined: examinedOf(read()) })),
    })),
  );

/** Every pair of one finger, but no print with its own copy, and up to so many pairs of strangers. */
export function pairsOf(
  marks: readonly Known[],
  prints: readonly Known[],
  most: number,
): Record<"same" | "different", [Known, Known][]> {
  const isOnce = (mark: Known, print: Known): boolean =>
    marks === prints ? mark.name < print.name : mark.name !== print.name;
  const all = marks.flatMap((mark) =>
    prints.filter((print) => isOnce(mark, print)).map((print): [Known, Known] => [mark, print]),
  );
  const strangers = all.filter(([mark, print]) => mark.finger !== print.finger);
  const random = createRandom(1);
  return {
    same: all.filter(([mark, print]) => mark.finger === print.finger),
    different:
      strangers.length <= most
        ? strangers
        : Array.from({ length: most }, () => strangers[randomIndex(random, strangers.length)]),
  };
}

/** With the built-in reference. Nothing if either print is refused. */
export function compared([{ examined: mark }, { examined: print }]: readonly Known[]): Comparison | undefined {
  return mark && print && unlessRefused(() => comparePair({ mark, print }, settingsOf({})));
}

/** A refusal, or no conclusion, is a ratio of 1. */
export const statedOf = (result?: Comparison): number => (result?.conclusive ? result.log10Lr.value : 0);
