import { requireChoice, requireNumber } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { formatPercent } from "../core/format.js";
import { requireImageSize, requireMinutiaCount } from "../core/limits.js";
import type { GreyImage, Template, Warning } from "../core/types.js";
import { MODEL_DPI, rescale } from "../core/units.js";
import { hasLightRidges, inverted } from "./polarity.js";
import { atModelDpi, LEAST_SIDE, readAtBestDpi } from "./resolution.js";
import { readRidges, type Stages } from "./stages.js";
import { type Survey, survey } from "./survey.js";

/** How to read the image of a print. */
export interface RidgeOptions {
  /** The resolution. By default it is the one that the image states, if the ridges agree with it, and else 500. */
  dpi?: number;
  /** The tone of the ridges. By default it is told from the background. */
  ridges?: "auto" | "dark" | "light";
}

export interface ReadPrint {
  first: Survey;
  stages: Stages;
  template: Template;
  warnings: Warning[];
}

// About one FVC2002 print in a hundred has less of its region clear.
const POOR_CLEAR_SHARE = 0.35;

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

function notAPrint({ width, height, pixels }: GreyImage, dpi: number): RidgestatError {
  const least = Math.ceil((LEAST_SIDE * dpi) / MODEL_DPI);
  let cause = `no fingerprint ridges were found at ${dpi} dpi, so there are 0 minutiae. If it is a print, crop the image to it and give its dpi.`;
  if (pixels.every((grey) => grey === pixels[0]))
    cause = "the image is blank, so there are 0 minutiae. Use an image of a fingerprint.";
  if (Math.min(width, height) < least)
    cause = `the image is too small, ${width} x ${height} pixels, so there are 0 minutiae. A print at ${dpi} dpi needs at least ${least} x ${least}.`;
  return new RidgestatError("not-a-fingerprint", cause);
}

/** Every stage from an image to its minutiae. */
export function readImage(image: GreyImage, options: RidgeOptions): ReadPrint {
  requireImage(image);
  const tone = requireChoice("ridges", options.ridges ?? "auto", ["auto", "dark", "light"]);
  if (options.dpi !== undefined) requireNumber("dpi", options.dpi, { min: 100, max: 10_000 });

  const reading = readAtBestDpi(tone === "light" ? inverted(image) : image, options.dpi);
  const { dpi, warnings } = reading;
  if (!reading.survey) throw notAPrint(image, dpi);
  let first = reading.survey;
  if (tone === "auto" && hasLightRidges(first)) {
    first = survey(atModelDpi(inverted(image), dpi));
    warnings.push({
      code: "light-ridges",
      message: "The background is dark, so the ridges are taken to be the light lines.",
    });
  }
  const { clearShare } = first.frequency;
  if (clearShare < POOR_CLEAR_SHARE) {
    const message = `The ridges are clear in only ${formatPercent(clearShare, 2)} of the print, so some minutiae will be false. Check them by eye.`;
    warnings.push({ code: "poor-quality", message });
  }

  const stages = readRidges(first);
  requireMinutiaCount(stages.minutiae.length);
  const ownPixel = (coordinate: number): number => Math.round(rescale(coordinate, dpi / MODEL_DPI));
  const minutiae = stages.minutiae.map((minutia) => ({ ...minutia, x: ownPixel(minutia.x), y: ownPixel(minutia.y) }));
  return { first, stages, template: { width: image.width, height: image.height, dpi, minutiae }, warnings };
}
