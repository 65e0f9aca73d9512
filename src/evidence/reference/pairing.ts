// From the labels of a set to its marks, its prints and its independent units.
import type { Random } from "../../core/random.js";
import { arePaired, countDistinct, type Label } from "../collections/labels.js";

/** Which impressions of a set are compared with which. */
export interface Design<Entry extends Label> {
  /** Whether the impressions with no role have mates. They are then the `marks`, and those given as marks are extra. */
  hasWholePairs: boolean;
  marks: Entry[];
  extraMarks: Entry[];
  prints: Entry[];
  /** How many fingers have a genuine pair of `marks` and `prints`. */
  matedFingers: number;
}

function byFinger<Entry extends Label>(entries: readonly Entry[]): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    if (!groups.get(entry.finger)?.push(entry)) groups.set(entry.finger, [entry]);
  }
  return groups;
}

function matedFingersOf(marks: readonly Label[], prints: readonly Label[]): number {
  const mates = byFinger(prints);
  const mated = marks.filter((mark) =>
    mates.get(mark.finger)?.some((print) => print !== mark && arePaired(mark, print)),
  );
  return countDistinct(mated, "finger");
}

export function designOf<Entry extends Label>(entries: readonly Entry[], hasWholePairs?: boolean): Design<Entry> {
  const prints = entries.filter(({ role }) => role !== "mark");
  const [either, given] = [undefined, "mark"].map((wanted) => entries.filter(({ role }) => role === wanted));
  hasWholePairs ??= given.length === 0 || matedFingersOf(either, prints) > 0;
  const [marks, extraMarks] = hasWholePairs ? [either, given] : [given, []];
  return { hasWholePairs, marks, extraMarks, prints, matedFingers: matedFingersOf(marks, prints) };
}

/** How many pairs there are. Two impressions with no role make one pair, though each is both a mark and a print. */
export function countPairs(marks: readonly Label[], prints: readonly Label[]): { genuine: number; impostor: number } {
  const mates = byFinger(prints);
  const weight = (mark: Label, print: Label): number => (mark.role || print.role ? 1 : 0.5);
  const eitherCount = prints.filter(({ role }) => !role).length;
  const pairs = { genuine: 0, impostor: 0 };
  for (const mark of marks) {
    pairs.impostor += prints.length - (mark.role ? 0 : eitherCount / 2);
    for (const print of mates.get(mark.finger) ?? []) {
      pairs.impostor -= weight(mark, print);
      if (print !== mark && arePaired(mark, print)) pairs.genuine += weight(mark, print);
    }
  }
  return pairs;
}

/** Every genuine pair of a mark and a print, and that share of the impostor pairs. */
export function* pairsOf<Entry extends Label & { index: number }>(
  marks: Entry[],
  prints: Entry[],
  share: number,
  random: Random,
): Generator<[Entry, Entry]> {
  const places = new Map(prints.map(({ index }, place) => [index, place]));
  for (const mark of marks) {
    const i = places.get(mark.index) as number;
    for (let j = 0; j < prints.length; j++) {
      const print = prints[j];
      // Two impressions that can each be the mark make one pair, and take turns.
      if (!mark.role && !print.role && (i === j || (i + j) % 2 !== Number(i < j))) continue;
      if (mark.finger === print.finger ? arePaired(mark, print) : random() < share) yield [mark, print];
    }
  }
}

/** Cross-validation leaves out two units at a time, and must have two left. Fewer people are resampled as fingers. */
export const LEAST_PEOPLE = 4;

/** The units that are resampled and folded, numbered from 0: people where enough are known, else fingers. */
export function unitsOf(labels: readonly Label[]): { units: number[]; count: number; arePeople: boolean } {
  const numbered = (usePeople: boolean): { units: number[]; count: number } => {
    const numbers = new Map<string, number>();
    const units = labels.map(({ finger, subject }) => {
      const key = usePeople && subject !== undefined ? `person ${subject}` : `finger ${finger}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) as number;
    });
    return { units, count: numbers.size };
  };
  const people = numbered(true);
  const arePeople = people.count >= LEAST_PEOPLE && countDistinct(labels, "subject") > 0;
  return { ...(arePeople ? people : numbered(false)), arePeople };
}
