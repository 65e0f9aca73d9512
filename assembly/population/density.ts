// One group's mixture, evaluated on prints: the sampler's hot loops.
import { uniform } from "../core/random";
import { Span } from "../core/span";
import { LOG_TWO_PI, logBessel0 } from "./distributions";
import { Lanes, POINTS_PER_LOGARITHM } from "./lanes";
import { columns, componentSize, dimension, directed, Group, settings, Tally } from "./model";

// Points come in blocks of four, column after column: x0 x1 x2 x3, y0 y1 y2 y3, ... Each print starts a new block.
let points = changetype<Span<f32>>(0);
let firstBlocks = changetype<Span<i32>>(0);
let pointCounts = changetype<Span<i32>>(0);
// For each component of the selected group, each value in all four lanes and in units of log 2: the log of weight
// times constant; each axis's mean and half precision; kappa times the cosine and sine of the direction.
let terms = changetype<Span<f32>>(0);
let selected = 0;
// For each component, a value for each point of the current block.
let scores = changetype<Span<f32>>(0);
let labels = changetype<Span<i32>>(0);

export function usePrints(values: Span<f32>, blocks: Span<i32>, counts: Span<i32>, printCount: i32): void {
  let most = 0;
  for (let print = 0; print < printCount; print++) most = max(most, counts[print]);
  labels = Span.allocate<i32>(most);
  points = values;
  firstBlocks = blocks;
  pointCounts = counts;
  terms = Span.allocate<f32>(4 * <i32>settings.maxComponents * componentSize);
  scores = Span.allocate<f32>(4 * <i32>settings.maxComponents);
}

export function pointCount(print: i32): i32 {
  return pointCounts[print];
}

export function coordinate(print: i32, point: i32, column: i32): f32 {
  return points[4 * ((firstBlocks[print] + (point >> 2)) * columns + column) + (point & 3)];
}

/** Makes `group` the one that the functions below use. */
export function selectGroup(group: Group): void {
  selected = group.count;
  for (let k = 0; k < selected; k++) {
    const component = group.component(k);
    const term = terms.from(4 * k * componentSize);
    let logScale = Math.log(component.weight);
    for (let axis = 0; axis < dimension; axis++) {
      const variance = component.variances[axis];
      logScale -= 0.5 * (LOG_TWO_PI + Math.log(variance));
      term.setVector(4 + 8 * axis, f32x4.splat(<f32>component.means[axis]));
      term.setVector(8 + 8 * axis, f32x4.splat(<f32>((0.5 * Math.LOG2E) / variance)));
    }
    if (directed) {
      const kappa = component.kappa;
      logScale -= LOG_TWO_PI + logBessel0(kappa);
      term.setVector(4 + 8 * dimension, f32x4.splat(<f32>(Math.LOG2E * kappa * Math.cos(component.direction))));
      term.setVector(8 + 8 * dimension, f32x4.splat(<f32>(Math.LOG2E * kappa * Math.sin(component.direction))));
    }
    term.setVector(0, f32x4.splat(<f32>(Math.LOG2E * logScale)));
  }
}

function lessSquare(score: v128, x: v128, term: usize): v128 {
  const offset = f32x4.sub(x, v128.load(term, 16));
  return f32x4.sub(score, f32x4.mul(f32x4.mul(offset, offset), v128.load(term, 32)));
}

/** Fills `scores` with each component's log density at the block's points, and returns the largest. */
function scoreBlock(block: Span<f32>): v128 {
  const axes = dimension;
  const turns = directed;
  const stride = (<usize>componentSize) << 4;
  const end = scores.address(4 * selected);
  const x = block.vector(0);
  const y = block.vector(4);
  let largest = f32x4.splat(-f32.MAX_VALUE);
  for (let out = scores.address(0), term = terms.address(0); out < end; out += 16, term += stride) {
    let score = inline.always(lessSquare(v128.load(term), x, term));
    // The second axis is taken out of the loop, which prints then never enter.
    if (axes > 1) score = inline.always(lessSquare(score, y, term + 32));
    for (let axis = 2; axis < axes; axis++) {
      score = inline.always(lessSquare(score, block.vector(4 * axis), term + 32 * axis));
    }
    if (turns) {
      score = f32x4.add(score, f32x4.mul(block.vector(4 * axes), v128.load(term + 32 * axes, 16)));
      score = f32x4.add(score, f32x4.mul(block.vector(4 * axes + 4), v128.load(term + 32 * axes, 32)));
    }
    v128.store(out, score);
    largest = f32x4.pmax(largest, score);
  }
  return largest;
}

/** Turns `scores` into running sums of densities relative to the largest, and returns the last. */
function accumulateScores(largest: v128): v128 {
  const end = scores.address(4 * selected);
  let total = f32x4.splat(0);
  for (let score = scores.address(0); score < end; score += 16) {
    total = f32x4.add(total, Lanes.exp2(f32x4.sub(v128.load(score), largest)));
    v128.store(score, total);
  }
  return total;
}

/** The log density of all of a print's points. */
export function logLikelihood(print: i32): f64 {
  let block = points.from(4 * firstBlocks[print] * columns);
  let result = 0.0;
  for (let left = pointCounts[print]; left > 0; ) {
    const one = f32x4.splat(1);
    let exponents = f32x4.splat(0);
    let product = one;
    for (const stop = max(0, left - POINTS_PER_LOGARITHM); left > stop; left -= 4) {
      const largest = inline.always(scoreBlock(block));
      const real = Lanes.first(left);
      exponents = f32x4.add(exponents, v128.and(largest, real));
      product = f32x4.mul(product, v128.bitselect(inline.always(accumulateScores(largest)), one, real));
      block = block.from(4 * columns);
    }
    result += Math.LN2 * Lanes.sum(exponents) + Math.log(Lanes.product(product));
  }
  return result;
}

/** Draws the component of each of a print's points. The result is valid until the next call. */
export function drawLabels(print: i32): Span<i32> {
  let block = points.from(4 * firstBlocks[print] * columns);
  for (let first = 0; first < pointCounts[print]; first += 4) {
    const total = inline.always(accumulateScores(inline.always(scoreBlock(block))));
    const cut = f32x4.mul(total, uniformLanes());
    // A lane that compares true is -1, so subtracting counts the running sums below the cut.
    let chosen = i32x4.splat(0);
    for (let k = 0; k < selected - 1; k++) chosen = i32x4.sub(chosen, f32x4.lt(scores.vector(4 * k), cut));
    labels.setVector(first, chosen);
    block = block.from(4 * columns);
  }
  return labels;
}

const TWO_TO_24 = 16777216.0;

/** Four uniforms of 24 bits each, from two of 52. */
function uniformLanes(): v128 {
  const whole = f64x2.mul(f64x2(uniform(), uniform()), f64x2.splat(TWO_TO_24));
  const high = f64x2.floor(whole);
  const first = f32x4.mul(f32x4.demote_f64x2_zero(high), f32x4.splat(<f32>(1 / TWO_TO_24)));
  return v128.shuffle<f32>(first, f32x4.demote_f64x2_zero(f64x2.sub(whole, high)), 0, 1, 4, 5);
}

export function tallyPoint(print: i32, point: i32, tally: Tally): void {
  const values = points.from(4 * (firstBlocks[print] + (point >> 2)) * columns + (point & 3));
  const moments = tally.moments;
  tally.count += 1;
  for (let column = 0; column < columns; column++) {
    const value = <f64>values[4 * column];
    moments.setVector(2 * column, f64x2.add(moments.vector(2 * column), f64x2(value, value * value)));
  }
}

/** Draws the component of each of a print's points, and adds the point to that component's tally. */
export function allocatePoints(print: i32, tallies: Tally): void {
  drawLabels(print);
  const count = pointCounts[print];
  for (let point = 0; point < count; point++) inline.always(tallyPoint(print, point, tallies.at(labels[point])));
}
