import type { Minutia } from "../../core/types.js";

/** The minutiae of one print as an examiner changes them. No minutia is altered: a changed one is a new object. */
export interface Edits {
  readonly minutiae: readonly Minutia[];
  readonly edited: boolean;
  /** Starts a step that `undo` takes back whole, however many changes it holds. */
  begin(): void;
  add(minutia: Minutia): void;
  change(index: number, changes: Partial<Minutia>): void;
  remove(index: number): void;
  undo(): void;
  revert(): void;
  /** For the report. A changed minutia is in both lists. */
  record(): { removed: string[]; added: string[] };
}

/** A direction in whole degrees, from 0 to 359. */
export const degreesOf = (angle: number): number => Math.round((angle * 180) / Math.PI) % 360;

/** As in "ending at 120, 88, pointing 45°". */
export function describeMinutia({ type, x, y, angle }: Minutia): string {
  const [across, down] = [x, y].map((value) => Number(value.toFixed(1)));
  return `${type === "other" ? "minutia" : type} at ${across}, ${down}, pointing ${degreesOf(angle)}°`;
}

// Quality is the extractor's trust in its own finding. An examiner's minutia has none stated.
const UNSTATED_QUALITY = 0;

/** A minutia that an examiner adds. */
export const newMinutia = (x: number, y: number): Minutia => ({
  x,
  y,
  angle: 0,
  type: "other",
  quality: UNSTATED_QUALITY,
});

/** No edits yet. */
export function createEdits(original: readonly Minutia[]): Edits {
  let minutiae = original;
  const earlier: (readonly Minutia[])[] = [];
  const missingFrom = (list: readonly Minutia[], other: readonly Minutia[]): string[] =>
    list.filter((minutia) => !other.includes(minutia)).map(describeMinutia);
  return {
    get minutiae() {
      return minutiae;
    },
    get edited() {
      return minutiae.length !== original.length || minutiae.some((minutia, i) => minutia !== original[i]);
    },
    begin: () => void earlier.push(minutiae),
    add(minutia) {
      minutiae = [...minutiae, minutia];
    },
    change(index, changes) {
      minutiae = minutiae.with(index, { ...minutiae[index], ...changes });
    },
    remove(index) {
      minutiae = minutiae.toSpliced(index, 1);
    },
    undo() {
      minutiae = earlier.pop() ?? minutiae;
    },
    revert() {
      earlier.length = 0;
      minutiae = original;
    },
    record: () => ({ removed: missingFrom(original, minutiae), added: missingFrom(minutiae, original) }),
  };
}
