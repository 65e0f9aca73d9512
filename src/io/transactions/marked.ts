// An image together with the minutiae that an examiner or a system marked on it.
import { RidgestatError } from "../../core/error.js";
import type { GreyImage, Template, Warning } from "../../core/types.js";
import type { MarkedImage } from "../prints/source.js";
import { stretchedPoint } from "../prints/square.js";

// Sizes at two resolutions are each rounded to a pixel, and whole dots per centimetre miss by a quarter of a percent.
const sidesAgree = (a: number, b: number): boolean => Math.abs(a - b) <= 2 + 0.01 * b;

function laidOn(image: GreyImage, template: Template): MarkedImage {
  const { width, height, dpi = template.dpi } = image;
  const isSameSize = template.width === width && template.height === height;
  const scale = isSameSize ? 1 : dpi / template.dpi;
  if (!sidesAgree(scale * template.width, width) || !sidesAgree(scale * template.height, height)) {
    const sizes = `${template.width} x ${template.height} pixels at ${template.dpi} dpi, and the image has ${width} x ${height} at ${dpi}`;
    throw new RidgestatError("invalid-input", `the minutiae span ${sizes}.`);
  }
  const minutiae = template.minutiae.map((minutia) => ({
    ...minutia,
    ...stretchedPoint(minutia, { x: scale, y: scale }),
  }));
  return { image: { ...image, dpi }, template: { width, height, dpi, minutiae } };
}

/** The two in the image's pixels. A fault in the half that was not asked for is a warning, since the other is sound. */
export function markedImage(
  read: (warnings: Warning[]) => [GreyImage, Template],
  warnings: Warning[],
): MarkedImage | undefined {
  const more: Warning[] = [];
  try {
    const marked = laidOn(...read(more));
    warnings.push(...more.filter(({ code }) => !warnings.some((known) => known.code === code)));
    return marked;
  } catch (error) {
    if (!(error instanceof RidgestatError)) throw error;
    const message = `The file holds both an image and minutiae of this print, but they cannot be used together: ${error.message}`;
    warnings.push({ code: "minutiae-not-on-image", message });
    return undefined;
  }
}
