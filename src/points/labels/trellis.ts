import type { LabelGraph } from "../../../bindings/points/sampler.js";
import type { Trellis } from "../../../bindings/points/trellis.js";
import { MAX_FRONTIER } from "./order.js";

const FORBIDDEN = MAX_FRONTIER + 1;

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/**
 * The states that variable elimination passes through when it takes the points in their order, or undefined if there
 * are more than `maxStates`. Labellings that break the hard core make no state.
 */
export function buildTrellis({ offsets, neighbours, hard }: LabelGraph, maxStates: number): Trellis | undefined {
  const count = offsets.length - 1;
  const waiting = offsets.slice(1).map((end, point) => end - offsets[point]);
  const bitOf = new Int32Array(count);
  const starts = new Int32Array(count + 2);
  const moves: number[] = [];
  let frontier = 0;
  let states = [0];
  for (let point = 0; point < count; point++) {
    let close = 0;
    let blocking = 0;
    for (let edge = offsets[point]; edge < offsets[point + 1]; edge++) {
      const other = neighbours[edge];
      if (other > point) continue;
      close |= bitOf[other];
      if (hard[edge]) blocking |= bitOf[other];
      waiting[point]--;
      if (--waiting[other] === 0) frontier &= ~bitOf[other];
    }
    const kept = frontier;
    // The lowest free bit.
    if (waiting[point] > 0) bitOf[point] = ~frontier & (frontier + 1);
    frontier |= bitOf[point];

    const next = new Map<number, number>();
    const indexOf = (state: number): number => next.get(state) ?? next.set(state, next.size).size - 1;
    for (const state of states) {
      const ifRandom = indexOf(state & kept);
      if (state & blocking) moves.push(ifRandom, 0, FORBIDDEN);
      else moves.push(ifRandom, indexOf((state & kept) | bitOf[point]), countBits(state & close));
    }
    starts[point + 1] = starts[point] + states.length;
    states = [...next.keys()];
    if (starts[point + 1] + states.length > maxStates) return undefined;
  }
  starts[count + 1] = starts[count] + 1;
  return { starts, moves: Int32Array.from(moves), forbidden: FORBIDDEN };
}
