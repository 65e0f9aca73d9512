// The templates of all the public sets, and the pairs of them that the matcher's studies judge.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type PublicPrint, type PublicSet, publicSets } from "../../datasets/prints.js";
import { spoiledCopy } from "../../datasets/spoiled.js";
import { RidgestatError } from "../../src/core/error.js";
import { createRandom, randomIndex } from "../../src/core/random.js";
import { requireComparable } from "../../src/core/template.js";
import type { Template } from "../../src/core/types.js";
import { cropAtRandom } from "../../src/evidence/reference/crop.js";
import { analyseRidges, extractMinutiae } from "../../src/ridges/index.js";
import { type PatternClass, patternClassOf } from "./pattern-class.js";

export interface KnownPrint extends Omit<PublicPrint, "read">, PatternClass {
  template: Template;
  /** For a few of the prints: the template of a cluttered or degraded copy. */
  spoiled?: Template;
}

export interface KnownSet {
  name: string;
  synthetic: boolean;
  prints: KnownPrint[];
  refused: number;
}

export function unlessRefused<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof RidgestatError) return undefined;
    throw error;
  }
}

function extractSet({ name, synthetic, prints }: PublicSet, place: number): KnownSet {
  const random = createRandom(2, place);
  // Odd, so that the spoiled copies are of every impression in turn.
  const stride = Math.floor(Math.sqrt(prints.length) / 3) | 1;
  const known = prints.flatMap(({ read, ...labels }, i) => {
    const print = unlessRefused(() => {
      const analysis = analyseRidges(read());
      requireComparable(analysis.template);
      return { ...labels, ...patternClassOf(analysis), template: analysis.template };
    });
    if (!print || i % stride !== 0) return print ?? [];
    // The residue of an earlier finger comes from the far side of the set.
    const earlier = prints[(i + (prints.length >> 1)) % prints.length].read();
    return { ...print, spoiled: unlessRefused(() => extractMinutiae(spoiledCopy(read(), random, earlier))) };
  });
  return { name, synthetic, prints: known, refused: prints.length - known.length };
}

let extracted: KnownSet[] | undefined;

/** RIDGESTAT_TEMPLATES may name a file in which to keep them between runs. Delete it when the extractor changes. */
export function knownSets(): KnownSet[] {
  if (extracted) return extracted;
  const kept = process.env.RIDGESTAT_TEMPLATES;
  const isKept = kept && existsSync(kept);
  extracted = isKept ? (JSON.parse(readFileSync(kept, "utf8")) as KnownSet[]) : publicSets().map(extractSet);
  if (kept && !isKept) writeFileSync(kept, JSON.stringify(extracted));
  return extracted;
}

/** The minutiae of a mark; the last stands for a whole print. */
export const MARK_SIZES = [8, 12, 20, Infinity];
export const nameOfSize = (size: number): string => (size === Infinity ? "Whole" : `${size} minutiae`);

export interface Trial {
  mark: Template;
  print: Template;
  genuine: boolean;
  set: number;
  size: number;
  /** The mark's owner and the print's. */
  sources: [KnownPrint, KnownPrint];
}

// Each print gives this many marks of each size.
const CROPS = 3;

/** For each set and size of mark, so many genuine pairs and so many impostor pairs, drawn at random. */
export function drawTrials(
  sets: readonly KnownSet[],
  counts: { genuine: number; impostor: number },
  seed = 1,
  alter = (template: Template, _random: () => number): Template => template,
): Trial[] {
  const random = createRandom(seed);
  return sets.flatMap(({ prints }, set) => {
    const mated = prints.flatMap((a, i) =>
      prints.flatMap((b, j) => (i !== j && a.finger === b.finger ? [[i, j]] : [])),
    );
    const strangers = (): number[] => {
      const [i, j] = [randomIndex(random, prints.length), randomIndex(random, prints.length)];
      return prints[i].finger === prints[j].finger ? strangers() : [i, j];
    };
    return MARK_SIZES.flatMap((size) => {
      const marks: Template[] = [];
      const trial = ([i, j]: number[]): Trial => {
        const place = CROPS * i + randomIndex(random, CROPS);
        const altered = (): Template => alter(prints[i].template, random);
        marks[place] ??= size === Infinity ? altered() : cropAtRandom(altered(), size, random);
        const genuine = prints[i].finger === prints[j].finger;
        return { mark: marks[place], print: prints[j].template, genuine, set, size, sources: [prints[i], prints[j]] };
      };
      return [
        ...Array.from({ length: counts.genuine }, () => trial(mated[randomIndex(random, mated.length)])),
        ...Array.from({ length: counts.impostor }, () => trial(strangers())),
      ];
    });
  });
}

/** The result of each trial, with each template prepared once. */
export function matchTrials<Prepared, Result>(
  trials: readonly Pick<Trial, "mark" | "print">[],
  prepare: (template: Template) => Prepared,
  match: (mark: Prepared, print: Prepared, trial: number) => Result,
): Result[] {
  const kept = new Map<Template, Prepared>();
  const prepared = (template: Template): Prepared => {
    if (!kept.has(template)) kept.set(template, prepare(template));
    return kept.get(template) as Prepared;
  };
  return trials.map(({ mark, print }, trial) => match(prepared(mark), prepared(print), trial));
}
