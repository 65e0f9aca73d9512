import { CELL } from "../../bindings/ridges/cells.js";
import { median } from "../core/summary.js";
import type { GreyImage } from "../core/types.js";
import { smooth } from "./cells.js";
import type { Survey } from "./survey.js";

// The background is taken from a band this wide, in pixels, round the print: further out lie borders and shadows.
const BAND_SIGMA = 10;
// Fewer cells of background than this, about 6 square millimetres, say nothing.
const LEAST_CELLS = 150;
// The background must be darker than the print by the ridges' strength. Uneven light alone seldom makes it so.
const LEAST_CONTRAST = 1;

/** Whether the ridges are light on dark. The background, which no ridge has touched, has the tone of the valleys. */
export function hasLightRidges({ image, region, contrast }: Survey): boolean {
  const nearness = smooth(region, BAND_SIGMA).values;
  const background: number[] = [];
  let total = 0;
  let count = 0;
  for (let row = 0, cell = 0; row < region.height; row++) {
    for (let column = 0; column < region.width; column++, cell++) {
      const grey = image.pixels[CELL * (row * image.width + column)];
      if (region.values[cell]) {
        total += grey;
        count++;
      } else if (nearness[cell] > 0.05) {
        background.push(grey);
      }
    }
  }
  return background.length >= LEAST_CELLS && median(background) < total / count - LEAST_CONTRAST * contrast.typical;
}

export const inverted = (image: GreyImage): GreyImage => ({ ...image, pixels: image.pixels.map((grey) => 255 - grey) });
