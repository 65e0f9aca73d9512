import { resample } from "../../../bindings/ridges/filters.js";
import { RidgestatError } from "../../core/error.js";
import { clamp } from "../../core/summary.js";
import type { Field, GreyImage } from "../../core/types.js";
import { rescale } from "../../core/units.js";
import { encodePng } from "../../io/images/encode.js";
import type { RidgeAnalysis } from "../../ridges/analyse.js";
import { necessaryIntensity } from "../../ridges/intensity/intensity.js";
import { HEAT_SCALES, type HeatScale, RAMP } from "../heat.js";
import { dataUrl } from "./files.js";

/** What can be laid over a print. */
export interface Layers {
  /** The commands of a path, in the image's own pixels. */
  orientation: string;
  /** The addresses of images that cover the print. */
  frequency: string;
  /** Absent if the print is too small to have any. */
  intensity?: string;
}

// A rolled print at 1000 dpi keeps every pixel. A larger scan is shown smaller.
const MOST_PIXELS = 2000;
// In pixels at 500 dpi: about a ridge period between strokes. The fields are smooth, so their maps may be coarse.
const STROKE_SPACING = 12;
const HEAT_STEP = 2;

/** The address of a print's image. */
export function drawPicture(image: GreyImage): string {
  const scale = MOST_PIXELS / Math.max(image.width, image.height);
  return dataUrl(encodePng(scale < 1 ? resample(image, scale) : image), "image/png");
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

function heatMap(field: Field, { factor, from, to }: HeatScale): string {
  const [width, height] = [Math.ceil(field.width / HEAT_STEP), Math.ceil(field.height / HEAT_STEP)];
  const data = new Uint8ClampedArray(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const value = field.values[HEAT_STEP * (Math.floor(pixel / width) * field.width + (pixel % width))];
    if (Number.isNaN(value)) continue;
    const place = (RAMP.length - 1) * clamp((factor * value - from) / (to - from), 0, 1);
    const [below, above] = [RAMP[Math.floor(place)], RAMP[Math.ceil(place)]];
    for (let c = 0; c < 3; c++) data[4 * pixel + c] = below[c] + (place % 1) * (above[c] - below[c]);
    data[4 * pixel + 3] = 255;
  }
  return dataUrl(encodePng({ width, height, data }), "image/png");
}

function intensityMap(analysis: RidgeAnalysis): string | undefined {
  try {
    return heatMap(necessaryIntensity(analysis).intensity, HEAT_SCALES.intensity);
  } catch (error) {
    if (error instanceof RidgestatError && error.code === "too-little-data") return undefined;
    throw error;
  }
}

/** The layers of an analysed print. */
export function drawLayers(analysis: RidgeAnalysis): Layers {
  return {
    orientation: strokes(analysis.orientation, analysis.scale),
    frequency: heatMap(analysis.frequency, HEAT_SCALES.frequency),
    intensity: intensityMap(analysis),
  };
}
