// The finger image records of ISO/IEC 19794-4:2005 and :2011, and of INCITS 381.
import { RidgestatError } from "../../core/error.js";
import { ascii, Cursor, damaged } from "../content/bytes.js";
import { quote } from "../content/text.js";
import type { ImageFormat, PrintSource } from "../prints/source.js";
import type { Resolution } from "../prints/square.js";
import { dpiOfDotsPerCm } from "../templates/template.js";
import { BIT_PACKED, type EmbeddedImage, embeddedSource, UNCOMPRESSED } from "./embedded.js";

const FORMAT = "finger image";
// In the order of their codes.
const EARLY_COMPRESSIONS = [UNCOMPRESSED, BIT_PACKED, "WSQ", "JPEG", "JPEG 2000", "PNG"];
const COMPRESSIONS_2011 = [UNCOMPRESSED, BIT_PACKED, "WSQ", "JPEG", "JPEG 2000", "lossless JPEG 2000", "PNG"];
const HEADER_BYTES = { iso2005: 32, incits: 36, iso2011: 16 };
// What the two early headers have in common, at their ends.
const SHARED_BYTES = 13;
const VIEW_HEADER_BYTES = 14;

/** The standard that a record follows, and its images. Two standards share a version, so the lengths tell them apart. */
export function fingerRecordSources(bytes: Uint8Array): { format: ImageFormat; sources: PrintSource[] } {
  const version = ascii(new Cursor(bytes, FORMAT).skip(4).take(3));
  if (version !== "010" && version !== "020")
    throw new RidgestatError(
      "unsupported",
      `this finger image record is of version ${quote(version)}; ridgestat reads ISO/IEC 19794-4:2005 and :2011, and INCITS 381-2004.`,
    );
  const readings: [ImageFormat, number, (view: Cursor, header: Cursor) => EmbeddedImage][] = [
    version === "020"
      ? ["iso-19794-4", HEADER_BYTES.iso2011, view2011]
      : ["iso-19794-4", HEADER_BYTES.iso2005, earlyView],
    ["incits-381", HEADER_BYTES.incits, earlyView],
  ];
  for (const [format, headerBytes, readView] of readings) {
    const images = viewsFrom(bytes, headerBytes)?.map((view) =>
      readView(new Cursor(view, FORMAT).skip(4), new Cursor(bytes, FORMAT).seek(headerBytes)),
    );
    if (images) return { format, sources: images.map((image) => embeddedSource(image)) };
  }
  throw damaged(FORMAT, "the lengths of its images do not add up to its own");
}

/** Each view starts with its length. Nothing unless they fill the file, but for padding. */
function viewsFrom(bytes: Uint8Array, start: number): Uint8Array[] | undefined {
  const views: Uint8Array[] = [];
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  for (let at = start; at < end; ) {
    const length = at + 4 <= bytes.length ? new Cursor(bytes, FORMAT).seek(at).u32() : 0;
    if (length < VIEW_HEADER_BYTES || at + length > bytes.length) return undefined;
    views.push(bytes.subarray(at, at + length));
    at += length;
  }
  return views.length > 0 ? views : undefined;
}

/** The unit, the scanner's resolution, the image's, the depth and the compression. */
function readCoding(
  cursor: Cursor,
  names: string[],
): Omit<EmbeddedImage, "position" | "taken" | "width" | "height" | "data"> {
  const [unit, across, down, depth, code] = [cursor.u8(), cursor.skip(4).u16(), cursor.u16(), cursor.u8(), cursor.u8()];
  const dots = [across, down || across];
  const resolution = unit === 1 ? dots : unit === 2 ? dots.map(dpiOfDotsPerCm) : undefined;
  return {
    container: FORMAT,
    resolution: across > 0 ? (resolution as Resolution | undefined) : undefined,
    depth,
    padsBits: true,
    compression: names[code] ?? `method ${code}`,
  };
}

/** `header` stands at the end of the record's header. */
function earlyView(view: Cursor, header: Cursor): EmbeddedImage {
  const coding = readCoding(header.seek(header.offset - SHARED_BYTES), EARLY_COMPRESSIONS);
  const [position, taken, width, height] = [view.u8(), view.skip(3).u8(), view.u16(), view.u16()];
  return { ...coding, position, taken, width, height, data: view.skip(1).take(view.remaining) };
}

function view2011(view: Cursor, header: Cursor): EmbeddedImage {
  // Past the capture time and the device come the blocks on quality and certification.
  view.skip(14).skip(5 * view.u8());
  if (header.seek(header.offset - 2).u8()) view.skip(3 * view.u8());
  const position = view.u8();
  const coding = readCoding(view.skip(1), COMPRESSIONS_2011);
  const [taken, width, height] = [view.u8(), view.u16(), view.u16()];
  return { ...coding, position, taken, width, height, data: view.take(view.u32()) };
}
