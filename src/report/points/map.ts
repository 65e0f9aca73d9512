import type { Lattice } from "../../../bindings/points/process.js";
import { formatNumber } from "../../core/format.js";
import { clamp } from "../../core/summary.js";
import type { Point } from "../../core/types.js";
import { toLattice } from "../../points/domain.js";
import { COLOURS } from "../colours.js";
import { type Markup, markup } from "../markup.js";
import { pngUrl } from "../png-url.js";
import { BANDS, bandStart, heatImage } from "./heat.js";
import { type SeparatedPattern, termsOf } from "./wording.js";

const WIDTH = 460;
const MOST_HEIGHT = 560;
const MARGIN = 12;
const LEGEND_HEIGHT = 100;
const LEGEND_LEFT = 20;
const SWATCH = 60;
// With more points than this, their numbers would hide them.
const MOST_NUMBERED = 120;

/** A disc from white, for necessary, to black, for random, as in Wieditz (2021); a cross if it was not assessed. */
function mark({ x, y }: Point, pNecessary: number | null, radius: number): Markup {
  const [cx, cy] = [x.toFixed(1), y.toFixed(1)];
  if (pNecessary === null)
    return markup`<path d="M${cx} ${cy}m-4 -4l8 8m0 -8l-8 8" stroke="${COLOURS.vermilion}" stroke-width="2"/>`;
  const grey = Math.round(255 * pNecessary);
  return markup`<circle cx="${cx}" cy="${cy}" r="${radius}" fill="rgb(${grey},${grey},${grey})" stroke="#111"/>`;
}

function legend(lattice: Lattice, result: SeparatedPattern): Markup {
  const left = (index: number): number => LEGEND_LEFT + SWATCH * index;
  const swatches = BANDS.map(
    (colour, band) =>
      markup`<rect x="${left(band)}" y="18" width="${SWATCH}" height="12" fill="${colour}"/>${band > 0 && markup`<text x="${left(band)}" y="44" text-anchor="middle">${formatNumber(bandStart(lattice, band), 2)}</text>`}`,
  );
  const keys = [0, 0.25, 0.5, 0.75, 1, null].map(
    (p, i) =>
      markup`${mark({ x: left(i) + 7, y: 84 }, p === null ? p : 1 - p, 6)}<text x="${left(i) + 18}" y="88">${p ?? "not assessed"}</text>`,
  );
  const unit = result.minutiae ? "minutiae a pixel at 500 dpi" : "points a unit of area";
  return markup`<text x="${LEGEND_LEFT}" y="12">Necessary intensity, in ${unit}</text>${swatches}<text x="${LEGEND_LEFT}" y="68">Probability of being ${termsOf(result).random}</text>${keys}`;
}

/** The intensity as a map, with each point shaded by its probability of being random, as SVG. */
export function intensityChart(result: SeparatedPattern): string {
  const lattice = toLattice(result.intensity);
  const across = lattice.columns * lattice.cellWidth;
  const down = lattice.rows * lattice.cellHeight;
  const scale = Math.min((WIDTH - 2 * MARGIN) / across, MOST_HEIGHT / down);
  const [width, height] = [scale * across, scale * down];
  const left = (WIDTH - width) / 2;
  // A point beyond the map is drawn in the margin.
  const places = result.points.map(({ x, y }) => ({
    x: left + clamp(scale * (x - lattice.left), -MARGIN / 2, width + MARGIN / 2),
    y: MARGIN + clamp(scale * (y - lattice.top), -MARGIN / 2, height + MARGIN / 2),
  }));
  const radius = Number(clamp(0.2 * Math.sqrt((width * height) / places.length), 1.5, 6).toFixed(1));
  const numbers = (places.length > MOST_NUMBERED ? [] : places).map(
    ({ x, y }, i) =>
      markup`<text x="${(x + (x > WIDTH - 28 ? -20 : 7)).toFixed(1)}" y="${(y - 4).toFixed(1)}">${i + 1}</text>`,
  );
  const box = markup`x="${left.toFixed(1)}" y="${MARGIN}" width="${width.toFixed(1)}" height="${height.toFixed(1)}"`;
  const legendTop = Math.ceil(height) + 2 * MARGIN;
  const total = legendTop + LEGEND_HEIGHT;
  const { points, random } = termsOf(result);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="Map of the necessary intensity, with the ${points} shaded by their probability of being ${random}" width="${WIDTH}" height="${total}" viewBox="0 0 ${WIDTH} ${total}" font-family="system-ui, sans-serif" font-size="12" fill="#111"><rect width="100%" height="100%" fill="#fff"/><image ${box} preserveAspectRatio="none" href="${pngUrl(heatImage(lattice, result.ridges))}"/><rect ${box} fill="none" stroke="#ccc"/>${places.map((place, i) => mark(place, result.pNecessary[i], radius))}<g font-size="10" stroke="#fff" stroke-width="2.5" stroke-linejoin="round" paint-order="stroke">${numbers}</g><g transform="translate(0 ${legendTop})">${legend(lattice, result)}</g></svg>`
    .markup;
}
