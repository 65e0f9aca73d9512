import { requireChoice, requireNumber } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { requireImageSize, requireMinutiaCount } from "../core/limits.js";
import { type Area, areaOf } from "../core/region.js";
import type { GreyImage, Roi, Template } from "../core/types.js";
import { MODEL_DPI, rescale } from "../core/units.js";
import { readInColour } from "./colour/choose.js";
import { conditionWarnings } from "./condition.js";
import { trueMinutiae } from "./minutiae/quality.js";
import { readRidges, type Stages } from "./minutiae/stages.js";
import { withoutSecondPattern } from "./survey/overlap.js";
import { hasLightRidges, inverted } from "./survey/polarity.js";
import { type Reading, readAtBestDpi, readAtGivenDpi, surveyAt } from "./survey/resolution.js";
import { LEAST_SIDE, type Survey } from "./survey/survey.js";

/** How to read the image of a print. */
export interface RidgeOptions {
  /** The resolution. By default it is the one that the image states, or 500, if the ridges agree; else they tell it. */
  dpi?: number;
  /** The tone of the ridges. By default it is told from the image. */
  ridges?: "auto" | "dark" | "light";
  /**
   * What to read of a colour image: "grey", "red", "green", "blue", or weights of the three, as in "1,-0.5,0" or, for their
   * logarithms, "log:1,-0.5,0". By default it is the one that shows the ridges best.
   */
  channel?: string;
}

export interface ReadOptions extends RidgeOptions {
  /** Only the ridges in this part of the image are read. */
  region?: Roi;
}

export interface ReadPrint extends Pick<Reading, "dpiSource" | "warnings"> {
  first: Survey;
  stages: Stages;
  template: Template;
  /** The median distance between ridges, in the image's own pixels. */
  period: number;
  /** Whether there is any sign of a second pattern, even one too weak for a warning. */
  mayOverlap: boolean;
  /** What was read of a colour image, as the option names it. */
  channel?: string;
}

function requireImage(image: GreyImage): void {
  if (!(image?.pixels instanceof Uint8Array)) {
    throw new RidgestatError(
      "invalid-input",
      "this is not a grey image; expected { width, height, pixels } with a Uint8Array of pixels, as readPrint gives.",
    );
  }
  requireImageSize(image.width, image.height);
  if (image.pixels.length !== image.width * image.height) {
    throw new RidgestatError(
      "invalid-input",
      `the image is ${image.width} x ${image.height} but has ${image.pixels.length} pixels; expected one byte for each.`,
    );
  }
  if (image.dpi !== undefined) requireNumber("the image's dpi", image.dpi, { above: 0 });
}

function notAPrint(image: GreyImage, { dpi }: RidgeOptions, area?: Area): RidgestatError {
  const { width, height, pixels } = image;
  const error = (cause: string): RidgestatError => new RidgestatError("not-a-fingerprint", cause);
  const least = Math.ceil((LEAST_SIDE * (dpi ?? MODEL_DPI)) / MODEL_DPI);
  if (Math.min(width, height) < least)
    return error(
      `the image is too small, ${width} x ${height} pixels, so there are 0 minutiae. A print at ${dpi ?? MODEL_DPI} dpi needs at least ${least} x ${least}.`,
    );
  if (pixels.every((grey) => grey === pixels[0]))
    return error("the image is blank, so there are 0 minutiae. Use an image of a fingerprint.");
  const found = `no fingerprint ridges were found${area ? " in the region" : ""}`;
  if (dpi === undefined) return error(`${found} at any scale, so there are 0 minutiae. If it is a print, mark them.`);
  const other = readAtBestDpi({ ...image, dpi: undefined }, area);
  const remedy = other
    ? `There are ridges at about ${other.dpi} dpi: check the resolution.`
    : "If it is a print, mark them.";
  return error(`${found} at ${dpi} dpi, so there are 0 minutiae. ${remedy}`);
}

/** Every stage from an image to its minutiae. */
export function readImage(image: GreyImage, options: ReadOptions): ReadPrint {
  requireImage(image);
  requireChoice("ridges", options.ridges ?? "auto", ["auto", "dark", "light"]);
  if (options.dpi !== undefined) requireNumber("dpi", options.dpi, { min: 100, max: 10_000 });
  const area = options.region === undefined ? undefined : areaOf(options.region, image);
  return readInColour(image, { ...options, area }, (grey) => readGrey(grey, options, area));
}

function readGrey(image: GreyImage, options: ReadOptions, area?: Area): ReadPrint {
  const tone = options.ridges ?? "auto";
  const dark = tone === "light" ? inverted(image) : image;

  let reading = options.dpi === undefined ? readAtBestDpi(dark, area) : readAtGivenDpi(dark, options.dpi, area);
  if (reading && tone === "auto" && hasLightRidges(reading.survey)) {
    // Ridges are as far apart as valleys, so the resolution stands.
    const survey = surveyAt(inverted(image), reading.dpi, area);
    const light = { code: "light-ridges", message: "The ridges are taken to be the light lines." };
    reading = survey && { ...reading, survey, warnings: [...reading.warnings, light] };
  }
  if (!reading) throw notAPrint(image, options, area);
  const { dpi, dpiSource } = reading;
  const { survey: first, pattern } = withoutSecondPattern(reading.survey, area !== undefined);
  const stages = readRidges(first);
  const ownPixel = (coordinate: number): number => Math.round(rescale(coordinate, dpi / MODEL_DPI));
  const minutiae = trueMinutiae(stages.candidates).map((minutia) => ({
    ...minutia,
    x: ownPixel(first.window.x + minutia.x),
    y: ownPixel(first.window.y + minutia.y),
  }));
  requireMinutiaCount(minutiae.length);
  const template = { width: image.width, height: image.height, dpi, minutiae };
  const period = Number(((reading.period * dpi) / MODEL_DPI).toFixed(2));
  const warnings = [...reading.warnings, ...conditionWarnings(reading.survey, minutiae.length, pattern)];
  return { first, stages, template, period, dpiSource, mayOverlap: pattern !== undefined, warnings };
}
