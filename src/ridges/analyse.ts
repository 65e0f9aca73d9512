import { spreadCells } from "../../bindings/ridges/cells.js";
import type { Plane } from "../../bindings/ridges/filters.js";
import type { Field, GreyImage, Mask, Template, Warning } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { type RidgeOptions, readImage } from "./read.js";
import { above } from "./region.js";
import { findSingularities, type Singularity } from "./singularities.js";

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

/** The fields, singular points and minutiae of a print (Wieditz 2021, 6.1 and 6.2). Throws if it is not a fingerprint. */
export function analyseRidges(image: GreyImage, options: RidgeOptions = {}): RidgeAnalysis {
  const { first, stages, template, warnings } = readImage(image, options);
  const { width, height, pixels } = first.image;
  const spread = (cells: Plane | Mask): Plane => spreadCells(cells, width, height);
  const mask = above(spread(stages.readable), 0.5);
  const orientation = spread(stages.flow.cosines);
  const sines = spread(stages.flow.sines).values;
  const coherence = spread(first.flow.coherence);
  const frequency = spread(first.frequency.cells);
  const enhanced = stages.ridges;
  const skeleton = stages.skeleton.values;
  for (let i = 0; i < sines.length; i++) {
    if (mask.values[i]) {
      const angle = Math.atan2(sines[i], orientation.values[i]) / 2;
      // The margin keeps an angle just under 0 from rounding to pi as a 32-bit float.
      orientation.values[i] = angle < -1e-6 ? angle + Math.PI : Math.abs(angle);
    } else {
      orientation.values[i] = coherence.values[i] = frequency.values[i] = enhanced.values[i] = Number.NaN;
      skeleton[i] = 0;
    }
  }
  return {
    image: { width, height, pixels, dpi: MODEL_DPI },
    scale: MODEL_DPI / template.dpi,
    mask,
    orientation,
    coherence,
    frequency,
    period: first.frequency.period,
    singularities: findSingularities(stages.flow, stages.readable),
    enhanced,
    binary: above(enhanced, 0),
    skeleton: { width, height, values: skeleton },
    template,
    warnings,
  };
}
