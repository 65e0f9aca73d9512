import type { Point } from "../../src/core/types.js";
import { readList, type Scope } from "./scope.js";

/** A window and its trend, as equal cells. A rectangle is a single cell. */
export interface Lattice {
  left: number;
  top: number;
  columns: number;
  rows: number;
  cellWidth: number;
  cellHeight: number;
  /** NaN outside the window. */
  trend: Float32Array | Float64Array;
  area: number;
  /** The integral of the trend. */
  mass: number;
}

/** The counts of points and of close pairs along a chain. */
export interface CountTrace {
  counts: Int32Array;
  pairs: Int32Array;
}

/** A Strauss process on a lattice, with one birth-death chain that each call continues. */
export interface Process {
  readonly handle: number;
  restart(seed: number, stream: number): void;
  poisson(rate: number): Point[];
  /** Takes `samples` times `thinning` steps. */
  trace(beta: number, gamma: number, thinning: number, samples: number): CountTrace;
  points(): Point[];
  /** Undefined if the coupling has not coalesced within `maxEvents`. */
  perfect(beta: number, gamma: number, maxEvents: number): Point[] | undefined;
}

/** `expected` is a guess at the number of points, which affects only the speed. */
export function openProcess(
  scope: Scope,
  lattice: Lattice,
  hardCore: number,
  radius: number,
  expected: number,
): Process {
  const { wasm, heap } = scope;
  const { left, top, columns, rows, cellWidth, cellHeight, trend, mass } = lattice;
  // The kernels hold positions as f32, in a window whose longer side is 1.
  const side = Math.max(columns * cellWidth, rows * cellHeight);
  const weights = heap.copy(Float64Array, trend).pointer;
  const births = wasm.createBirths(weights, columns, rows, cellWidth / side, cellHeight / side, mass);
  const handle = wasm.createProcess(births, Math.min(hardCore / side, 2), Math.min(radius / side, 2), expected);

  function readPoints(list: number): Point[] {
    const values = readList(scope, Float32Array, list);
    return Array.from({ length: values.length / 2 }, (_, i) => ({
      x: left + side * values[2 * i],
      y: top + side * values[2 * i + 1],
    }));
  }
  return {
    handle,
    restart: (seed, stream) => wasm.restart(births, seed, stream),
    poisson: (rate) => readPoints(wasm.drawPoisson(births, rate)),
    trace(beta, gamma, thinning, samples) {
      const counts = heap.allocate(Int32Array, samples);
      const pairs = heap.allocate(Int32Array, samples);
      wasm.traceProcess(handle, beta, gamma, thinning, samples, counts.pointer, pairs.pointer);
      return { counts: counts.read(), pairs: pairs.read() };
    },
    points: () => readPoints(wasm.readProcess(handle)),
    perfect(beta, gamma, maxEvents) {
      const list = wasm.samplePerfectly(handle, beta, gamma, maxEvents);
      return list ? readPoints(list) : undefined;
    },
  };
}
