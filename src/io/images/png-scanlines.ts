import { unfilter } from "../../../bindings/io/unpack.js";
import { damaged } from "../content/bytes.js";
import { type Samples, unpackSamples } from "./raster.js";

/** What a PNG's header says of its scanlines. */
export interface PngLayout {
  width: number;
  height: number;
  depth: number;
  channels: number;
  interlaced: boolean;
}

// The first column, first row, column step and row step of each pass.
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Pass {
  left: number;
  top: number;
  across: number;
  down: number;
  columns: number;
  rows: number;
  /** Bytes in a scanline, with the filter byte that starts it. */
  stride: number;
}

function passesOf({ width, height, depth, channels, interlaced }: PngLayout): Pass[] {
  return (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const columns = Math.ceil((width - left) / across);
      const rows = Math.ceil((height - top) / down);
      return { left, top, across, down, columns, rows, stride: 1 + Math.ceil((columns * channels * depth) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
}

/** The length of the image's data once it is inflated. */
export const scanlineBytes = (layout: PngLayout): number =>
  passesOf(layout).reduce((sum, { rows, stride }) => sum + rows * stride, 0);

/** Undoes the filters, in place, and the interlacing. */
export function samplesOfScanlines(scanlines: Uint8Array, layout: PngLayout): Samples {
  const { width, height, depth, channels } = layout;
  let samples: Samples | undefined;
  let start = 0;
  for (const { left, top, across, down, columns, rows, stride } of passesOf(layout)) {
    const lines = scanlines.subarray(start, start + rows * stride);
    start += lines.length;
    const unknown = unfilter(lines, stride - 1, Math.ceil((channels * depth) / 8));
    if (unknown !== 0) throw damaged("PNG", `a row has filter ${unknown}, which does not exist`);
    const pass = unpackSamples(lines, columns * channels, rows, depth, stride - 1);
    if (!layout.interlaced) return pass;
    samples ??= new (depth > 8 ? Uint16Array : Uint8Array)(width * height * channels);
    for (let channel = 0; channel < channels; channel++) {
      for (let y = top, from = channel; y < height; y += down) {
        const end = (y + 1) * width * channels;
        for (let to = (y * width + left) * channels + channel; to < end; to += across * channels, from += channels)
          samples[to] = pass[from];
      }
    }
  }
  return samples as Samples;
}
