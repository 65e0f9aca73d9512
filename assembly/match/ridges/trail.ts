// The record of one following: its steps, a patch each, and the findings at them.
import { Span } from "../../core/span";
import { uncleared } from "../lanes";
import { Prepared } from "../prepared";
import { Field } from "./field";
import { INPUTS } from "./model";

const STEP_WORDS = 13;
export const FINDING_WORDS = INPUTS + 4;

@unmanaged
export class Step {
  patch: i32;
  /** The turn of the skin there. */
  cos: f32;
  sin: f32;
  /** How clear the two prints are together, and how well their flow, period and phase agree. Both are from 0 to 1. */
  clear: f32;
  fit: f32;
  evenness: f32;
  support: f32;
  sigma: f32;
  strain: f32;
  /** The pairs of minutiae so far, and the mark's minutiae that found none. A doubtful one counts for a fraction. */
  pairs: f32;
  misses: f32;
  /** What the patch's ridges add to the score, and what they and its minutiae do. */
  ridges: f32;
  share: f32;

  @inline get trust(): f32 {
    return this.clear * this.fit;
  }
}

@unmanaged
export class Trail {
  stepCount: i32;
  findingCount: i32;
  /** Each is its inputs, then its kind, its step, its weight and the share of a positive output that counts. */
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
  loose: bool;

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
    this.loose = false;
    this.ratio.clear(2 * (a.stride + b.stride));
    memory.fill(changetype<usize>(this.partner), 0xff, 4 * a.stride);
  }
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
