import { RidgestatError } from "./error.js";
import { requireMinutiaCount } from "./limits.js";
import type { Point, Template } from "./types.js";
import { MODEL_DPI, rescale } from "./units.js";

/** Where a template's minutiae lie once its image is resampled to 500 dpi. */
export function minutiaeAtModelDpi(template: Template): Point[] {
  if (!Array.isArray(template?.minutiae) || !(template.dpi > 0 && template.dpi < Infinity)) {
    throw new RidgestatError("invalid-input", "The minutiae are not a template; expected { dpi, minutiae }.");
  }
  requireMinutiaCount(template.minutiae.length);
  const scale = MODEL_DPI / template.dpi;
  return template.minutiae.map((minutia, i) => {
    if (Number.isFinite(minutia?.x) && Number.isFinite(minutia.y))
      return { x: rescale(minutia.x, scale), y: rescale(minutia.y, scale) };
    const place = `Minutia ${i + 1} is at (${minutia?.x}, ${minutia?.y})`;
    throw new RidgestatError("invalid-input", `${place}; expected x and y in pixels.`);
  });
}
