import { requireNumber } from "../core/check.js";
import { naming } from "../core/error.js";
import { isTemplate, requireComparable } from "../core/template.js";
import type { GreyImage, Minutia, Print, SeedOptions, Template, Warning } from "../core/types.js";
import { extractMinutiae } from "../ridges/extract.js";
import type { RidgeOptions } from "../ridges/read.js";

/** An image with minutiae that an examiner has marked or corrected, in the image's own pixels. */
export interface EditedPrint {
  image: GreyImage;
  template: Template;
}

/** One of the two prints of a comparison. */
export interface ExaminedPrint extends Template {
  /** Whether ridgestat extracted the minutiae, was given them without an image, or was given them with one. */
  origin: "extracted" | "template" | "edited";
  minutiae: Minutia[];
}

export interface ExamineOptions extends RidgeOptions, SeedOptions {
  /** Comes before each message. */
  name: string;
}

export interface Examination {
  print: ExaminedPrint;
  warnings: Warning[];
}

export const named = (name: string, warnings: readonly Warning[]): Warning[] =>
  warnings.map(({ code, message }) => ({ code, message: `${name}: ${message}` }));

/** The minutiae of an image, or a template as it is. */
export function templateOf(print: Print, options: RidgeOptions): { template: Template; warnings: Warning[] } {
  if (!isTemplate(print)) {
    const { warnings, ...template } = extractMinutiae(print, options);
    return { template, warnings };
  }
  const dpi = options.dpi === undefined ? print.dpi : requireNumber("dpi", options.dpi, { above: 0 });
  const template = { width: print.width, height: print.height, dpi, minutiae: print.minutiae };
  requireComparable(template);
  return { template, warnings: [] };
}

/** All that a comparison needs to know of one print. */
export function examine(input: Print | EditedPrint, options: ExamineOptions): Examination {
  return naming(options.name, () => {
    const print = typeof input === "object" && input !== null && "template" in input ? input.template : input;
    const { template, warnings } = templateOf(print, options);
    const origin = print !== input ? "edited" : isTemplate(print) ? "template" : "extracted";
    return { print: { ...template, origin }, warnings: named(options.name, warnings) };
  });
}
