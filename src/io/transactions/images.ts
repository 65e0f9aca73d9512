// The image records of a transaction: Type 4, and the tagged Types 13 (latent), 14 (finger) and 15 (palm).
import { RidgestatError } from "../../core/error.js";
import { requireImageSize } from "../../core/limits.js";
import { MODEL_DPI } from "../../core/units.js";
import { Cursor, damaged, undecodable } from "../bytes.js";
import { imageFormat, imagePages } from "../images/pages.js";
import { greyImage, type Raster, unpackSamples } from "../images/raster.js";
import type { PrintSource } from "../source.js";
import { describePosition } from "../templates/describe.js";
import { dpiOfDotsPerCm } from "../templates/template.js";
import { quote } from "../text.js";
import { dotsPerInch, FORMAT, numberIn, type TransactionRecord } from "./records.js";

// In the order of the codes that Type 4 gives them.
const COMPRESSIONS = [
  { label: /^NONE$/, name: "uncompressed" },
  { label: /^WSQ/, name: "WSQ" },
  { label: /^JPEGB$/, name: "JPEG" },
  { label: /^JPEGL$/, name: "lossless JPEG" },
  { label: /^JP2$/, name: "JPEG 2000" },
  { label: /^JP2L$/, name: "lossless JPEG 2000" },
  { label: /^PNG$/, name: "PNG" },
];
// The positions of slaps of four fingers or of both thumbs, and of two or three fingers together.
const SEVERAL_FINGERS = [13, 14, 15, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50];
const NOMINAL_RESOLUTION = 12;
const FIELD = { idc: 2, width: 6, height: 7, unit: 8, across: 9, down: 10, compression: 11, depth: 12, position: 13 };

/** An image of a transaction, not yet decoded. */
export interface RecordImage {
  type: number;
  /** Shared by the records that describe one impression. */
  idc: number;
  position: number;
  width: number;
  height: number;
  resolution?: [x: number, y: number];
  compression: string;
  depth: number;
  data: Uint8Array;
}

/** The image of a record, if it is of a type that holds friction ridges. `first` is the Type-1 record. */
export function recordImage(record: TransactionRecord, first: TransactionRecord): RecordImage | undefined {
  if (record.type === 4) return binaryImage(record, first);
  // The record of a missing finger has no data.
  return record.type >= 13 && record.type <= 15 && record.data.length > 0 ? taggedImage(record) : undefined;
}

function binaryImage({ type, data }: TransactionRecord, first: TransactionRecord): RecordImage {
  const cursor = new Cursor(data, FORMAT);
  const [idc, position] = [cursor.u8(), cursor.skip(1).u8()];
  const [width, height, code] = [cursor.skip(6).u16(), cursor.u16(), cursor.u8()];
  const dpi = dpiOfDotsPerCm(10 * numberIn(first, NOMINAL_RESOLUTION)) || MODEL_DPI;
  const compression = COMPRESSIONS[code]?.name ?? `method ${code}`;
  const image = { type, idc, position, width, height, compression, depth: 8 };
  return { ...image, resolution: [dpi, dpi], data: cursor.take(cursor.remaining) };
}

function taggedImage(record: TransactionRecord): RecordImage {
  const [idc, position, width, height, depth] = [FIELD.idc, FIELD.position, FIELD.width, FIELD.height, FIELD.depth].map(
    (field) => numberIn(record, field),
  );
  const [across, down] = [FIELD.across, FIELD.down].map((field) => dotsPerInch(record, FIELD.unit, field));
  const stated = record.field(FIELD.compression)[0]?.[0].toUpperCase() ?? "NONE";
  const compression = COMPRESSIONS.find(({ label }) => label.test(stated))?.name ?? quote(stated);
  const image = { type: record.type, idc, position, width, height, compression, depth, data: record.data };
  return { ...image, resolution: across ? [across, down ?? across] : undefined };
}

/** The image as one of the file's prints. */
export function imageSource(image: RecordImage): PrintSource {
  const { type, position, width, height, compression, resolution } = image;
  return {
    kind: "image",
    description: describePosition(position, `${width} x ${height} ${compression} image (Type ${type})`),
    read(warnings) {
      const raster = rasterOf(image);
      if (SEVERAL_FINGERS.includes(position)) {
        const message =
          "The image is of several fingers, and is treated as one print. Crop it to the finger that is meant.";
        warnings.push({ code: "several-fingers", message });
      }
      return greyImage({ ...raster, resolution: resolution ?? raster.resolution }, warnings);
    },
  };
}

function rasterOf({ width, height, depth, compression, data }: RecordImage): Raster {
  if (compression !== COMPRESSIONS[0].name) {
    if (imageFormat(data)) return imagePages(data)[0].decode();
    if (["WSQ", "JPEG", "PNG"].includes(compression))
      throw damaged(FORMAT, `its image is not ${compression} as stated`);
    throw undecodable(FORMAT, compression);
  }
  requireImageSize(width, height);
  const channels = depth === 24 || depth === 48 ? 3 : 1;
  const bits = depth / channels;
  if (!(Number.isInteger(bits) && bits >= 1 && bits <= 16)) {
    throw new RidgestatError(
      "unsupported",
      `ridgestat does not read images of ${depth} bits a pixel. Convert it to PNG.`,
    );
  }
  // A sample is padded to whole bytes, but for black and white.
  const stored = bits === 1 ? 1 : 8 * Math.ceil(bits / 8);
  const rowBytes = Math.ceil((width * channels * stored) / 8);
  if (data.length !== rowBytes * height) throw damaged(FORMAT, `its image does not have ${width} x ${height} pixels`);
  const samples = unpackSamples(data, width * channels, height, stored, rowBytes);
  return { width, height, samples, channels, colour: channels === 3 ? "rgb" : "grey", maximum: 2 ** bits - 1 };
}
