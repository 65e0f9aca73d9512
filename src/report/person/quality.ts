import { cropped } from "../../core/crop.js";
import type { GreyImage, Rectangle } from "../../core/types.js";
import { CLARITY, type QualityMap } from "../../evidence/mark/quality.js";
import { COLOURS } from "../colours.js";
import { markup } from "../markup.js";
import { pngUrl } from "../png-url.js";

export const QUALITY_EXPLAINED =
  "Blue is where the ridges are clear, orange where they are debatable, and red where they can hardly be followed.";

// A square with less than this is mostly off the finger.
const LEAST_SHOWN = 0.15;

/** The map with a square to spare on each side, in the pixels of the mark. */
export const extentOf = ({ x, y, step, width, height }: QualityMap): Rectangle => ({
  ...{ x: x - 1.5 * step, y: y - 1.5 * step },
  ...{ width: step * (width + 2), height: step * (height + 2) },
});

/** A mark's map of quality, over its image if there is one, as SVG. */
export function drawQuality(map: QualityMap, size: { width: number; height: number }, image?: GreyImage): string {
  const { x, y, step, width, values } = map;
  const grades = [
    { from: CLARITY.clear, colour: COLOURS.blue, d: "" },
    { from: CLARITY.debatable, colour: COLOURS.orange, d: "" },
    { from: LEAST_SHOWN, colour: COLOURS.vermilion, d: "" },
  ];
  for (const [place, value] of values.entries()) {
    const corner = [x + step * ((place % width) - 0.5), y + step * (Math.floor(place / width) - 0.5), step];
    const [left, top, side] = corner.map((length) => Number(length.toFixed(2)));
    const grade = grades.find(({ from }) => value >= from);
    if (grade) grade.d += `M${left} ${top}h${side}v${side}h${-side}z`;
  }
  const box = extentOf(map);
  const part = image && cropped(image, box);
  const under =
    part &&
    markup`<image x="${part.x - 0.5}" y="${part.y - 0.5}" width="${part.width}" height="${part.height}" href="${pngUrl(part)}"/>`;
  const areas = grades.map(({ d, colour }) => d !== "" && markup`<path d="${d}" fill="${colour}" fill-opacity="0.4"/>`);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="Quality: how clear the mark's ridges are" viewBox="${box.x} ${box.y} ${box.width} ${box.height}" width="${size.width}" height="${size.height}">${under}${areas}</svg>`
    .markup;
}
