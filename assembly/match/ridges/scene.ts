import { Span } from "../../core/span";
import { Model } from "../model";
import { Prepared } from "../prepared";
import { Field } from "./field";
import { Front } from "./front";
import { Difference } from "./measure";
import { RidgeModel } from "./model";
import { Pose } from "./pose";

/** The two prints of a comparison, the mark first, and what every following of them works with. */
@unmanaged
export class Scene {
  a!: Prepared;
  b!: Prepared;
  fieldA!: Field;
  fieldB!: Field;
  minutiaModel!: Model;
  model!: RidgeModel;
  front!: Front;
  pose!: Pose;
  difference!: Difference;
  /** Room for a float for each patch of the mark, or each minutia of the print. */
  scratch!: Span<f32>;
  /** The logarithm of the smaller print's area: about -1 for a disc of 8 mm, and 0 for a whole plain print. */
  size: f32;
}

/** Where a following starts: a cell of the links, with the print's minutia moved across its ridge, and the skin strained. */
@unmanaged
export class Seed {
  cell: i32 = -1;
  aside: f32 = 0;
  stretch: f32 = 0;
  shear: f32 = 0;
  /** The most evidence that its trial reached. */
  peak: f32 = -Infinity;

  become(other: Seed): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), offsetof<Seed>());
  }
}

/** How far a following has come: 1 after 64 patches, and never more than a plain print reaches. */
export function progressAt(step: i32): f32 {
  return min<f32>(sqrt(<f32>step) * 0.125, 2);
}
