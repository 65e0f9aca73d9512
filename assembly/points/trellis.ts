// Sums over the labels by variable elimination. Layer i holds the labellings of the earlier points that still have a
// neighbour to come; each leads to one state of layer i + 1 if point i is random, and to one if it is necessary.
// A random point weighs 1, and a necessary one odds * weight * gamma^(necessary neighbours).
// Every v128 here holds one quantity at two settings of (odds, gamma).
import { seedRandom, uniform } from "../core/random";
import { Span } from "../core/span";

// Products of the layers' scales move into their logarithm before they can overflow.
const LARGE: f64 = 1e150;

/** The states of an elimination, and its sums at the latest two settings. */
@unmanaged
export class Trellis {
  count: i32 = 0;
  /** Where each layer's states start; layer `count` has one state. State 0 of a layer has no necessary point. */
  starts!: Span<i32>;
  /** For each state: its successor if random, its successor if necessary, and the index into `powers`. */
  moves!: Span<i32>;
  weights!: Span<f64>;
  /** The index of the 0 that follows the powers of gamma, for a move that breaks the hard core. */
  forbidden: i32 = 0;
  widest: i32 = 0;
  powers!: Span<f64>;
  /** The sums over the labels of the later points, scaled so that state 0 has 1. */
  futures!: Span<f64>;
  /** The sums over the labels of the earlier points, scaled so that each layer's product with `futures` is 1. */
  pasts!: Span<f64>;
  /** Each layer's weights of the two labels, with its scale divided out. */
  random!: Span<f64>;
  necessary!: Span<f64>;

  @inline size(layer: i32): i32 {
    return this.starts[layer + 1] - this.starts[layer];
  }

  /** Fills `futures` at the two settings that `odds` and `gammas` start with. */
  sumBackwards(odds: Span<f64>, gammas: Span<f64>): void {
    const one = f64x2.splat(1);
    const powers = this.powers;
    for (let i = 0, power = one; i < this.forbidden; i++, power = f64x2.mul(power, gammas.vector(0))) {
      powers.setVector(2 * i, power);
    }
    this.futures.setVector(2 * this.starts[this.count], one);
    for (let layer = this.count - 1; layer >= 0; layer--) {
      const moves = this.moves.from(3 * this.starts[layer]);
      const here = this.futures.from(2 * this.starts[layer]);
      const next = this.futures.from(2 * this.starts[layer + 1]);
      const weight = f64x2.mul(odds.vector(0), f64x2.splat(this.weights[layer]));
      const random = f64x2.div(one, f64x2.add(one, f64x2.mul(weight, next.vector(2 * moves[1]))));
      const necessary = f64x2.mul(weight, random);
      this.random.setVector(2 * layer, random);
      this.necessary.setVector(2 * layer, necessary);
      for (let state = 0, size = this.size(layer); state < size; state++) {
        const move = moves.from(3 * state);
        const ifNecessary = f64x2.mul(f64x2.mul(necessary, powers.vector(2 * move[2])), next.vector(2 * move[1]));
        here.setVector(2 * state, f64x2.add(f64x2.mul(random, next.vector(2 * move[0])), ifNecessary));
      }
    }
  }

  /** Carries sums across a layer, with the two labels' weights as given. */
  carry(layer: i32, from: Span<f64>, to: Span<f64>, random: v128, necessary: v128): void {
    const moves = this.moves.from(3 * this.starts[layer]);
    const powers = this.powers;
    for (let state = 0, size = this.size(layer + 1); state < size; state++) to.setVector(2 * state, f64x2.splat(0));
    for (let state = 0, size = this.size(layer); state < size; state++) {
      const move = moves.from(3 * state);
      const sum = from.vector(2 * state);
      const ifNecessary = f64x2.mul(f64x2.mul(sum, necessary), powers.vector(2 * move[2]));
      to.setVector(2 * move[0], f64x2.add(to.vector(2 * move[0]), f64x2.mul(sum, random)));
      to.setVector(2 * move[1], f64x2.add(to.vector(2 * move[1]), ifNecessary));
    }
  }

  /** Fills `pasts`, and writes each point's probability of being random. That form keeps its digits as lambda nears 0. */
  sumForwards(pRandom: Span<f64>): void {
    this.pasts.setVector(0, f64x2.splat(1));
    for (let layer = 0; layer < this.count; layer++) {
      const moves = this.moves.from(3 * this.starts[layer]);
      const here = this.pasts.from(2 * this.starts[layer]);
      const future = this.futures.from(2 * this.starts[layer + 1]);
      const random = this.random.vector(2 * layer);
      this.carry(layer, here, this.pasts.from(2 * this.starts[layer + 1]), random, this.necessary.vector(2 * layer));
      let total = f64x2.splat(0);
      for (let state = 0, size = this.size(layer); state < size; state++) {
        total = f64x2.add(total, f64x2.mul(here.vector(2 * state), future.vector(2 * moves[3 * state])));
      }
      pRandom.setVector(2 * layer, f64x2.mul(total, random));
    }
  }
}

/** Takes the states that the bindings have laid out, and makes room for their sums. */
export function createTrellis(
  count: i32,
  starts: Span<i32>,
  moves: Span<i32>,
  weights: Span<f64>,
  forbidden: i32,
): Trellis {
  const trellis = new Trellis();
  trellis.count = count;
  trellis.starts = starts;
  trellis.moves = moves;
  trellis.weights = weights;
  trellis.forbidden = forbidden;
  for (let layer = 0; layer <= count; layer++) trellis.widest = max(trellis.widest, trellis.size(layer));
  trellis.powers = Span.allocate<f64>(2 * forbidden + 2);
  trellis.futures = Span.allocate<f64>(2 * starts[count + 1]);
  trellis.pasts = Span.allocate<f64>(2 * starts[count + 1]);
  trellis.random = Span.allocate<f64>(2 * count);
  trellis.necessary = Span.allocate<f64>(2 * count);
  return trellis;
}

/** The logarithm of the sum over all labellings, at each setting. */
export function labelSums(
  trellis: Trellis,
  odds: Span<f64>,
  gammas: Span<f64>,
  settings: i32,
  logSums: Span<f64>,
): void {
  for (let setting = 0; setting < settings; setting++) {
    const lane = setting & 1;
    if (lane === 0) trellis.sumBackwards(odds.from(setting), gammas.from(setting));
    let logSum = 0.0;
    let product = 1.0;
    for (let layer = 0; layer < trellis.count; layer++) {
      product /= trellis.random[2 * layer + lane];
      if (product < LARGE) continue;
      logSum += Math.log(product);
      product = 1;
    }
    logSums[setting] = logSum + Math.log(product);
  }
}

/** Each point's probability of being random, averaged over the settings with the given shares. */
export function labelMarginals(
  trellis: Trellis,
  odds: Span<f64>,
  gammas: Span<f64>,
  shares: Span<f64>,
  settings: i32,
  pRandom: Span<f64>,
): void {
  const lanes = Span.allocate<f64>(2 * trellis.count);
  // An odd last setting is paired with the zeros that follow the arrays.
  for (let setting = 0; setting < settings; setting += 2) {
    trellis.sumBackwards(odds.from(setting), gammas.from(setting));
    trellis.sumForwards(lanes);
    for (let i = 0; i < trellis.count; i++) {
      pRandom[i] += shares[setting] * lanes[2 * i] + shares[setting + 1] * lanes[2 * i + 1];
    }
  }
}

/** One exact joint draw of the labels at each setting, row by row; 1 is necessary. */
export function drawLabels(
  trellis: Trellis,
  odds: Span<f64>,
  gammas: Span<f64>,
  settings: i32,
  seed: u32,
  stream: u32,
  labels: Span<u8>,
): void {
  seedRandom(seed, stream);
  for (let setting = 0; setting < settings; setting++) {
    const lane = setting & 1;
    if (lane === 0) trellis.sumBackwards(odds.from(setting), gammas.from(setting));
    const futures = trellis.futures.from(lane);
    for (let layer = 0, state = 0; layer < trellis.count; layer++) {
      const move = trellis.moves.from(3 * (trellis.starts[layer] + state));
      const next = futures.from(2 * trellis.starts[layer + 1]);
      const ifRandom = trellis.random[2 * layer + lane] * next[2 * move[0]];
      const ifNecessary = trellis.necessary[2 * layer + lane] * trellis.powers[2 * move[2] + lane] * next[2 * move[1]];
      const label = <i32>(uniform() * (ifRandom + ifNecessary) < ifNecessary);
      labels[setting * trellis.count + layer] = <u8>label;
      state = move[label];
    }
  }
}
