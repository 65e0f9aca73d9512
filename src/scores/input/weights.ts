import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";

/** The columns that make a row count for more or less than one pair. */
export interface Weighting {
  repeats?: ArrayLike<number>;
  weights?: ArrayLike<number>;
}

// Sums of whole numbers are exact far beyond this, and no study has made so many comparisons.
const MOST_WEIGHT = 1e14;

function checkedColumn(name: keyof Weighting, column: ArrayLike<number>, length: number): Float64Array {
  if (column?.length !== length) {
    const message = `${name} does not have one value for each of the ${formatCount(length)} scores.`;
    throw new RidgestatError("invalid-input", message);
  }
  return Float64Array.from(column, (value, i) => {
    const isKind = name === "repeats" ? Number.isInteger(value) : typeof value === "number";
    if (isKind && value >= 0 && value <= MOST_WEIGHT) return value;
    const kind = name === "repeats" ? "a whole number" : "a number";
    throw new RidgestatError("invalid-input", `${name}[${i}] is ${value}; expected ${kind} from 0 to ${MOST_WEIGHT}.`);
  });
}

/** The number of bytes that are 1, or NaN if any is more. It reads four at a time, as there may be millions. */
export function countOnes(bytes: Uint8Array): number {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, bytes.length >> 2);
  let [count, seen] = [0, 0];
  for (let i = 0; i < words.length; i++) {
    seen |= words[i];
    count += Math.imul(words[i], 0x01010101) >>> 24;
  }
  for (let i = 4 * words.length; i < bytes.length; i++) {
    seen |= bytes[i];
    count += bytes[i];
  }
  return seen & ~0x01010101 ? Number.NaN : count;
}

/**
 * The pairs in each class, and what each row is worth if not one pair. Sampling weights are scaled to add up to the
 * class's effective size (Kish 1965), so that no bound or interval takes them for more pairs than there are.
 */
export function checkedWeights(
  genuine: Uint8Array,
  { repeats, weights }: Weighting,
): { counts: { genuine: number; impostor: number }; weights?: Float64Array } {
  if (repeats && weights) throw new RidgestatError("invalid-input", "Give repeats or weights, not both.");
  const column = repeats ?? weights;
  if (!column) {
    const count = countOnes(genuine);
    return { counts: { genuine: count, impostor: genuine.length - count } };
  }
  const given = checkedColumn(repeats ? "repeats" : "weights", column, genuine.length);
  const [rows, totals, squares] = [0, 1, 2].map(() => [0, 0]);
  for (let i = 0; i < given.length; i++) {
    rows[genuine[i]] += +(given[i] > 0);
    totals[genuine[i]] += given[i];
    squares[genuine[i]] += given[i] ** 2;
  }
  const [impostors, genuines] = repeats ? totals : rows;
  return {
    counts: { genuine: genuines, impostor: impostors },
    weights: repeats ? given : given.map((weight, i) => (weight * totals[genuine[i]]) / squares[genuine[i]]),
  };
}
