import { ranked } from "../core/severity.js";
import { requireComparable } from "../core/template.js";
import type { GreyImage, Template, Warning } from "../core/types.js";
import { type RidgeOptions, readImage } from "./read.js";

/** The minutiae found in an image. */
export interface Extraction extends Template {
  /** What was read of a colour image, as the option names it. */
  channel?: string;
  /** The gravest first. */
  warnings: Warning[];
}

/**
 * The minutiae of a print, in the image's own pixels. A minutia's quality is the chance, in percent, that another
 * impression shows it too. Throws if the image is not a fingerprint, or has too few minutiae to compare.
 */
export function extractMinutiae(image: GreyImage, options: RidgeOptions = {}): Extraction {
  const { template, channel, warnings } = readImage(image, options);
  requireComparable(template);
  return { ...template, ...(channel && { channel }), warnings: ranked(warnings) };
}
