// Pairs of a small mark and a print, each with several simulated markups of the mark.
import { createRandom, randomIndex } from "../../src/core/random.js";
import { LEAST_WITH_RIDGES, MIN_MINUTIAE } from "../../src/core/template.js";
import type { Examination } from "../../src/evidence/examine/examine.js";
import { cropWithRidges } from "../../src/evidence/reference/crop.js";
import { markedUp } from "../prints/ridge-trials.js";
import { matesOf, type SampleSet } from "./sets.js";

export interface Remarked {
  name: string;
  /** A disc 8 mm across, or the most minutiae that it was cropped to. */
  size: "disc" | number;
  genuine: boolean;
  /** Whether the first markup is the minutiae as ridgestat found them. */
  isFound: boolean;
  first: Examination;
  /** Undefined if it has too few minutiae to compare. */
  seconds: (Examination | undefined)[];
  print: Examination;
}

const SECONDS = 4;
const CROPS = [10, 14, 20, 30, Infinity];

/** Each disc, and a crop of each whole print. One in five meets a stranger, and one in four keeps its found minutiae. */
export function remarkedPairs(sets: readonly SampleSet[], withRidges: boolean): Remarked[] {
  const random = createRandom(1);
  const least = withRidges ? LEAST_WITH_RIDGES : MIN_MINUTIAE;
  const usable = ({ ridges, ...rest }: Examination): Examination | undefined =>
    rest.print.minutiae.length < least ? undefined : { ...rest, ...(withRidges && { ridges }) };
  return sets.flatMap(({ marks, prints }) =>
    [...marks.filter(({ kind }) => kind === "partial"), ...prints].flatMap((sample, i) => {
      const { name, finger, kind, examined } = sample;
      const genuine = random() < 0.8;
      const others = genuine ? matesOf(sample, prints) : prints.filter((print) => print.finger !== finger);
      const known = others[randomIndex(random, others.length)]?.examined;
      if (typeof examined === "string" || typeof known !== "object") return [];
      const count = kind === "partial" ? undefined : CROPS[i % CROPS.length];
      const mark = { ...examined, ...(count && cropWithRidges(examined, count, random)) } as Examination;
      const markup = (): Examination | undefined =>
        usable({ ...mark, print: { ...markedUp(mark.print, random), origin: "edited" } as Examination["print"] });
      const isFound = random() < 0.25;
      const [first, print] = [isFound ? usable(mark) : markup(), usable(known)];
      if (!first || !print) return [];
      const size: Remarked["size"] = count ?? "disc";
      return { name, size, genuine, isFound, first, seconds: Array.from({ length: SECONDS }, markup), print };
    }),
  );
}
