import { spreadCells } from "../../bindings/ridges/cells.js";
import type { Plane } from "../../bindings/ridges/filters.js";
import { anglesWithin } from "../../bindings/ridges/flow.js";
import { above, blankOutside, both } from "../../bindings/ridges/masks.js";
import type { Field, GreyImage, Mask, Template, Warning } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { findSingularities, type Singularity } from "./fields/singularities.js";
import { type ReadPrint, type RidgeOptions, readImage } from "./read.js";
import type { Survey } from "./survey/survey.js";
import { pasted } from "./survey/window.js";

/** Every stage of extraction. All but `template` is on the grid of `image`, at 500 dpi. Fields are NaN outside `mask`. */
export interface RidgeAnalysis {
  /** The print at 500 dpi, with dark ridges. */
  image: GreyImage;
  /** The size of a pixel of the original in pixels of `image`: 500 / dpi. */
  scale: number;
  /** Where the ridges can be read. */
  mask: Mask;
  /** Radians in [0, pi), counter-clockwise as viewed. */
  orientation: Field;
  /** From 0, where the gradients point every way, to 1, where they are parallel. */
  coherence: Field;
  /** Ridges a pixel. */
  frequency: Field;
  /** The median distance between ridges, in pixels. */
  period: number;
  singularities: Singularity[];
  /** After Gabor filtering: positive on a ridge, negative in a valley. */
  enhanced: Field;
  /** The ridges, and the same thinned to one pixel. */
  binary: Mask;
  skeleton: Mask;
  /** The minutiae, in the original's own pixels. There may be none. */
  template: Template;
  warnings: Warning[];
}

/** The part of an analysis from which the necessary minutiae are told. */
export type PrintFields = Omit<RidgeAnalysis, "coherence" | "enhanced" | "skeleton">;

interface Placing {
  spread(cells: Plane | Mask): Plane;
  mask: Mask;
  field(plane: Plane): Plane;
  whole(part: Mask): Mask;
}

/** Puts what was read in the survey's window on the pixels of the whole image. */
function placing({ window, region, image: { width, height } }: Survey): Placing {
  const spread = (cells: Plane | Mask): Plane => spreadCells(cells, window.width, window.height);
  const mask = above(spread(region), 0.5);
  const field = (plane: Plane): Plane =>
    pasted(plane, { width, height, values: new Float32Array(width * height).fill(Number.NaN) }, window.x, window.y);
  const whole = (part: Mask): Mask =>
    pasted(both(part, mask), { width, height, values: new Uint8Array(width * height) }, window.x, window.y);
  return { spread, mask, field, whole };
}

export function fieldsOfReading({ first, stages, template, warnings }: ReadPrint): PrintFields {
  const { window, region, image, frequency } = first;
  const { spread, mask, field, whole } = placing(first);
  const doubled = { cosines: spread(stages.flow.cosines), sines: spread(stages.flow.sines) };
  return {
    image: { width: image.width, height: image.height, pixels: image.pixels, dpi: MODEL_DPI },
    scale: MODEL_DPI / template.dpi,
    mask: whole(mask),
    orientation: field(anglesWithin(doubled, mask)),
    frequency: field(blankOutside(spread(frequency.cells), mask)),
    period: frequency.period,
    singularities: findSingularities(stages.flow, region).map(({ type, x, y }) => ({
      type,
      x: window.x + x,
      y: window.y + y,
    })),
    binary: whole(above(stages.ridges, 0)),
    template,
    warnings,
  };
}

/** The stages of a reading, on the pixels of the whole image. */
export function analysisOf(read: ReadPrint): RidgeAnalysis {
  const { spread, mask, field, whole } = placing(read.first);
  const { coherence, ridges, skeleton } = read.stages;
  return {
    ...fieldsOfReading(read),
    coherence: field(blankOutside(spread(coherence), mask)),
    // An editor goes on to compare the same reading, so its ridges stay as they are.
    enhanced: field(blankOutside({ ...ridges, values: ridges.values.slice() }, mask)),
    skeleton: whole(skeleton),
  };
}

/** The fields, singular points and minutiae of a print (Wieditz 2021, 6.1 and 6.2). Throws if it is not a fingerprint. */
export function analyseRidges(image: GreyImage, options: RidgeOptions = {}): RidgeAnalysis {
  return analysisOf(readImage(image, options));
}
