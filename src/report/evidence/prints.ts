import { resample } from "../../../bindings/ridges/filters.js";
import { cropped } from "../../core/crop.js";
import { boundsOf, type Camera, cameraOn, cornersOf, projectionOf } from "../../core/plane.js";
import { clamp } from "../../core/summary.js";
import type { GreyImage, Minutia, Point, Rectangle, Template } from "../../core/types.js";
import type { Comparison } from "../../evidence/compare.js";
import { alignPoint } from "../../match/match.js";
import type { Alignment, RidgeGrid } from "../../match/types.js";
import { COLOURS } from "../colours.js";
import { type Content, type Markup, markup } from "../markup.js";
import { pngUrl } from "../png-url.js";
import { crossPath, type Glyph, glyphPath, linePath } from "./glyphs.js";
import { LABEL_SIZE, placeLabels } from "./labels.js";
import { ridgePaths } from "./ridge-grid.js";
import { surroundingsOf } from "./surroundings.js";

/** The options of `printChart`. */
export interface PrintChartOptions {
  /** Drawn under the minutiae. */
  image?: GreyImage;
  /** The places in the template of the minutiae that are paired. They are numbered from 1 in this order. */
  paired?: readonly number[];
  /** The places of the minutiae that speak against one source. They are crossed. */
  against?: readonly number[];
}

interface Size {
  width: number;
  height: number;
}

/** All that can be said of how to draw a print. */
export interface PrintDrawing extends PrintChartOptions {
  size: Size;
  camera: Camera;
  /** The number to write beside the minutia at this place in the template, if any. */
  numberOf(place: number): number | undefined;
  /** The corners of the part that was used. */
  outline?: readonly Point[];
}

const WIDTH = 460;
// More pixels than this on a side would swell the page and show nothing more in print.
const MOST_PIXELS = 1200;

function picture(image: GreyImage, shown: Rectangle): Markup {
  const { x, y, ...part } = cropped(image, shown);
  const scale = MOST_PIXELS / Math.max(part.width, part.height);
  return markup`<image x="${x - 0.5}" y="${y - 0.5}" width="${part.width}" height="${part.height}" preserveAspectRatio="none" opacity="0.8" href="${pngUrl(scale < 1 ? resample(part, scale) : part)}"/>`;
}

const stroked = (d: string, colour: string, width: number): Content =>
  d !== "" && markup`<path d="${d}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round"/>`;

/** A white edge sets a path off from the ridges. */
const edged = (d: string, colour: string, width = 1.8): Content => [
  stroked(d, "#fff", width + 2.2),
  stroked(d, colour, width),
];

const pathOf = (glyphs: readonly Glyph[]): string => glyphs.map((glyph) => glyphPath(glyph)).join("");

function frame(description: string, { width, height }: Size, content: Content): string {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${description}" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="system-ui, sans-serif"><rect width="${width}" height="${height}" fill="#fff"/>${content}<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" fill="none" stroke="#bbb"/></svg>`
    .markup;
}

/** An upright view of the whole of a print, and of any minutiae that lie outside it. */
function wholeView(template: Template): Pick<PrintDrawing, "size" | "camera"> {
  const whole = cornersOf({ x: -0.5, y: -0.5, width: template.width || 1, height: template.height || 1 });
  const box = boundsOf([...whole, ...surroundingsOf(template)]);
  const size = { width: WIDTH, height: Math.round(WIDTH * clamp(box.height / box.width, 0.25, 2)) };
  return { size, camera: cameraOn(cornersOf(box), size, { rotation: 0 }) };
}

/** A print with its minutiae, as SVG, through any camera. */
export function drawPrint({ minutiae }: Template, drawing: PrintDrawing): string {
  const { image, paired = [], against = [], size, camera, numberOf, outline } = drawing;
  const { place, toDrawing, toPrint, transform } = projectionOf(camera, size);
  const glyphs = minutiae.map((minutia, i) => ({ ...place(minutia), text: numberOf(i)?.toString() }));
  const labels = placeLabels(glyphs, size);
  const texts = labels.map(
    ({ x, y, text }) => markup`<text x="${x.toFixed(1)}" y="${(y + 4).toFixed(1)}">${text}</text>`,
  );
  const border = outline?.map(toDrawing).map((corner, k, all) => linePath(corner, all[(k + 1) % all.length]));
  const shown = boundsOf(cornersOf({ x: 0, y: 0, ...size }).map(toPrint));
  return frame(`A print with ${minutiae.length} minutiae, ${paired.length} of them paired`, size, [
    image && markup`<g transform="${transform}">${picture(image, shown)}</g>`,
    border && edged(border.join(""), COLOURS.green, 1.2),
    edged(labels.map(({ leader = "" }) => leader).join(""), "#111", 0.8),
    edged(pathOf(glyphs.filter((_, i) => !paired.includes(i))), COLOURS.vermilion),
    edged(pathOf(paired.map((i) => glyphs[i])), COLOURS.blue),
    edged(against.map((i) => crossPath(glyphs[i])).join(""), "#111"),
    markup`<g font-size="${LABEL_SIZE}" font-weight="700" text-anchor="middle"><g stroke="#fff" stroke-width="3.5" stroke-linejoin="round" aria-hidden="true">${texts}</g><g fill="#111">${texts}</g></g>`,
  ]);
}

/** A mark with a sign wherever its ridges were compared with a print's, as SVG. */
export function drawRidges(
  grid: RidgeGrid,
  { image, size, camera }: Pick<PrintDrawing, "image" | "size" | "camera">,
): string {
  const { toPrint, transform } = projectionOf(camera, size);
  const { agree, disagree } = ridgePaths(grid);
  const filled = (d: string, colour: string): Content =>
    d !== "" && markup`<path d="${d}" fill="${colour}" stroke="#fff" stroke-width="0.8"/>`;
  const under =
    image && markup`<g opacity="0.6">${picture(image, boundsOf(cornersOf({ x: 0, y: 0, ...size }).map(toPrint)))}</g>`;
  const signs = [filled(agree, COLOURS.blue), filled(disagree, COLOURS.vermilion)];
  return frame("Where the ridges agree", size, markup`<g transform="${transform}">${under}${signs}</g>`);
}

/** A print with its minutiae, as SVG: the paired ones blue and numbered, and the rest vermilion. */
export function printChart(template: Template, options: PrintChartOptions = {}): string {
  const numberOf = (place: number): number | undefined => (options.paired?.indexOf(place) ?? -1) + 1 || undefined;
  return drawPrint(template, { ...options, ...wholeView(template), numberOf });
}

/** One print's minutiae in orange over the other's in blue, and over that one's image if it is given. */
function overlay(description: string, moved: Minutia[], fixed: Template, pairs: number[][], image?: GreyImage): string {
  const size = { width: WIDTH, height: WIDTH };
  const all = surroundingsOf({ minutiae: [...moved, ...fixed.minutiae], dpi: fixed.dpi });
  const { place, transform } = projectionOf(cameraOn(all, size, { rotation: 0 }), size);
  const [above, below] = [moved.map(place), fixed.minutiae.map(place)];
  return frame(description, size, [
    image &&
      markup`<g transform="${transform}" opacity="0.6">${picture(image, { x: 0, y: 0, width: image.width, height: image.height })}</g>`,
    image && stroked(pathOf([...below, ...above]), "#fff", 3.4),
    stroked(pathOf(below), COLOURS.blue, 1.2),
    stroked(pathOf(above), COLOURS.orange, 1.2),
    stroked(pairs.map(([one, other]) => linePath(above[one], below[other])).join(""), "#111", 2.5),
  ]);
}

const aligned = ({ minutiae }: Template, alignment: Alignment): Minutia[] =>
  minutiae.map((minutia) => ({
    ...minutia,
    ...alignPoint(minutia, alignment),
    angle: minutia.angle + alignment.rotation,
  }));

/** The mark's minutiae laid over the print's, as SVG, with a line joining each pair. */
export function overlayChart({
  mark,
  print,
  pairs,
  alignment,
}: Pick<Comparison, "mark" | "print" | "pairs" | "alignment">): string {
  const joined = pairs.map((pair) => [pair.mark, pair.print]);
  return overlay("The minutiae of the mark, aligned with those of the print", aligned(mark, alignment), print, joined);
}

/** The other way round, for a print that has no image. */
export function candidateChart(
  mark: Template,
  { print, pairs, alignment }: Pick<Comparison, "pairs" | "alignment"> & { print: Template },
  image?: GreyImage,
): string {
  const back = { rotation: -alignment.rotation, scale: 1 / alignment.scale, dx: 0, dy: 0 };
  const shift = alignPoint({ x: -alignment.dx, y: -alignment.dy }, back);
  const moved = aligned(print, { ...back, dx: shift.x, dy: shift.y });
  const joined = pairs.map((pair) => [pair.print, pair.mark]);
  return overlay("Overlay: the minutiae of the candidate, laid over the mark", moved, mark, joined, image);
}
