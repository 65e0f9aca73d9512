// The bootstrap of a validation: people are drawn again, and every figure of the same pairs sees the same draws.
import { sum } from "../../core/summary.js";
import { type Tally, tallyOf } from "../../scores/input/tally.js";
import { fingersBySet } from "../../scores/resampling/fingers.js";
import type { Coverage } from "../../scores/resampling/intervals.js";
import { createTallyResampler, sampleOf } from "../../scores/resampling/sample.js";
import { LEAST_PEOPLE } from "../reference/pairing.js";
import type { ByClass } from "./types.js";

interface Sided {
  set: number;
  finger: string;
  subject?: string;
}

/** All that the figures need to know of a pair, besides its result. */
export interface KnownPair {
  mark: Sided;
  print: Sided;
  genuine: boolean;
}

export interface Sample {
  pairs: ByClass<number>;
  people: number;
  byFinger: boolean;
  /** How many of those who are resampled have a true pair. */
  mated: number;
  /** Its counts of pairs are of as many independent ones as these are worth. */
  coverage: Coverage;
  tallyOf(values: Float64Array): Tally;
  /** For each statistic of a tally of the values, its value in each replicate. The values should be few. */
  draws(values: Float64Array, statistics: (tally: Tally) => number[]): number[][];
}

// Twelve replicates lie beyond each end of a 95% interval.
const REPLICATES = 500;
// How far the errors of pairs of the same fingers go together. It sets the width of an interval only where few errors
// or none were seen, so that the bootstrap cannot. docs/figures/validation.md has the coverage that results.
const WITHIN_FINGERS = 0.25;

const fingerKey = ({ set, finger }: Sided): string => `finger ${set} ${finger}`;
/** One name in two sets is taken for one person, since to split a person would narrow the intervals. */
export const personKey = (one: Sided): string => (one.subject === undefined ? fingerKey(one) : `person ${one.subject}`);

function numbered(pairs: readonly KnownPair[], keyOf: (one: Sided) => string) {
  const numbers = new Map<string, number>();
  const sets: number[] = [];
  function numberOf(one: Sided): number {
    const key = keyOf(one);
    if (!numbers.has(key)) numbers.set(key, sets.push(one.set) - 1);
    return numbers.get(key) as number;
  }
  const [probe, gallery] = (["mark", "print"] as const).map((side) =>
    Int32Array.from(pairs, (pair) => numberOf(pair[side])),
  );
  return { probe, gallery, sets };
}

export function createSample(pairs: readonly KnownPair[], { seed, level }: { seed: number; level: number }): Sample {
  const [people, fingers] = [numbered(pairs, personKey), numbered(pairs, fingerKey)];
  const byFinger = people.sets.length < LEAST_PEOPLE;
  const { sets, ...units } = byFinger ? fingers : people;
  const genuine = Uint8Array.from(pairs, (pair) => Number(pair.genuine));
  const bySet = fingersBySet(units, sets);
  // A set of very few would be drawn almost as it is.
  const lists = bySet.some(({ length }) => length < LEAST_PEOPLE) ? fingersBySet(units) : bySet;
  const [sizes, worth] = [{ genuine: sum(genuine), impostor: pairs.length - sum(genuine) }, [0, 0]];
  const clusters = [new Map<number, number>(), new Map<number, number>()];
  for (const [i, label] of genuine.entries()) {
    const [a, b] = [fingers.probe[i], fingers.gallery[i]];
    const key = Math.min(a, b) * fingers.sets.length + Math.max(a, b);
    clusters[label].set(key, (clusters[label].get(key) ?? 0) + 1);
  }
  for (const label of [0, 1])
    for (const size of clusters[label].values()) worth[label] += size / (1 + (size - 1) * WITHIN_FINGERS);
  return {
    ...{ pairs: sizes, people: people.sets.length, byFinger },
    mated: new Set(units.probe.filter((_, i) => genuine[i])).size,
    coverage: { level, counts: { genuine: worth[1], impostor: worth[0], fingers: sets.length } },
    tallyOf: (scores) => tallyOf({ scores, genuine }),
    draws(scores, statistics) {
      const cells = tallyOf({ scores, genuine });
      const sample = sampleOf({ scores, genuine, fingers: units }, { ...cells, edges: cells.values }, seed);
      const resample = createTallyResampler({ ...sample, lists });
      const replicates = Array.from({ length: REPLICATES }, (_, replicate) => statistics(resample(replicate)));
      return replicates[0].map((_, k) => replicates.map((figures) => figures[k]));
    },
  };
}
