import type { InteractionGraph } from "./graph.js";
import type { Conditional, Groups, Setting } from "./groups.js";
import type { Process } from "./process.js";
import type { Scope } from "./scope.js";

/** An interaction graph, with a 1 in `hard` for each entry of `neighbours` that is within the hard core. */
export interface LabelGraph extends InteractionGraph {
  hard: Uint8Array;
}

const MODES = ["auxiliary", "exchange", "surface"] as const;

/** A table of the log normalising constant: a row for each v, and infinity where it is not known. */
export interface ConstantTable {
  axes: readonly [firstU: number, spacingU: number, firstV: number, spacingV: number, nodes: number];
  logConstants: Float64Array;
}

/** The fields of `Settings` in assembly/points/chain.ts, where u is log beta and v is logit gamma. */
export interface ChainSettings {
  mode: (typeof MODES)[number];
  start: [lambda: number, u: number, v: number];
  priors: [lambdaShape: number, lambdaRate: number, betaShape: number, betaRate: number, a: number, b: number];
  step: [uu: number, vu: number, vv: number];
  auxiliary: [u: number, v: number];
  lifetimes: number;
  table?: ConstantTable;
}

/** What a run of the posterior sampler leaves. */
export interface ChainRun {
  /** The value of lambda, u and v after each sweep. */
  trace: [Float64Array, Float64Array, Float64Array];
  accepted: number;
  pRandom: Float64Array;
  /** Labellings, row by row. */
  draws: Uint8Array;
}

/** A Gibbs sampler for the labels of one pattern. It gives at most one draw a sweep. */
export interface LabelSampler {
  /** Starts afresh for each setting, so that the result is a function of the setting. */
  conditional(
    groups: Groups,
    sweeps: number,
    seed: number,
    draws?: number,
  ): (at: Setting) => Conditional & { draws: Uint8Array };
  /** Continues the labels and the process's random stream, and samples the parameters too. */
  run(process: Process, settings: ChainSettings, sweeps: number, draws: number): ChainRun;
}

/** A sampler of the labels of a fixed pattern, which starts with every point random. */
export function openSampler({ wasm, heap }: Scope, graph: LabelGraph, weights: Float64Array): LabelSampler {
  const count = weights.length;
  const [offsets, neighbours] = [graph.offsets, graph.neighbours].map(
    (values) => heap.copy(Int32Array, values).pointer,
  );
  const hard = heap.copy(Uint8Array, graph.hard).pointer;
  const handle = wasm.createLabels(count, offsets, neighbours, hard, heap.copy(Float64Array, weights).pointer);
  return {
    conditional(groups, sweeps, seed, drawCount = 0) {
      const tree = heap.copy(Int32Array, groups.tree).pointer;
      const factors = heap.allocate(Float64Array, groups.count);
      const pRandom = heap.allocate(Float64Array, count);
      const draws = heap.allocate(Uint8Array, drawCount * count);
      const outputs = [factors.pointer, pRandom.pointer, drawCount, draws.pointer] as const;
      return ({ odds, gamma }) => {
        wasm.sampleConditional(handle, tree, groups.count, odds, gamma, sweeps, seed, ...outputs);
        return { factors: factors.read(), pRandom: pRandom.read(), draws: draws.read() };
      };
    },
    run(process, { mode, start, priors, step, auxiliary, lifetimes, table }, sweeps, drawCount) {
      const values = [...start, ...priors, ...step, ...auxiliary, lifetimes, ...(table?.axes ?? [])];
      const [settings, constants] = [values, table?.logConstants ?? []].map(
        (each) => heap.copy(Float64Array, each).pointer,
      );
      const trace = heap.allocate(Float64Array, 3 * sweeps);
      const pRandom = heap.allocate(Float64Array, count);
      const draws = heap.allocate(Uint8Array, drawCount * count);
      const outputs = [trace.pointer, pRandom.pointer, drawCount, draws.pointer] as const;
      const accepted = wasm.runChain(
        handle,
        process.handle,
        MODES.indexOf(mode),
        settings,
        constants,
        sweeps,
        ...outputs,
      );
      const part = (index: number): Float64Array => trace.view().slice(index * sweeps, (index + 1) * sweeps);
      return { trace: [part(0), part(1), part(2)], accepted, pRandom: pRandom.read(), draws: draws.read() };
    },
  };
}
