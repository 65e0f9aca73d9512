// The separate fingers of a slap, as the separate patches of its ridges.
import { boundsOf, centreOf } from "../core/plane.js";
import type { GreyImage, Mask, Point } from "../core/types.js";
import { MODEL_DPI, TWO_PI } from "../core/units.js";
import { ridgedCells } from "./ridged.js";

// In pixels at 500 dpi, as are the two below. An outline need be no finer.
const STEP = 4;
// Patches are shrunk by this much, 2.4 mm, and grown again. That parts fingers which touch along less than twice as much.
const NECK = 48;
// Shares of the ripple of bold ridges, in the order in which they are tried. The grain of paper stays below the first.
// The second parts fingers whose faint edges touch, and the third finds a little finger that was hardly pressed.
const LEAST_RIPPLES = [0.3, 0.45, 0.15];
// A fifth of a square centimetre, in steps: what shrinking leaves of the tip of a child's little finger.
const LEAST_AREA = (0.2 * (MODEL_DPI / 2.54) ** 2) / STEP ** 2;
const RING_POINTS = 12;

function ringAround({ x, y }: Point): Point[] {
  return Array.from({ length: RING_POINTS }, (_, k) => ({
    x: x + Math.round(NECK * Math.cos((TWO_PI * k) / RING_POINTS)),
    y: y + Math.round(NECK * Math.sin((TWO_PI * k) / RING_POINTS)),
  }));
}

/** The points of each shrunk patch, with the patches in order from the left. */
function patchesOf(mask: Mask, cell: number): Point[][] {
  const [width, height] = [Math.floor(cell * mask.width), Math.floor(cell * mask.height)];
  const seen = new Set<number>();
  const isSet = ({ x, y }: Point): boolean =>
    x >= 0 && x < width && mask.values[Math.floor(y / cell) * mask.width + Math.floor(x / cell)] > 0;
  function claim(point: Point): boolean {
    const place = point.y * width + point.x;
    if (!isSet(point) || seen.has(place)) return false;
    seen.add(place);
    return ringAround(point).every(isSet);
  }
  const patches: Point[][] = [];
  for (let left = 0; left < width; left += STEP) {
    for (let top = 0; top < height; top += STEP) {
      const patch = [{ x: left, y: top }].filter(claim);
      for (const { x, y } of patch)
        for (const step of [-STEP, STEP])
          patch.push(
            ...[
              { x: x + step, y },
              { x, y: y + step },
            ].filter(claim),
          );
      if (patch.length >= LEAST_AREA) patches.push(patch);
    }
  }
  return patches;
}

/** The corners of the convex hull of the points (Andrew's monotone chain). */
function hullOf(points: readonly Point[]): Point[] {
  const turnsOut = (a: Point, b: Point, c: Point): boolean => (b.x - a.x) * (c.y - a.y) <= (b.y - a.y) * (c.x - a.x);
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [sorted, sorted.toReversed()].flatMap((half) => {
    const chain: Point[] = [];
    for (const point of half) {
      while (chain.length >= 2 && turnsOut(chain[chain.length - 2], chain[chain.length - 1], point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

/** A patch that lies under a higher one is a lower joint of that finger. */
function fingertips(outlines: Point[][]): Point[][] {
  const boxes = outlines.map((outline) => boundsOf(outline));
  return outlines.filter((_, k) => {
    const { x, y } = centreOf(boxes[k]);
    return !boxes.some((box) => box.y + box.height < y && box.x <= x && x <= box.x + box.width);
  });
}

/**
 * An outline of each finger, from the left, or none if there are not several. `scale` is 500 dpi over the image's
 * resolution, and `cell` the side of the mask's cells at 500 dpi.
 */
export function fingerOutlines(mask: Mask, scale: number, cell = 1): Point[][] {
  const grown = patchesOf(mask, cell).map((patch) => hullOf(hullOf(patch).flatMap(ringAround)));
  const outlines = fingertips(grown).map((outline) =>
    outline.map(({ x, y }) => ({ x: Math.round(x / scale), y: Math.round(y / scale) })),
  );
  return outlines.length > 1 ? outlines : [];
}

/** The same from the image alone, for a slap that should hold `count` fingers, with the grey of its paper. */
export function splitSlap(image: GreyImage & { dpi: number }, count: number): { outlines: Point[][]; ground: number } {
  const scale = MODEL_DPI / image.dpi;
  const cellsAbove = ridgedCells(image, image.dpi);
  let best = { outlines: [] as Point[][], ground: 255 };
  for (const share of LEAST_RIPPLES) {
    const cells = cellsAbove(share);
    const outlines = fingerOutlines(cells, scale, cells.cell * scale);
    if (outlines.length > best.outlines.length && outlines.length <= count) best = { outlines, ground: cells.ground };
    if (best.outlines.length === count) break;
  }
  return best;
}
