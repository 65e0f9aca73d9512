import { RidgestatError } from "../../core/error.js";
import { createRandom, type Random } from "../../core/random.js";
import { median, sum } from "../../core/summary.js";
import { MIN_MINUTIAE } from "../../core/template.js";
import type { Template } from "../../core/types.js";
import { effectiveCount } from "../../match/reliability.js";
import { cropAtRandom } from "../correspondence/impostors.js";
import type { ExtractedSet } from "../sets.js";
import type { PairBlock } from "../tasks.js";
import type { Trials } from "./fit.js";

/** The pairs that a reference is fitted on: whole prints, and marks cropped from them against whole prints. */
export interface Plan extends PairBlock, Omit<Trials, "scores"> {
  templates: Template[];
}

// From the fewest minutiae that are compared to half a flat print, about evenly spaced in the logarithm.
const CROP_SIZES = [MIN_MINUTIAE, 8, 12, 20];
// Impostor pairs grow with the square of the prints. Past these counts a random sample of them fits as well, and
// supports a likelihood ratio of 100,000.
const MOST_WHOLE_IMPOSTORS = 400_000;
const MOST_CROPPED_IMPOSTORS = 100_000;
// Cross-validation leaves out two fingers at a time, and the two that remain must still make an impostor pair.
const LEAST_FINGERS = 4;
// The streams from 0 up belong to the bootstrap replicates, and -1 to the folds.
const PLAN_STREAM = -2;

interface Entry {
  /** The template's place in the plan, and its finger's number among those of all sets. */
  index: number;
  finger: number;
  count: number;
}

function requireEnoughFingers(sets: readonly Entry[][]): void {
  const repeated = sets.map((entries) => {
    const seen = new Set<number>();
    return new Set(entries.filter(({ finger }) => seen.size === seen.add(finger).size).map(({ finger }) => finger))
      .size;
  });
  const most = Math.max(0, ...repeated);
  if (most >= LEAST_FINGERS) return;
  throw new RidgestatError(
    "too-little-data",
    `A reference needs a set with at least ${LEAST_FINGERS} fingers that each have 2 or more usable prints; the largest has ${most}. Add more fingers.`,
  );
}

/** Chooses the pairs. Stratum k holds marks of `knots[k]` minutiae, and the last stratum holds the whole prints. */
export function planTrials(sets: readonly ExtractedSet[], seed: number): Plan {
  const random = createRandom(seed, PLAN_STREAM);
  const templates: Template[] = [];
  const setOfFinger: number[] = [];
  const enter = (template: Template, finger: number): Entry => ({
    index: templates.push(template) - 1,
    finger,
    count: effectiveCount(template),
  });
  const whole = sets.map(({ prints }, set) => {
    const numbers = new Map<string, number>();
    return prints.map(({ finger, template }) => {
      if (!numbers.has(finger)) numbers.set(finger, setOfFinger.push(set) - 1);
      return enter(template, numbers.get(finger) as number);
    });
  });
  requireEnoughFingers(whole);

  const counts = templates.map(({ minutiae }) => minutiae.length);
  const usual = Math.round(median(counts));
  const sizes = CROP_SIZES.filter((size) => size < usual);
  const allPairs = sum(whole.map(({ length }) => (length * (length - 1)) / 2));
  const rows: Row[] = [];
  for (const [stratum, size] of sizes.entries()) {
    const crop = (entry: Entry): Entry => enter(cropAtRandom(templates[entry.index], size, random), entry.finger);
    for (const prints of whole)
      addPairs(rows, prints.map(crop), prints, stratum, MOST_CROPPED_IMPOSTORS / allPairs, random);
  }
  for (const prints of whole) addPairs(rows, prints, prints, sizes.length, MOST_WHOLE_IMPOSTORS / allPairs, random);

  const column = (value: (row: Row) => number): Int32Array => Int32Array.from(rows, value);
  const fewer = Float64Array.from(rows, ({ mark, print }) => Math.min(mark.count, print.count));
  return {
    templates,
    probes: column(({ mark }) => mark.index),
    galleries: column(({ print }) => print.index),
    genuine: Uint8Array.from(rows, ({ mark, print }) => Number(mark.finger === print.finger)),
    fingers: { probe: column(({ mark }) => mark.finger), gallery: column(({ print }) => print.finger) },
    setOfFinger,
    minutiae: fewer,
    strata: Uint8Array.from(rows, ({ stratum }) => stratum),
    knots: [...sizes, usual],
    counts: { least: fewer.reduce((a, b) => Math.min(a, b)), most: counts.reduce((a, b) => Math.max(a, b)) },
  };
}

interface Row {
  mark: Entry;
  print: Entry;
  stratum: number;
}

/** Every genuine pair, and that share of the impostor pairs. The two prints of a pair take turns to be the mark. */
function addPairs(rows: Row[], marks: Entry[], prints: Entry[], stratum: number, share: number, random: Random): void {
  for (let i = 0; i < prints.length; i++) {
    for (let j = i + 1; j < prints.length; j++) {
      if (prints[i].finger !== prints[j].finger && random() >= share) continue;
      rows.push(
        (i + j) % 2 ? { mark: marks[i], print: prints[j], stratum } : { mark: marks[j], print: prints[i], stratum },
      );
    }
  }
}
