// The record of one following: its steps, a patch each, and the findings at them, each weighed by a small network.
import { Span } from "../../core/span";
import { add, addProduct, all, mul, sumLanes, uncleared } from "../lanes";
import { Prepared } from "../prepared";
import { Field } from "./field";
import { HIDDEN, INPUTS, Kind, RidgeModel } from "./model";

// A measurement past this is as bad as any, and the judges have seen too few to be asked.
const MOST_INPUT: f32 = 4;
const STEP_WORDS = 12;
export const FINDING_WORDS = INPUTS + 4;

@unmanaged
export class Step {
  patch: i32;
  /** The turn of the skin there. */
  cos: f32;
  sin: f32;
  /** How clear the two prints are together, and that times how well they agree. Both are from 0 to 1. */
  clear: f32;
  trust: f32;
  evenness: f32;
  support: f32;
  sigma: f32;
  strain: f32;
  /** Its pairs of minutiae, a doubtful one counting for a fraction. */
  pairs: f32;
  /** What the patch's ridges add to the score, and what they and its minutiae do. */
  ridges: f32;
  share: f32;
}

@unmanaged
export class Trail {
  stepCount: i32;
  findingCount: i32;
  /** Each is its inputs, then its kind, its step and its weight. */
  findings!: Span<f32>;
  steps!: Span<f32>;
  /** Where each step's patch lies in the print. */
  x!: Span<f32>;
  y!: Span<f32>;
  /** For each minutia of the mark: its partner or -1, the likelihood ratio of their places, and its share. */
  partner!: Span<i32>;
  ratio!: Span<f32>;
  shares!: Span<f32>;
  /** For each minutia of the print: all ones if it is taken, and else its share. */
  taken!: Span<i32>;
  printShares!: Span<f32>;
  /** The step at which each minutia was met: the mark's, and then the print's. */
  metAt!: Span<i32>;
  /** The sum of the steps' shares, and the most that it was. */
  total: f32;
  peak: f32;
  /** Once it is weighed: the steps up to its peak, and how much of their shares the later ones keep. */
  peakSteps: i32;
  restShare: f32;

  @inline step(index: i32): Step {
    return changetype<Step>(this.steps.from(STEP_WORDS * index));
  }
  /** Where to write the next finding's inputs. */
  @inline get inputs(): Span<f32> {
    return this.findings.from(FINDING_WORDS * this.findingCount);
  }

  /** How much of a share counts, for the minutia at this place in `metAt`. */
  kept(minutia: i32): f32 {
    return this.metAt[minutia] < this.peakSteps ? 1 : this.restShare;
  }

  restart(a: Prepared, b: Prepared): void {
    this.stepCount = this.findingCount = 0;
    this.total = this.peak = 0;
    this.ratio.clear(2 * (a.stride + b.stride));
    memory.fill(changetype<usize>(this.partner), 0xff, 4 * a.stride);
  }

  /** Weighs the finding whose inputs were written, and adds it to a step's share. A pair never counts against, nor its lack for. */
  judge(kind: Kind, step: i32, weight: f32, model: RidgeModel): f32 {
    const inputs = this.inputs;
    inputs[INPUTS - 1] = 1;
    for (let k = 0; k < INPUTS; k += 4) inputs.setVector(k, f32x4.pmin(all(MOST_INPUT), inputs.vector(k)));
    inputs.setVector(INPUTS, f32x4(<f32>kind, <f32>step, weight, 0));
    this.findingCount++;
    const output = outputOf(model.judge(kind), inputs);
    const positive = (output + sqrt(output * output + 1)) * 0.5;
    const share = weight * (kind === Kind.Patch ? output : kind === Kind.Pair ? positive : -positive);
    this.step(step).share += share;
    return share;
  }
}

function outputOf(weights: Span<f32>, inputs: Span<f32>): f32 {
  // The lanes of the four sums are the hidden units.
  let first = all(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (let k = 0; k < INPUTS; k++, weights = weights.from(HIDDEN)) {
    const input = inputs.splat(k);
    first = addProduct(first, input, weights.vector(0));
    second = addProduct(second, input, weights.vector(4));
    third = addProduct(third, input, weights.vector(8));
    fourth = addProduct(fourth, input, weights.vector(12));
  }
  const zero = all(0);
  const low = addProduct(mul(f32x4.pmax(first, zero), weights.vector(0)), f32x4.pmax(second, zero), weights.vector(4));
  const high = addProduct(
    mul(f32x4.pmax(third, zero), weights.vector(8)),
    f32x4.pmax(fourth, zero),
    weights.vector(12),
  );
  return sumLanes(add(low, high));
}

export function createTrail(a: Prepared, b: Prepared, field: Field): Trail {
  const trail = new Trail();
  const patches = <i32>field.area;
  trail.findings = uncleared<f32>(FINDING_WORDS * (patches + a.count + b.count));
  trail.steps = uncleared<f32>(STEP_WORDS * patches);
  trail.x = uncleared<f32>(patches);
  trail.y = uncleared<f32>(patches);
  trail.partner = uncleared<i32>(a.stride);
  trail.ratio = uncleared<f32>(2 * (a.stride + b.stride));
  trail.shares = trail.ratio.from(a.stride);
  trail.printShares = trail.shares.from(a.stride);
  trail.taken = changetype<Span<i32>>(trail.printShares.from(b.stride));
  trail.metAt = uncleared<i32>(a.stride + b.stride);
  trail.restart(a, b);
  return trail;
}
