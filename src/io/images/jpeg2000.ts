// JPEG 2000, as a JP2 file or a bare codestream. OpenJPEG decodes; the headers are read here, for the size and the resolution.
import { decodeWith, findCodec } from "../../../bindings/io/codecs.js";
import { RidgestatError } from "../../core/error.js";
import { ascii, Cursor, damaged, decoding, hasSignature, needsWaiting } from "../content/bytes.js";
import { METRES_PER_INCH, type Page, type Raster } from "./raster.js";

const FORMAT = "JPEG 2000";
// The start of a codestream, and the marker of the sizes that must follow it.
const CODESTREAM = "\xff\x4f\xff\x51";
const SIGNED = 0x80;
const YCC_SPACE = 3;
// The standard's own limit.
const MAX_TILES = 65_535;

interface Component {
  /** The bits less one, and the mark of signed numbers. */
  depth: number;
  isSubsampled: boolean;
}

/** The content of each box, by its type. Of two of one type the first counts. */
function boxesOf(bytes: Uint8Array | undefined): Map<string, Uint8Array> {
  const boxes = new Map<string, Uint8Array>();
  const cursor = new Cursor(bytes ?? new Uint8Array(0), FORMAT);
  while (cursor.remaining >= 8 && !boxes.has("jp2c")) {
    const [length, type] = [cursor.u32(), ascii(cursor.take(4))];
    // A length of 0 runs to the end, and one of 1 is followed by the true one.
    const content = cursor.take(length === 0 ? cursor.remaining : length === 1 ? cursor.unsigned(8) - 16 : length - 8);
    if (!boxes.has(type)) boxes.set(type, content);
  }
  return boxes;
}

/** That of the capture, else that for display: dots per metre, each a fraction times a power of ten, down first. */
function resolutionOf(boxes: Map<string, Uint8Array>): Raster["resolution"] {
  const stated = boxesOf(boxesOf(boxes.get("jp2h")).get("res "));
  const box = stated.get("resc") ?? stated.get("resd");
  if (!box) return undefined;
  const cursor = new Cursor(box, FORMAT);
  const fractions = [cursor.u16() / cursor.u16(), cursor.u16() / cursor.u16()];
  const [down, across] = fractions.map((fraction) => fraction * 10 ** ((cursor.u8() << 24) >> 24) * METRES_PER_INCH);
  return [across, down];
}

/** The image of a JPEG 2000 file. */
export function jpeg2000Page(bytes: Uint8Array): Page {
  const boxes = boxesOf(hasSignature(bytes, CODESTREAM) ? undefined : bytes);
  const stream = boxes.get("jp2c") ?? bytes;
  if (!hasSignature(stream, CODESTREAM)) throw damaged(FORMAT, "it holds no image");
  const cursor = new Cursor(stream, FORMAT).seek(8);
  const [right, bottom, left, top, tileWidth, tileHeight] = Array.from({ length: 6 }, () => cursor.u32());
  const [width, height] = [right - left, bottom - top];
  if (!(Math.ceil(width / tileWidth) * Math.ceil(height / tileHeight) <= MAX_TILES))
    throw damaged(FORMAT, "it has too many tiles");
  const components = Array.from({ length: cursor.skip(8).u16() }, () => ({
    depth: cursor.u8(),
    isSubsampled: cursor.u16() !== 0x0101,
  }));
  const decode = (): Raster => {
    requirePlain(components, left + top > 0);
    return { ...decodePixels(bytes, width, height), resolution: resolutionOf(boxes) };
  };
  return { width, height, decode };
}

const unsupported = (kind: string): RidgestatError =>
  new RidgestatError("unsupported", `ridgestat does not read ${FORMAT} images with ${kind}. Convert it to PNG.`);

/** This build of OpenJPEG hands over only such images rightly. They are all that the profiles for fingerprints allow. */
function requirePlain(components: Component[], isOffset: boolean): void {
  if (components.length !== 1 && components.length !== 3) throw unsupported(`${components.length} channels`);
  const [{ depth }] = components;
  if (depth & SIGNED) throw unsupported("signed numbers");
  if (depth >= 16) throw unsupported("more than 16 bits");
  if (components.some((other) => other.depth !== depth)) throw unsupported("channels of different depths");
  if (components.some(({ isSubsampled }) => isSubsampled)) throw unsupported("subsampled channels");
  if (isOffset) throw unsupported("an offset origin");
}

function decodePixels(file: Uint8Array, width: number, height: number): Raster {
  const codec = findCodec("openjpeg");
  if (!codec) throw needsWaiting(FORMAT);
  const {
    bytes,
    bitsPerSample,
    componentCount: channels,
    colourSpace,
  } = decoding(FORMAT, () => decodeWith(codec, file));
  const count = width * height * channels;
  if (count === 0 || bytes.length !== count * Math.ceil(bitsPerSample / 8))
    throw damaged(FORMAT, "its data does not fit its header");
  const samples = bitsPerSample > 8 ? new Uint16Array(bytes.buffer, bytes.byteOffset, count) : bytes;
  // The first channel of YCC is the grey level.
  const colour = channels === 3 && colourSpace !== YCC_SPACE ? "rgb" : "grey";
  return { width, height, samples, channels, colour, maximum: 2 ** bitsPerSample - 1 };
}
