// The impostor comparisons that a correspondence model is fitted on.
import { RidgestatError } from "../../core/error.js";
import { type Random, randomIndex } from "../../core/random.js";
import type { Template } from "../../core/types.js";
import { matchTemplates, type PreparedTemplate, prepareTemplate } from "../../match/index.js";
import type { MatchCount } from "../../population/index.js";
import { countMatches } from "./count.js";
import type { FingerTemplate } from "./types.js";

/** A print, with its finger numbered from 0 over all sets. */
export interface Impression {
  finger: number;
  template: Template;
}

export type Pair = [Impression, Impression];

export interface Impostor extends MatchCount {
  fingers: [number, number];
  /** Whether one side was cropped to a partial mark. */
  partial: boolean;
}

// Beyond this the fingers limit the precision, not the pairs. With two marks for each, it takes a few seconds.
const MOST_PAIRS = 10_000;
// From the fewest minutiae that are compared to nearly a whole print.
const MARK_SIZES = [6, 8, 12, 16, 20, 28];

export function numberFingers(sets: readonly (readonly FingerTemplate[])[]): Impression[][] {
  let count = 0;
  return sets.map((set) => {
    const numbers = new Map<FingerTemplate["finger"], number>();
    return set.map(({ finger, template }) => {
      if (!numbers.has(finger)) numbers.set(finger, count++);
      return { finger: numbers.get(finger) as number, template };
    });
  });
}

/** Each print's partners: those of its set that come after all prints of its finger. */
function partnerRanges(set: readonly Impression[]): { print: Impression; sorted: Impression[]; first: number }[] {
  const sorted = [...set].sort((a, b) => a.finger - b.finger);
  const ends = new Map(sorted.map(({ finger }, index) => [finger, index + 1]));
  return sorted.map((print) => ({ print, sorted, first: ends.get(print.finger) as number }));
}

/** The pairs of different fingers within each set; where they are many, one at random from each equal stretch. */
export function impostorPairs(sets: readonly Impression[][], random: Random): Pair[] {
  const ranges = sets.flatMap(partnerRanges);
  const total = ranges.reduce((count, { sorted, first }) => count + sorted.length - first, 0);
  if (total === 0) {
    const message = "No set holds two different fingers, so there is no impostor pair. Put several fingers in one set.";
    throw new RidgestatError("too-little-data", message);
  }
  const wanted = Math.min(total, MOST_PAIRS);
  const edge = (stretch: number): number => Math.floor((stretch * total) / wanted);
  let [range, passed] = [0, 0];
  return Array.from({ length: wanted }, (_, stretch): Pair => {
    const place = edge(stretch) + randomIndex(random, edge(stretch + 1) - edge(stretch));
    for (; ; range++) {
      const { print, sorted, first } = ranges[range];
      if (first + place - passed < sorted.length) return [print, sorted[first + place - passed]];
      passed += sorted.length - first;
    }
  });
}

/** A partial mark: the `size` minutiae nearest to one chosen at random. */
export function cropAtRandom(template: Template, size: number, random: Random): Template {
  const centre = template.minutiae[randomIndex(random, template.minutiae.length)];
  const byDistance = template.minutiae
    .map((minutia) => ({ minutia, distance: Math.hypot(minutia.x - centre.x, minutia.y - centre.y) }))
    .sort((a, b) => a.distance - b.distance);
  return { ...template, minutiae: byDistance.slice(0, size).map(({ minutia }) => minutia) };
}

interface Side {
  template: Template;
  prepared: PreparedTemplate;
}

// Prepared templates are kept for reuse until there are this many, which bounds the memory of a large reference.
const MOST_KEPT = 4096;

/** Returns a function that compares a pair whole, and then a partial mark of each print with the other. */
export function impostorComparer(random: Random): (pair: Pair) => Impostor[] {
  const kept = new Map<Template, Map<number, Side>>();
  let keptCount = 0;
  function sideOf(whole: Template, size = whole.minutiae.length): Side {
    const sides = kept.get(whole) ?? new Map<number, Side>();
    let side = sides.get(size);
    if (side) return side;
    const template = size < whole.minutiae.length ? cropAtRandom(whole, size, random) : whole;
    side = { template, prepared: prepareTemplate(template) };
    kept.set(whole, sides.set(size, side));
    if (++keptCount % MOST_KEPT === 0) kept.clear();
    return side;
  }
  const count = (mark: Side, print: Side): MatchCount =>
    countMatches(mark.template, print.template, matchTemplates(mark.prepared, print.prepared));

  return ([a, b]) => {
    const fingers: Impostor["fingers"] = [a.finger, b.finger];
    const wholes = [sideOf(a.template), sideOf(b.template)];
    const marks = wholes.flatMap(({ template }, side) => {
      const sizes = MARK_SIZES.filter((size) => size < template.minutiae.length);
      if (sizes.length === 0) return [];
      const mark = sideOf(template, sizes[randomIndex(random, sizes.length)]);
      return { ...count(mark, wholes[1 - side]), fingers, partial: true };
    });
    return [{ ...count(wholes[0], wholes[1]), fingers, partial: false }, ...marks];
  };
}
