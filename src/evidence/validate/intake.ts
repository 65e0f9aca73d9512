// Reads the prints of a validation one at a time, and keeps their examinations.
import { RidgestatError } from "../../core/error.js";
import { sum } from "../../core/summary.js";
import type { Print } from "../../core/types.js";
import { distinguishFingers, type NamedLabel, requireLabel } from "../collections/labels.js";
import { onAny, type Steps } from "../collections/steps.js";
import type { ExamineOptions } from "../examine/examine.js";
import type { Inspection } from "./tasks.js";
import type { ValidationImpression, ValidationSet } from "./types.js";

export interface Entry extends NamedLabel, Inspection, Pick<ValidationImpression, "sensor" | "kind"> {
  /** Its place among the entries of all sets, and its set's place. */
  index: number;
  set: number;
  /** Whether it is among the marks that are spoiled and cut down. */
  isTried: boolean;
}

// Each is read five times. This many tell a rise in Cllr to within a few hundredths.
const MOST_TRIED = 200;
// The streams from 0 up belong to the bootstrap replicates, and the first few under 0 to the choice of pairs.
const FIRST_STREAM = -100;
// Its multiples are spread evenly, and fall in step with no order of the files.
const GOLDEN = (Math.sqrt(5) - 1) / 2;

const isSet = (set: ValidationSet): boolean =>
  typeof set?.name === "string" && typeof set.prints?.[Symbol.iterator] === "function";

const sizeOf = ({ prints, size }: ValidationSet): number | undefined => (Array.isArray(prints) ? prints.length : size);

export function* intake(sets: readonly ValidationSet[], asked: Partial<ExamineOptions>): Steps<Entry[]> {
  if (!Array.isArray(sets) || !sets.every(isSet))
    throw new RidgestatError("invalid-input", "Expected a list of sets, each { name, prints: [{ finger, print }] }.");
  const total = sum(sets.map((set) => sizeOf(set) ?? 0));
  const entries: Entry[] = [];
  for (const [place, set] of (sets as ValidationSet[]).entries()) {
    const { name: setName, prints, size: _size, ...reading } = set;
    const labels: Omit<Entry, keyof Inspection>[] = [];
    const inspections: Inspection[] = [];
    function* calls(): Generator<[Print | undefined, ExamineOptions, number | undefined]> {
      for (const impression of prints) {
        const { print, dpi = set.dpi, name = `${setName}, print ${labels.length + 1}`, sensor, kind } = impression;
        const index = entries.length + labels.length;
        const isSampled =
          sizeOf(set) === undefined ? labels.length < MOST_TRIED : (index * GOLDEN) % 1 < MOST_TRIED / total;
        const isTried = isSampled && impression.role !== "print";
        labels.push({ ...requireLabel(impression, name), sensor, kind, index, set: place, isTried });
        const options = { ...reading, ...asked, dpi, name, characteristic: false };
        yield [print, options, isTried ? FIRST_STREAM - index : undefined];
      }
    }
    yield* onAny(
      "inspect",
      calls(),
      (inspection) => inspections.push(inspection),
      () => ({ stage: `Reading ${setName}`, done: inspections.length, total: sizeOf(set) ?? inspections.length + 1 }),
    );
    for (const [k, label] of distinguishFingers(labels).entries()) entries.push({ ...label, ...inspections[k] });
  }
  return entries;
}
