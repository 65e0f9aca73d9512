import kernels from "#wasm/match";
import type { RidgeMap } from "../../src/core/ridge-map.js";
import { withKernels } from "../scope.js";
import { bestLength, type CodeMatch, readBest } from "./codes.js";

// The word of the kernel's `Field` that counts its patches of ridges.
const AREA = 3;
const areaOf = (field: Int32Array): number => new Float32Array(field.buffer, field.byteOffset, AREA + 1)[AREA];

/** The matcher's form of a ridge map, whose pixels are `scale` pixels at 500 dpi, beside the code of its minutiae. Undefined if it is blank. */
export function encodeRidges(map: RidgeMap, scale: number, code: Int32Array): Int32Array | undefined {
  const { x, y, step, width, height } = map;
  const field = withKernels(kernels, (wasm, heap) => {
    const out = heap.allocate(Int32Array, wasm.fieldLength(code[1], width, height));
    const [cells, minutiae] = [heap.copy(Uint8Array, map.cells), heap.copy(Int32Array, code)];
    wasm.prepareField(cells.pointer, width, height, x * scale, y * scale, step * scale, minutiae.pointer, out.pointer);
    return out.read();
  });
  return areaOf(field) > 0 ? field : undefined;
}

export interface RidgeCodes {
  code: Int32Array;
  field: Int32Array;
}

/** The fields of the kernel's `Verdict`, which explains them, and the pairings without and with the ridges. */
export interface RidgeMatch {
  alone: CodeMatch;
  joint: CodeMatch;
  score: number;
  ridges: number;
  chance: number;
  allowance: number;
  part: number;
  rest: number;
  sharedArea: number;
  wringing: number;
  /** If asked for, a row for each patch: its x and y in the first print and in the second, at 500 dpi, its fit and its clarity. */
  patches?: Float32Array;
  /** What the score was made from, for fitting the weights. */
  inputs(): RidgeInputs;
}

export interface RidgeInputs {
  wringing: number;
  minutiae: number;
  size: number;
  chance: Float32Array;
  /** Rows of `FINDING_WORDS`: a judge's inputs, and then the finding's kind, step, weight and limit. */
  findings: Float32Array;
}

export const PATCH_WORDS = 6;
export const FINDING_WORDS = 24;
const [TRAIL, VERDICT_WORDS] = [10, 19];

/** Lends `read` the match in the kernels' memory, so it must not keep the columns. */
export function matchRidgeCodes<Result>(
  [first, second]: RidgeCodes[],
  models: Float32Array[],
  drawn: boolean,
  read: (match: RidgeMatch) => Result,
): Result {
  return withKernels(kernels, (wasm, heap) => {
    const words = (array: Int32Array): number => heap.copy(Int32Array, array).pointer;
    const length = bestLength(first.code, second.code);
    const [alone, joint] = [heap.allocate(Float32Array, length), heap.allocate(Float32Array, length)];
    const verdict = heap.allocate(Float32Array, VERDICT_WORDS);
    const patches = drawn ? heap.allocate(Float32Array, PATCH_WORDS * areaOf(first.field)) : undefined;
    const count = wasm.matchRidges(
      words(first.code),
      words(second.code),
      words(first.field),
      words(second.field),
      heap.copy(Float32Array, models[0]).pointer,
      heap.copy(Float32Array, models[1]).pointer,
      alone.pointer,
      joint.pointer,
      verdict.pointer,
      patches?.pointer ?? 0,
    );
    const out = verdict.view();
    function inputs(): RidgeInputs {
      const [trail] = new Uint32Array(out.buffer, verdict.pointer + 4 * TRAIL, 1);
      const [, rows, start] = new Uint32Array(out.buffer, trail, 3);
      const findings = new Float32Array(out.buffer, start, FINDING_WORDS * rows).slice();
      return { wringing: out[7], minutiae: out[8], size: out[9], chance: out.slice(TRAIL + 1), findings };
    }
    return read({
      alone: readBest(alone.view(), first.code, second.code),
      joint: readBest(joint.view(), first.code, second.code),
      score: out[0],
      ridges: out[1],
      chance: out[2],
      allowance: out[3],
      part: out[4],
      rest: out[5],
      sharedArea: out[6],
      wringing: out[7],
      patches: patches?.read(PATCH_WORDS * count),
      inputs,
    });
  });
}
