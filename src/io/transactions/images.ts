// The image records of a transaction: the binary Types 3 to 7, and the tagged Types 13 (latent), 14 (finger) and 15 (palm).
import { MODEL_DPI } from "../../core/units.js";
import { Cursor } from "../content/bytes.js";
import { quote } from "../content/text.js";
import { type EmbeddedImage, embeddedSource, UNCOMPRESSED } from "../images/embedded.js";
import { imageFormat } from "../images/pages.js";
import type { PrintSource } from "../prints/source.js";
import type { Resolution } from "../prints/square.js";
import { dpiOfDotsPerCm } from "../templates/template.js";
import { dotsPerInch, FORMAT, numberIn, TAKEN_FIELD, type TransactionRecord } from "./records.js";
import { type Slap, slapOf } from "./segments.js";

// In the order of the codes that Type 4 gives them.
const COMPRESSIONS = [
  { label: /^NONE$/, name: UNCOMPRESSED },
  { label: /^WSQ/, name: "WSQ" },
  { label: /^JPEGB$/, name: "JPEG" },
  { label: /^JPEGL$/, name: "lossless JPEG" },
  { label: /^JP2$/, name: "JPEG 2000" },
  { label: /^JP2L$/, name: "lossless JPEG 2000" },
  { label: /^PNG$/, name: "PNG" },
];
const LOW_RESOLUTION_TYPES = [3, 5];
const BLACK_AND_WHITE_TYPES = [5, 6];
const USER_DEFINED_TYPE = 7;
// After the record's length.
const BINARY_HEADER_BYTES = 14;
// Between the standard's two resolutions, 250 and 500 dpi.
const LEAST_HIGH_DPI = 375;
const NOMINAL_RESOLUTION = 12;
const FINGER_TYPE = 14;
const FIELD = { idc: 2, width: 6, height: 7, unit: 8, across: 9, down: 10, compression: 11, depth: 12, position: 13 };

/** An image of a transaction, not yet decoded. */
export interface RecordImage extends EmbeddedImage, Slap {
  type: number;
  /** Shared by the records that describe one impression. */
  idc: number;
}

/** The image of a record, if it is of a type that holds friction ridges. `first` is the Type-1 record. */
export function recordImage(record: TransactionRecord, first: TransactionRecord): RecordImage | undefined {
  if (record.type === USER_DEFINED_TYPE) return userDefinedImage(record, first);
  // The other binary types are rare, and one that is too short does not spoil the file.
  if (record.type === 4 || (record.type >= 3 && record.type <= 6 && record.data.length > BINARY_HEADER_BYTES))
    return binaryImage(record, first);
  // The record of a missing finger has no data.
  return record.type >= 13 && record.type <= 15 && record.data.length > 0 ? taggedImage(record) : undefined;
}

function binaryImage({ type, data }: TransactionRecord, first: TransactionRecord): RecordImage {
  const cursor = new Cursor(data, FORMAT);
  const [idc, taken, position] = [cursor.u8(), cursor.u8(), cursor.u8()];
  const [width, height, code] = [cursor.skip(6).u16(), cursor.u16(), cursor.u8()];
  const nominal = dpiOfDotsPerCm(10 * numberIn(first, NOMINAL_RESOLUTION)) || MODEL_DPI;
  const dpi = LOW_RESOLUTION_TYPES.includes(type) && nominal >= LEAST_HIGH_DPI ? nominal / 2 : nominal;
  const depth = BLACK_AND_WHITE_TYPES.includes(type) ? 1 : 8;
  const compression = depth === 1 && code === 1 ? "fax coding" : (COMPRESSIONS[code]?.name ?? `method ${code}`);
  const image = {
    container: FORMAT,
    type,
    idc,
    position,
    taken,
    width,
    height,
    compression,
    depth,
    isOneBlack: depth === 1,
  };
  return { ...image, resolution: [dpi, dpi], data: cursor.take(cursor.remaining) };
}

/** The standard leaves Type 7 to its users, who put latents there under Type 4's header. The data must bear that out. */
function userDefinedImage(record: TransactionRecord, first: TransactionRecord): RecordImage | undefined {
  if (record.data.length <= BINARY_HEADER_BYTES) return undefined;
  const image = binaryImage(record, first);
  const { compression, width, height, data } = image;
  return (compression === UNCOMPRESSED ? data.length === width * height : imageFormat(data)) ? image : undefined;
}

function taggedImage(record: TransactionRecord): RecordImage {
  const [idc, position, width, height, depth] = [FIELD.idc, FIELD.position, FIELD.width, FIELD.height, FIELD.depth].map(
    (field) => numberIn(record, field),
  );
  const [across, down] = [FIELD.across, FIELD.down].map((field) => dotsPerInch(record, FIELD.unit, field));
  const stated = record.field(FIELD.compression)[0]?.[0].toUpperCase() ?? "NONE";
  const compression = COMPRESSIONS.find(({ label }) => label.test(stated))?.name ?? quote(stated);
  const image = {
    container: FORMAT,
    type: record.type,
    idc,
    position,
    taken: numberIn(record, TAKEN_FIELD),
    ...(record.type === FINGER_TYPE && slapOf(record, width, height)),
    width,
    height,
    compression,
    depth,
    data: record.data,
  };
  const aspect: Resolution = [numberIn(record, FIELD.across), numberIn(record, FIELD.down)];
  const isRatio = numberIn(record, FIELD.unit) === 0 && aspect.every((dots) => dots > 0);
  return { ...image, resolution: across ? [across, down ?? across] : undefined, ...(isRatio && { aspect }) };
}

/** The image as one of the file's prints. */
export const imageSource = (image: RecordImage): PrintSource => ({
  ...embeddedSource(image, ` (Type ${image.type})`),
  segments: image.segments,
  absent: image.absent,
});
