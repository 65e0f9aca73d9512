import type { CountTrace } from "./process.js";
import { withPoints } from "./scope.js";

/** A chain of the Strauss process, with its natural parameters and a first guess at its log normalising constant. */
export interface AnchoredTrace extends CountTrace {
  logBeta: number;
  logGamma: number;
  logConstant: number;
}

/**
 * The log normalising constant, up to one additive constant, on a square grid with a row for each log gamma, and the
 * number of samples that each value effectively rests on. Takes an even number of chains of one length.
 */
export function reweight(
  chains: readonly AnchoredTrace[],
  logBetas: Float64Array,
  logGammas: Float64Array,
): { logConstants: Float64Array; supports: Float64Array } {
  return withPoints(({ wasm, heap }) => {
    const { length } = chains[0].counts;
    const [counts, pairs] = (["counts", "pairs"] as const).map((name) => {
      const block = heap.allocate(Int32Array, length * chains.length);
      for (const [k, chain] of chains.entries()) block.view().set(chain[name], k * length);
      return block.pointer;
    });
    const guesses = chains.flatMap(({ logBeta, logGamma, logConstant }) => [logBeta, logGamma, logConstant]);
    const [anchors, columns, rows] = [guesses, logBetas, logGammas].map(
      (each) => heap.copy(Float64Array, each).pointer,
    );
    const bins = wasm.poolSamples(counts, pairs, length, anchors, chains.length);
    const nodes = logBetas.length;
    const logConstants = heap.allocate(Float64Array, nodes * nodes);
    const supports = heap.allocate(Float64Array, nodes * nodes);
    wasm.evaluateSurface(bins, columns, rows, nodes, logConstants.pointer, supports.pointer);
    return { logConstants: logConstants.read(), supports: supports.read() };
  });
}
