import { RidgestatError } from "../../../core/error.js";
import { MAX_FILE_BYTES, requireImageSize } from "../../../core/limits.js";
import { damaged } from "../../content/bytes.js";
import type { Directory } from "../tags.js";

/** The numbers of the tags that describe an image. */
export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripBytes: 279,
  planar: 284,
  faxOptions: 292,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileBytes: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
} as const;

const MAX_CHANNELS = 8;

/** A strip or a tile, of all channels or of one. A tile may reach past the image. */
export interface Piece {
  left: number;
  top: number;
  width: number;
  height: number;
  /** The first of its channels, and how many it holds. */
  channel: number;
  channels: number;
  packed: Uint8Array;
}

/** How an image is stored. */
export interface Layout {
  width: number;
  height: number;
  channels: number;
  depth: number;
  littleEndian: boolean;
  pieces: Piece[];
}

/** Finds the strips or tiles of an image, and checks that they cover it. */
export function layoutOf(bytes: Uint8Array, directory: Directory): Layout {
  const [[width], [height]] = [directory(TAG.width), directory(TAG.height)];
  const [channels = 1] = directory(TAG.samplesPerPixel);
  const [depth = 1, ...otherDepths] = directory(TAG.bitsPerSample);
  if (!(Number.isInteger(channels) && channels >= 1 && Number.isInteger(depth) && depth >= 1)) {
    throw damaged("TIFF", `it has ${channels} channels of ${depth} bits`);
  }
  if (channels > MAX_CHANNELS || otherDepths.some((other) => other !== depth)) {
    const rule = `at most ${MAX_CHANNELS} channels, all of one depth. Save it as grey or RGB`;
    throw new RidgestatError("unsupported", `ridgestat reads TIFF images of ${rule}.`);
  }
  const [tileWidth] = directory(TAG.tileWidth);
  const isTiled = tileWidth !== undefined;
  const across = tileWidth ?? width;
  const down = isTiled ? directory(TAG.tileHeight)[0] : Math.min(height, directory(TAG.rowsPerStrip)[0] || height);
  requireImageSize(across, down);
  const [columns, rows] = [Math.ceil(width / across), Math.ceil(height / down)];
  if ((columns * across * rows * down * channels * depth) / 8 > MAX_FILE_BYTES) {
    throw new RidgestatError("too-large", "the image unpacks to more than 1 GB, which is the limit. Crop it.");
  }
  const planes = directory(TAG.planar)[0] === 2 ? channels : 1;
  const either = (tiles: number, strips: number): number[] => [...directory(tiles), ...directory(strips)];
  const [offsets, lengths] = [either(TAG.tileOffsets, TAG.stripOffsets), either(TAG.tileBytes, TAG.stripBytes)];
  if (offsets.length < planes * rows * columns) throw damaged("TIFF", "it holds too little data for its size");
  const pieces = Array.from({ length: planes * rows * columns }, (_, index): Piece => {
    const top = (Math.floor(index / columns) % rows) * down;
    return {
      left: (index % columns) * across,
      top,
      width: across,
      height: isTiled ? down : Math.min(down, height - top),
      channel: Math.floor(index / (rows * columns)),
      channels: channels / planes,
      packed: bytes.subarray(offsets[index], offsets[index] + (lengths[index] || Infinity)),
    };
  });
  return { width, height, channels, depth, littleEndian: bytes[0] === 0x49, pieces };
}
