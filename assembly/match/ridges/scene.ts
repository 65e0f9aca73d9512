import { Span } from "../../core/span";
import { Model } from "../model";
import { Prepared } from "../prepared";
import { Field } from "./field";
import { Front } from "./front";
import { Difference } from "./measure";
import { RidgeModel, Skin } from "./model";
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
  skin!: Skin;
  front!: Front;
  pose!: Pose;
  difference!: Difference;
  /** Room for a float for each patch of the mark, or each minutia of the print. */
  scratch!: Span<f32>;
  /** The logarithm of the smaller print's area: about -1 for a disc of 8 mm, and 0 for a whole plain print. */
  size: f32;
  /** How much clearer than usual the less clear print is. */
  poorer: f32;
  /** What chance alone finds between them. */
  chance: f32;
}

/** Where a following starts: a cell of the links, with the print's minutia moved across its ridge, and the skin strained. */
@unmanaged
export class Seed {
  cell: i32 = -1;
  aside: f32 = 0;
  stretch: f32 = 0;
  shear: f32 = 0;
  loose: bool = false;
  /** The most evidence that its trial reached. */
  peak: f32 = -Infinity;

  become(other: Seed): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), offsetof<Seed>());
  }
}
