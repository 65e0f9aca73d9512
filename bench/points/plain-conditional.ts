// assembly/points/trellis.ts and the walk of neighbourhoods.ts in plain TypeScript, to show what Wasm gains.
import type { Conditional, Groups, Setting } from "../../bindings/points/groups.js";
import type { Trellis } from "../../bindings/points/trellis.js";

/** The sums over the labels before and after each state, which `solve` fills for one setting. */
function openSums({ starts, moves, forbidden }: Trellis, weights: Float64Array) {
  const count = weights.length;
  const powers = new Float64Array(forbidden + 1);
  const futures = new Float64Array(starts[count + 1]);
  const pasts = new Float64Array(futures.length);
  const random = new Float64Array(count);
  const necessary = new Float64Array(count);

  function carry(layer: number, from: Float64Array, at: number, to: Float64Array, into: number, scale = 1, cost = 1) {
    const [ifRandom, ifNecessary] = [scale * random[layer], scale * cost * necessary[layer]];
    for (let state = starts[layer + 2] - starts[layer + 1] - 1; state >= 0; state--) to[into + state] = 0;
    for (let move = 3 * starts[layer], state = at; move < 3 * starts[layer + 1]; move += 3, state++) {
      to[into + moves[move]] += from[state] * ifRandom;
      to[into + moves[move + 1]] += from[state] * ifNecessary * powers[moves[move + 2]];
    }
  }

  /** Returns each point's probability of being random. */
  function solve({ odds, gamma }: Setting): Float64Array {
    for (let i = 0, power = 1; i < forbidden; i++, power *= gamma) powers[i] = power;
    futures[starts[count]] = pasts[0] = 1;
    for (let layer = count - 1; layer >= 0; layer--) {
      const next = starts[layer + 1];
      random[layer] = 1 / (1 + odds * weights[layer] * futures[next + moves[3 * starts[layer] + 1]]);
      necessary[layer] = odds * weights[layer] * random[layer];
      for (let state = starts[layer]; state < next; state++) {
        const ifNecessary = necessary[layer] * powers[moves[3 * state + 2]] * futures[next + moves[3 * state + 1]];
        futures[state] = random[layer] * futures[next + moves[3 * state]] + ifNecessary;
      }
    }
    const pRandom = new Float64Array(count);
    for (let layer = 0; layer < count; layer++) {
      const next = starts[layer + 1];
      carry(layer, pasts, starts[layer], pasts, next);
      for (let state = starts[layer]; state < next; state++)
        pRandom[layer] += random[layer] * pasts[state] * futures[next + moves[3 * state]];
    }
    return pRandom;
  }
  return { futures, pasts, carry, solve };
}

/** What `openTrellis(...).conditional(groups)` gives. */
export function plainConditional(
  trellis: Trellis,
  weights: Float64Array,
  { tree, count }: Groups,
): (settings: readonly Setting[]) => Conditional[] {
  const { starts } = trellis;
  const { futures, pasts, carry, solve } = openSums(trellis, weights);
  const firstChild = new Int32Array(count);
  const nextSibling = new Int32Array(count);
  for (let group = count - 1; group > 0; group--) {
    nextSibling[group] = firstChild[tree[3 * group]];
    firstChild[tree[3 * group]] = group;
  }
  const componentEnds = new Int32Array(weights.length);
  let widest = 1;
  for (let layer = weights.length, end = layer; layer > 0; layer--) {
    if (starts[layer + 1] - starts[layer] === 1) end = layer;
    componentEnds[layer - 1] = end;
    widest = Math.max(widest, starts[layer + 1] - starts[layer]);
  }
  const scratch = new Float64Array(2 * widest * (weights.length + 2));

  function visit(group: number, firstLayer: number, base: number, gamma: number, factors: Float64Array): void {
    const end = group === 0 ? 0 : componentEnds[firstLayer - 1];
    const deeper = base + 2 * widest;
    let layer = firstLayer;
    let sums = base;
    for (let child = firstChild[group]; child !== 0; child = nextSibling[child]) {
      const point = tree[3 * child + 1];
      const cost = tree[3 * child + 2] ? 0 : gamma;
      if (point >= end) {
        carry(point, pasts, starts[point], scratch, deeper, factors[group], cost);
      } else {
        for (; layer < point; layer++) {
          const spare = sums === base ? base + widest : base;
          carry(layer, scratch, sums, scratch, spare);
          sums = spare;
        }
        carry(point, scratch, sums, scratch, deeper, 1, cost);
      }
      for (let state = starts[point + 1], at = deeper; state < starts[point + 2]; state++, at++)
        factors[child] += scratch[at] * futures[state];
      if (firstChild[child] !== 0) visit(child, point + 1, deeper, gamma, factors);
    }
  }

  return (settings) =>
    settings.map((setting) => {
      const pRandom = solve(setting);
      const factors = new Float64Array(count);
      factors[0] = 1;
      visit(0, 0, 0, setting.gamma, factors);
      return { factors, pRandom };
    });
}
