import { requireNumber } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { named, naming } from "../core/naming.js";
import { isTemplate, requireComparable } from "../core/template.js";
import type { GreyImage, Minutia, Print, SeedOptions, Template, Warning } from "../core/types.js";
import type { Separation } from "../points/posterior/types.js";
import { analyseRidges } from "../ridges/analyse.js";
import { extractMinutiae } from "../ridges/extract.js";
import { type RidgeOptions, readImage } from "../ridges/read.js";
import { characteristicMinutiae } from "./characteristic/separate.js";
import type { SeparatedMinutia } from "./characteristic/types.js";

/** An image with minutiae that an examiner has marked or corrected, in the image's own pixels. */
export interface EditedPrint {
  image: GreyImage;
  template: Template;
}

/** A minutia with its probability of being characteristic: null where it was not assessed, as in any print without an image. */
export interface ExaminedMinutia extends Minutia, Pick<SeparatedMinutia, "pCharacteristic" | "notAssessed"> {}

/** One of the two prints of a comparison. */
export interface ExaminedPrint extends Template {
  /** Whether ridgestat extracted the minutiae, was given them without an image, or was given them with one. */
  origin: "extracted" | "template" | "edited";
  /** The tone that the ridges of an image were taken to have. */
  ridges?: "dark" | "light";
  minutiae: ExaminedMinutia[];
  /** The parameters of the model that tells characteristic minutiae from necessary ones, if it was fitted. */
  separation?: Pick<Separation, "lambda" | "beta" | "gamma">;
}

export interface ExamineOptions extends RidgeOptions, SeedOptions {
  /** Comes before each message. */
  name: string;
  level?: number;
  characteristic?: boolean;
}

export interface Examination {
  print: ExaminedPrint;
  warnings: Warning[];
}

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

const unassessed = ({ x, y, angle, type, quality }: Minutia): ExaminedMinutia => ({
  x,
  y,
  angle,
  type,
  quality,
  pCharacteristic: null,
});

function examineImage(image: GreyImage, edited: Template | undefined, options: ExamineOptions): Examination {
  const given = edited && templateOf(edited, options).template;
  if (given && (given.width !== image?.width || given.height !== image?.height)) {
    throw new RidgestatError(
      "invalid-input",
      `the template is of ${given.width} x ${given.height} pixels and its image of ${image?.width} x ${image?.height}; expected the same size.`,
    );
  }
  const reading = { dpi: given?.dpi ?? options.dpi, ridges: options.ridges };
  const analysis = options.characteristic === false ? undefined : analyseRidges(image, reading);
  const { template: found, warnings } = analysis ?? readImage(image, reading);
  const template = given ?? found;
  requireComparable(template);
  const isLight = options.ridges === "light" || warnings.some(({ code }) => code === "light-ridges");
  const print: ExaminedPrint = {
    ...template,
    origin: given ? "edited" : "extracted",
    ridges: isLight ? "light" : "dark",
    minutiae: template.minutiae.map(unassessed),
  };
  if (!analysis) return { print, warnings };

  const { separation, warnings: separating } = characteristicMinutiae(analysis, {
    minutiae: template.minutiae,
    seed: options.seed,
    level: options.level,
  });
  if (separation) {
    const { lambda, beta, gamma } = separation;
    print.separation = { lambda, beta, gamma };
    print.minutiae = separation.minutiae.map(({ pCharacteristic, notAssessed }, i) => ({
      ...print.minutiae[i],
      pCharacteristic,
      ...(notAssessed && { notAssessed }),
    }));
  }
  return { print, warnings: [...warnings, ...separating] };
}

function examineAny(input: Print | EditedPrint, options: ExamineOptions): Examination {
  if (typeof input === "object" && input !== null && "template" in input)
    return examineImage(input.image, input.template, options);
  if (!isTemplate(input)) return examineImage(input, undefined, options);
  const { template, warnings } = templateOf(input, options);
  return { print: { ...template, origin: "template", minutiae: template.minutiae.map(unassessed) }, warnings };
}

/** All that a comparison needs to know of one print. */
export function examine(input: Print | EditedPrint, options: ExamineOptions): Examination {
  const { print, warnings } = naming(options.name, () => examineAny(input, options));
  return { print, warnings: named(options.name, warnings) };
}
