import { requireNumber } from "../../core/check.js";
import { clamp } from "../../core/summary.js";
import type { Mask } from "../../core/types.js";
import { requireGrid } from "./fields.js";
import type { RidgeDivergence } from "./intensity.js";

/** A mask of the print's size, or the pixels whose centres lie from `x[0]` and `y[0]` up to, but not at, `x[1]` and `y[1]`. */
export type Region = Mask | { x: [from: number, to: number]; y: [from: number, to: number] };

/** The necessary minutiae of a region's part within the window. */
export interface NecessaryCount {
  /** The integral of the intensity. */
  count: number;
  /**
   * The ridges that leave less those that enter, m(A) of Wieditz (2021, eq. 3.14), added over the region's pieces.
   * Gains and losses cancel in it. Null if the region surrounds a core or a delta, where no direction holds throughout.
   */
  net: number | null;
  /** The pixels of the region that lie in the window. */
  area: number;
}

/** The region as a mask of its own size, and where its corner lies. */
function boxOf(region: Region, size: Omit<Mask, "values">): Mask & { left: number; top: number } {
  if (!(region && "x" in region)) {
    requireGrid("The region", region, size);
    return { ...region, left: 0, top: 0 };
  }
  const [[left, right], [top, bottom]] = (["x", "y"] as const).map((axis) => {
    const from = requireNumber(`The region's ${axis}[0]`, region[axis]?.[0]);
    const to = requireNumber(`The region's ${axis}[1]`, region[axis][1], { min: from });
    return [from, to].map((end) => clamp(Math.ceil(end), 0, axis === "x" ? size.width : size.height));
  });
  const [width, height] = [right - left, bottom - top];
  return { left, top, width, height, values: new Uint8Array(width * height).fill(1) };
}

/** The number of minutiae that the ridges make necessary in any region (Wieditz 2021, Definition 3.10). */
export function necessaryCount(divergence: RidgeDivergence, region: Region): NecessaryCount {
  const { ofOrientation, ofFrequency, orientation } = divergence;
  const { left, top, width, height, values: inside } = boxOf(region, orientation);
  const gains = new Float64Array(inside.length);
  const angles = new Float64Array(inside.length);
  let [count, area] = [0, 0];
  for (let i = 0; i < inside.length; i++) {
    const pixel = (top + Math.floor(i / width)) * orientation.width + left + (i % width);
    gains[i] = inside[i] ? ofOrientation.values[pixel] + ofFrequency.values[pixel] : Number.NaN;
    angles[i] = orientation.values[pixel];
    if (Number.isNaN(gains[i])) continue;
    count += Math.abs(gains[i]);
    area++;
  }
  return { count, net: netGain(gains, angles, width, height), area };
}

/** Carries one direction through each connected piece, and adds up the gains with their signs. */
function netGain(gains: Float64Array, angles: Float64Array, width: number, height: number): number | null {
  const signs = new Int8Array(gains.length);
  const queue = new Int32Array(gains.length);
  let tail = 0;
  let isConsistent = true;
  function reach(from: number, to: number): void {
    if (Number.isNaN(gains[to])) return;
    const halfTurns = Math.round((angles[to] - angles[from]) / Math.PI);
    const sign = halfTurns % 2 === 0 ? signs[from] : -signs[from];
    if (signs[to] === 0) queue[tail++] = to;
    else if (signs[to] !== sign) isConsistent = false;
    signs[to] = sign;
  }
  let net = 0;
  for (let start = 0, head = 0; start < gains.length; start++) {
    if (signs[start] !== 0 || Number.isNaN(gains[start])) continue;
    signs[start] = 1;
    queue[tail++] = start;
    let piece = 0;
    for (; head < tail; head++) {
      const i = queue[head];
      piece += signs[i] * gains[i];
      if (i % width > 0) reach(i, i - 1);
      if (i % width < width - 1) reach(i, i + 1);
      if (i >= width) reach(i, i - width);
      if (i < (height - 1) * width) reach(i, i + width);
    }
    net += Math.abs(piece);
  }
  return isConsistent ? net : null;
}
