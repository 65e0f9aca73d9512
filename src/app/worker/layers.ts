import { resample } from "../../../bindings/ridges/filters.js";
import { cropped } from "../../core/crop.js";
import { RidgestatError } from "../../core/error.js";
import { areaOf } from "../../core/region.js";
import { clamp } from "../../core/summary.js";
import type { Field, GreyImage, Point, Rectangle, Roi } from "../../core/types.js";
import { rescale } from "../../core/units.js";
import type { QualityMap } from "../../evidence/mark/quality.js";
import { encodePng } from "../../io/images/encode.js";
import type { RidgeAnalysis } from "../../ridges/analyse.js";
import { necessaryIntensity } from "../../ridges/intensity/intensity.js";
import { HEAT_SCALES, type HeatScale, RAMP } from "../heat.js";
import { dataUrl } from "./files.js";

/** What can be laid over a print. */
export type LayerName = "enhanced" | "orientation" | keyof typeof HEAT_SCALES;

export interface Layer {
  /** The address of an image or, for the orientation, the commands of a path. It is absent if there is none to draw. */
  drawing?: string;
  /** The part of the print that the image covers, if that is not the whole. */
  covers?: Rectangle;
}

/** The address of an image, and the part of the print that it covers. */
export interface Picture extends Rectangle {
  href: string;
}

// A rolled print at 1000 dpi keeps every pixel. A larger scan is shown smaller, until it is cropped.
const MOST_PIXELS = 2100;
// In pixels at 500 dpi: about a ridge period between strokes. The fields are smooth, so their maps may be coarse.
const STROKE_SPACING = 12;
const HEAT_STEP = 2;

/** A print's image, or the part of it at `x` and `y`. */
export function drawPicture(image: GreyImage, { x, y }: Point = { x: 0, y: 0 }): Picture {
  const { width, height } = image;
  const scale = MOST_PIXELS / Math.max(width, height);
  const href = dataUrl(encodePng(scale < 1 ? resample(image, scale) : image), "image/png");
  return { href, x: x - 0.5, y: y - 0.5, width, height };
}

/** The chosen part of an image that is too large to be shown whole with every pixel. */
export function drawDetail(image: GreyImage, region: Roi): Picture | undefined {
  if (Math.max(image.width, image.height) <= MOST_PIXELS) return undefined;
  const part = cropped(image, areaOf(region, image).bounds);
  return drawPicture(part, part);
}

function strokes({ width, height, values }: Field, scale: number): string {
  const place = (x: number, y: number): string => [x, y].map((value) => rescale(value, 1 / scale).toFixed(1)).join(" ");
  let path = "";
  for (let y = STROKE_SPACING / 2; y < height; y += STROKE_SPACING) {
    for (let x = STROKE_SPACING / 2; x < width; x += STROKE_SPACING) {
      const angle = values[y * width + x];
      if (Number.isNaN(angle)) continue;
      const [dx, dy] = [Math.cos(angle), -Math.sin(angle)].map((part) => 0.38 * STROKE_SPACING * part);
      path += `M${place(x - dx, y - dy)}L${place(x + dx, y + dy)}`;
    }
  }
  return path;
}

/** The address of an image of every `step`th value of a field. It is clear where the field has none. */
function painted(field: Field, step: number, colourOf: (value: number, channel: number) => number): string {
  const [width, height] = [Math.ceil(field.width / step), Math.ceil(field.height / step)];
  const data = new Uint8ClampedArray(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const value = field.values[step * (Math.floor(pixel / width) * field.width + (pixel % width))];
    if (Number.isNaN(value)) continue;
    for (let channel = 0; channel < 3; channel++) data[4 * pixel + channel] = colourOf(value, channel);
    data[4 * pixel + 3] = 255;
  }
  return dataUrl(encodePng({ width, height, data }), "image/png");
}

function heatMap(field: Field, { factor, from, to }: HeatScale, step = HEAT_STEP): string {
  return painted(field, step, (value, channel) => {
    const place = (RAMP.length - 1) * clamp((factor * value - from) / (to - from), 0, 1);
    const [below, above] = [RAMP[Math.floor(place)], RAMP[Math.ceil(place)]];
    return below[channel] + (place % 1) * (above[channel] - below[channel]);
  });
}

/** Where there are no ridges at all, the map is clear. */
export function drawQuality({ x, y, step, width, height, values }: QualityMap): Layer {
  const field = { width, height, values: Float32Array.from(values, (value) => value || Number.NaN) };
  const covers = { x: x - step / 2, y: y - step / 2, width: step * width, height: step * height };
  return { drawing: heatMap(field, HEAT_SCALES.quality, 1), covers };
}

/** Black on a ridge of the usual strength, and white in such a valley. */
function ridgeMap(enhanced: Field): string {
  let [total, count] = [0, 0];
  for (const value of enhanced.values) {
    if (Number.isNaN(value)) continue;
    total += Math.abs(value);
    count++;
  }
  return painted(enhanced, 1, (value) => 128 - (128 * value * count) / total);
}

/**
 * The address of an image that covers the print or, for the orientation, the commands of a path in its pixels. A print
 * may be too small to have an intensity.
 */
export function drawLayer(analysis: RidgeAnalysis, name: Exclude<LayerName, "quality">): string | undefined {
  if (name === "orientation") return strokes(analysis.orientation, analysis.scale);
  if (name === "enhanced") return ridgeMap(analysis.enhanced);
  if (name === "frequency") return heatMap(analysis.frequency, HEAT_SCALES.frequency);
  try {
    return heatMap(necessaryIntensity(analysis).intensity, HEAT_SCALES.intensity);
  } catch (error) {
    if (error instanceof RidgestatError && error.code === "too-little-data") return undefined;
    throw error;
  }
}
