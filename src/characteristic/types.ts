import type { Field, Mask, Minutia, Point, Template } from "../core/types.js";
import type { MethodOptions, Separation } from "../points/posterior/types.js";
import type { IntensityOptions } from "../ridges/intensity/intensity.js";
import type { RidgeOptions } from "../ridges/read.js";

/** How to set up the model for a print. Lengths and intensities are at 500 dpi, whatever the print's resolution. */
export interface PrintModelOptions extends RidgeOptions, IntensityOptions {
  /** The region to work in, in the print's own pixels. By default, wherever the ridges can be read. */
  roi?: Mask;
  /** The mean ridge period by default. */
  hardCore?: number;
  /** Three times the hard core by default. */
  radius?: number;
}

/** The options of `separateMinutiae`. */
export interface MinutiaeSeparationOptions extends PrintModelOptions, Omit<MethodOptions, "priors"> {
  /**
   * `learned` (the default) were learned from the extracted minutiae of a population of prints. `thesis` are those of
   * Wieditz (2021, section 6.4.1), and the default with that label prior. Any that you give replace the default's.
   */
  priors?: "learned" | "thesis" | MethodOptions["priors"];
  /** Minutiae to use in place of the extracted ones, in the image's own pixels. */
  minutiae?: readonly Minutia[];
}

/** A minutia, with what the separation says of it. */
export interface SeparatedMinutia extends Minutia {
  /** The probability that the flow of the ridges calls for it; null if it was not assessed. */
  pNecessary: number | null;
  /** One less that. */
  pCharacteristic: number | null;
  /** Why it was not assessed: it is near a core, delta or whorl, or it is at or beyond the edge of the region. */
  notAssessed?: "singular" | "edge";
}

/** A print's minutiae told apart. Its template is in the print's own pixels, and all else is at 500 dpi. */
export interface MinutiaeSeparation extends Separation, Template {
  minutiae: SeparatedMinutia[];
  /** The mean distance between ridges. */
  period: number;
  /** The minutiae on the grid of `intensity`. */
  points: Point[];
  /** Necessary minutiae a pixel; NaN outside the window. */
  intensity: Field;
  /** The binarised ridges on the same grid, for drawing. */
  ridges: Mask;
}
