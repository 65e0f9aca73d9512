import type { Conditional, Groups, Setting } from "./groups.js";
import type { Scope } from "./scope.js";

/** The states of a variable elimination, as assembly/points/trellis.ts describes them. */
export interface Trellis {
  starts: Int32Array;
  moves: Int32Array;
  forbidden: number;
}

/** Exact sums over the labels. Points are numbered as the trellis's layers. */
export interface LabelSums {
  logSums(settings: readonly Setting[]): Float64Array;
  /** Each point's probability of being random, summed over the settings with the given shares. */
  pRandom(settings: readonly Setting[], shares: ArrayLike<number>): Float64Array;
  /** One labelling for each setting, row by row. */
  draw(settings: readonly Setting[], seed: number, stream: number): Uint8Array;
  conditional(groups: Groups): (settings: readonly Setting[]) => Conditional[];
}

/** `weights` are those of each point's being necessary, apart from the parameters. */
export function openTrellis({ wasm, heap }: Scope, trellis: Trellis, weights: Float64Array): LabelSums {
  const count = weights.length;
  const { starts, moves, forbidden } = trellis;
  const [startsAt, movesAt] = [starts, moves].map((values) => heap.copy(Int32Array, values).pointer);
  const handle = wasm.createTrellis(count, startsAt, movesAt, heap.copy(Float64Array, weights).pointer, forbidden);
  const place = (values: ArrayLike<number>): number => heap.copy(Float64Array, values).pointer;
  const columns = (settings: readonly Setting[]): [number, number] => [
    place(settings.map(({ odds }) => odds)),
    place(settings.map(({ gamma }) => gamma)),
  ];

  function conditional({ tree, count: groups }: Groups): (settings: readonly Setting[]) => Conditional[] {
    const depths = new Int32Array(groups);
    for (let group = 1; group < groups; group++) depths[group] = depths[tree[3 * group]] + 1;
    const deepest = depths.reduce((most, depth) => Math.max(most, depth), 0);
    const widest = starts.reduce((most, start, layer) => Math.max(most, (starts[layer + 1] ?? 0) - start), 1);
    const scratch = heap.allocate(Float64Array, 4 * widest * (deepest + 1)).pointer;
    const links = heap.allocate(Int32Array, 2 * groups + count).pointer;
    const treeAt = heap.copy(Int32Array, tree).pointer;
    const pair = heap.allocate(Float64Array, 4);
    const factors = heap.allocate(Float64Array, 2 * groups);
    const pRandom = heap.allocate(Float64Array, 2 * count);
    return (settings) =>
      settings.map((setting, i) => {
        if (i % 2 === 0) {
          const other = settings[i + 1] ?? setting;
          pair.view().set([setting.odds, other.odds, setting.gamma, other.gamma]);
          const [odds, gammas] = [pair.pointer, pair.pointer + 16];
          wasm.exactConditional(handle, treeAt, groups, odds, gammas, scratch, links, factors.pointer, pRandom.pointer);
        }
        return { factors: lane(factors.view(), i % 2), pRandom: lane(pRandom.view(), i % 2) };
      });
  }

  return {
    conditional,
    logSums(settings) {
      const sums = heap.allocate(Float64Array, settings.length);
      wasm.labelSums(handle, ...columns(settings), settings.length, sums.pointer);
      return sums.read();
    },
    pRandom(settings, shares) {
      const pRandom = heap.allocate(Float64Array, count);
      wasm.labelMarginals(handle, ...columns(settings), place(shares), settings.length, pRandom.pointer);
      return pRandom.read();
    },
    draw(settings, seed, stream) {
      const labels = heap.allocate(Uint8Array, settings.length * count);
      wasm.drawLabels(handle, ...columns(settings), settings.length, seed, stream, labels.pointer);
      return labels.read();
    },
  };
}

function lane(interleaved: Float64Array, index: number): Float64Array {
  const values = new Float64Array(interleaved.length / 2);
  for (let i = 0; i < values.length; i++) values[i] = interleaved[2 * i + index];
  return values;
}
