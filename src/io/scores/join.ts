// Brings together the rows that several systems have for one pair.
import { locate, sorted } from "../../../bindings/scores/sort.js";
import type { Sides } from "./options.js";
import { pairCode } from "./repeats.js";

/** Which pair each row is. */
export interface Join {
  /** For each row that was read, its place among the pairs. */
  places: Int32Array;
  pairs: number;
  /** The rows whose key their own system has had before. Such rows are matched in their order. */
  repeats: number;
}

/** Joins the rows that have one key. The pairs are in the order of their keys. */
export function joinByKey(keys: Float64Array, systemOf: Uint8Array): Join {
  const distinct = sorted(keys).filter((key, i, all) => i === 0 || key !== all[i - 1]);
  const places = locate(distinct, keys);
  const [turns, starts] = [new Int32Array(keys.length), new Int32Array(distinct.length + 1)];
  const seen: Int32Array[] = [];
  let repeats = 0;
  for (let i = 0; i < keys.length; i++) {
    seen[systemOf[i]] ??= new Int32Array(distinct.length);
    turns[i] = seen[systemOf[i]][places[i]]++;
    repeats += +(turns[i] > 0);
    starts[places[i] + 1] = Math.max(starts[places[i] + 1], turns[i] + 1);
  }
  for (let k = 0; k < distinct.length; k++) starts[k + 1] += starts[k];
  return { places: places.map((place, i) => starts[place] + turns[i]), pairs: starts[distinct.length], repeats };
}

/**
 * Joins rows by the names of their prints. Programs differ in folders and extensions, and in which print comes first, so
 * each of `readings`, which give the print that a name stands for, is tried in both ways. A looser one is taken only if
 * it joins more rows and confuses none.
 */
export function joinByNames(
  sides: Sides<Int32Array>,
  systemOf: Uint8Array,
  readings: readonly Int32Array[],
): Join & Sides<Int32Array> {
  const systems = 1 + systemOf.reduce((most, system) => Math.max(most, system));
  let best: (Join & Sides<Int32Array>) | undefined;
  for (const prints of readings) {
    const [probe, gallery] = [sides.probe, sides.gallery].map((side) => side.map((print) => prints[print]));
    const codes = Float64Array.from(probe, (print, i) => pairCode(print, gallery[i], prints.length));
    // A name on both sides is a person's, and then the two orders are different samples.
    const namesPeople = probe.some((print, i) => print === gallery[i]);
    for (const keys of namesPeople ? [codes] : [codes, codes.map((code) => Math.floor(code / 2))]) {
      const join = joinByKey(keys, systemOf);
      if (!best || (join.pairs < best.pairs && join.repeats === best.repeats)) best = { ...join, probe, gallery };
      if (best.pairs * systems === systemOf.length) return best;
    }
  }
  return best as Join & Sides<Int32Array>;
}
