import { seedRandom, uniform } from "../core/random";
import { Span } from "../core/span";
import { GROUP_WORDS } from "./neighbourhoods";
import { BLOCKED } from "./pattern";
import { Powers } from "./powers";

/** A Gibbs sampler for the labels of a fixed pattern, with the weights of `trellis.ts`. */
@unmanaged
export class Labels {
  /** 1 for a necessary point. */
  state: Span<u8>;
  /** Each point's count of necessary neighbours, with BLOCKED for each within the hard core. */
  crowding: Span<i32>;
  powers: Powers = new Powers();
  necessary: i32 = 0;
  pairs: i32 = 0;

  constructor(
    public count: i32,
    public offsets: Span<i32>,
    public neighbours: Span<i32>,
    public hard: Span<u8>,
    public weights: Span<f64>,
  ) {
    this.state = Span.allocate<u8>(count);
    this.crowding = Span.allocate<i32>(count);
  }

  /** Redraws every label. Adds `share` of each conditional probability of being random, which varies less than the label. */
  sweep(odds: f64, gamma: f64, share: f64, pRandom: Span<f64>): void {
    this.powers.setGamma(gamma);
    for (let point = 0; point < this.count; point++) {
      const chance = 1 / (1 + odds * this.weights[point] * this.powers.of(this.crowding[point]));
      pRandom[point] += share * chance;
      const change = <i32>(inline.always(uniform()) >= chance) - <i32>this.state[point];
      if (change === 0) continue;
      this.state[point] ^= 1;
      this.necessary += change;
      this.pairs += change * this.crowding[point];
      for (let edge = this.offsets[point], end = this.offsets[point + 1]; edge < end; edge++) {
        this.crowding[this.neighbours[edge]] += change * (1 + BLOCKED * <i32>this.hard[edge]);
      }
    }
  }

  /** Makes every point random. */
  clear(): void {
    this.state.clear(this.count);
    this.crowding.clear(this.count);
    this.necessary = 0;
    this.pairs = 0;
  }
}

/** A sampler that starts with every point random. */
export function createLabels(
  count: i32,
  offsets: Span<i32>,
  neighbours: Span<i32>,
  hard: Span<u8>,
  weights: Span<f64>,
): Labels {
  return new Labels(count, offsets, neighbours, hard, weights);
}

/**
 * What `exactConditional` gives at one setting, from `sweeps` labellings after a quarter as many of burn-in.
 * `draws` gets `drawCount` of them, evenly spaced.
 */
export function sampleConditional(
  labels: Labels,
  groups: Span<i32>,
  groupCount: i32,
  odds: f64,
  gamma: f64,
  sweeps: i32,
  seed: u32,
  factors: Span<f64>,
  pRandom: Span<f64>,
  drawCount: i32,
  draws: Span<u8>,
): void {
  seedRandom(seed, 0);
  labels.clear();
  factors.clear(groupCount);
  pRandom.clear(labels.count);
  for (let sweep = 0; sweep < sweeps / 4; sweep++) labels.sweep(odds, gamma, 0, pRandom);
  const current = Span.allocate<f64>(groupCount);
  // By whether the point is necessary, and whether it is within the hard core.
  const discounts = Span.allocate<f64>(4);
  discounts[0] = discounts[1] = current[0] = factors[0] = 1;
  discounts[2] = gamma;
  const share = 1.0 / sweeps;
  for (let sweep = 0, drawn = 0; sweep < sweeps; sweep++) {
    labels.sweep(odds, gamma, share, pRandom);
    for (let group = 1; group < groupCount; group++) {
      const words = groups.from(GROUP_WORDS * group);
      current[group] = current[words[0]] * discounts[2 * <i32>labels.state[words[1]] + words[2]];
      factors[group] += share * current[group];
    }
    if (<i64>drawn * sweeps < <i64>(sweep + 1) * drawCount)
      draws.from(labels.count * drawn++).copy(labels.state, labels.count);
  }
  discounts.free();
  current.free();
}
