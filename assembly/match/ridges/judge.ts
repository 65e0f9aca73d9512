// Each finding of a trail is weighed by a small network of its kind, from twelve measurements of its own and eight of its setting.
import { Span } from "../../core/span";
import { add, addProduct, all, mul, sumLanes } from "../lanes";
import { HIDDEN, INPUTS, Kind } from "./model";
import { Scene } from "./scene";
import { Trail } from "./trail";

// A measurement past this is as bad as any, and the judges have seen too few to be asked.
const MOST_INPUT: f32 = 4;
// The counts of patches and of minutiae are held to what a plain print reaches.
const MOST_PROGRESS: f32 = 2;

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

/** Weighs the finding whose own inputs were written, and adds it to a step's share. A pair never counts against, nor its lack for. */
export function judge(scene: Scene, trail: Trail, kind: Kind, at: i32, weight: f32): f32 {
  const inputs = trail.inputs;
  const step = trail.step(at);
  const counts = mul(f32x4.sqrt(f32x4(<f32>at, step.pairs, step.misses, 0)), f32x4(0.125, 0.5, 0.7, 0));
  inputs.setVector(12, f32x4.pmin(all(MOST_PROGRESS), counts));
  inputs[15] = step.support * 0.5;
  inputs.setVector(16, f32x4(scene.size, scene.poorer * 5, <f32>trail.loose, 1));
  for (let k = 0; k < 12; k += 4) inputs.setVector(k, f32x4.pmin(all(MOST_INPUT), inputs.vector(k)));
  // Whatever the judge has learned, ridges that do not fit cannot speak for one finger.
  const allowed = min<f32>(step.fit / scene.model.fullFit, 1);
  inputs.setVector(INPUTS, f32x4(<f32>kind, <f32>at, weight, allowed));
  trail.findingCount++;
  const output = outputOf(scene.model.judge(kind), inputs);
  const positive = (output + sqrt(output * output + 1)) * 0.5;
  const signed = output > 0 ? output * allowed : output;
  const share = weight * (kind === Kind.Patch ? signed : kind === Kind.Pair ? positive : -positive);
  step.share += share;
  return share;
}
