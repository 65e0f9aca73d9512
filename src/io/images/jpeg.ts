// JPEG. jpeg-js is small enough to be always at hand, and libjpeg is loaded for the files that are beyond it.
// The segments are read here first, for what both pass over and to refuse what they misread.
import { decode } from "#jpeg-js";
import { type Codec, decodeWith, findCodec } from "../../../bindings/io/codecs.js";
import { requireImageSize } from "../../core/limits.js";
import { Cursor, damaged, decoding, hasSignature, needsWaiting, undecodable } from "../content/bytes.js";
import type { Page, Raster } from "./raster.js";
import { exifViewing } from "./tags.js";

const [END, SCAN, JFIF, EXIF, ADOBE] = [0xd9, 0xda, 0xe0, 0xe1, 0xee];
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];
const JPEG_LS = 0xf7;
// Encoders write about ten scans. Each costs a pass over the image, however short it is.
const MAX_SCANS = 100;
// jpeg-js counts about 7 bytes for each sample, so this admits four channels at our limit on pixels.
const MAX_MEGABYTES = 2048;
// Beyond this jpeg-js takes more than 400 MB.
const LARGE_SAMPLES = 2 ** 25;
const [PROGRESSIVE, ARITHMETIC, ARITHMETIC_PROGRESSIVE] = [0xc2, 0xc9, 0xca];
// The samplings of luma, against plain chroma, that this build of libjpeg takes.
const USUAL_SAMPLINGS = [0x11, 0x21, 0x12, 0x22, 0x41, 0x14];

type Pixels = Pick<Raster, "samples" | "channels" | "colour">;

interface Header {
  /** The marker of the frame, which tells the coding process. */
  process: number;
  depth: number;
  width: number;
  height: number;
  /** The identifier of each channel. */
  channels: number[];
  /** How densely each is sampled, across in the high four bits and down in the low. */
  samplings: number[];
}

interface Segments {
  header: Header;
  /** The content of each application segment, by marker. */
  extras: [marker: number, content: Uint8Array][];
}

/** The image of a JPEG file. `isRgb` says that a container has declared its channels to be red, green and blue. */
export function jpegPage(bytes: Uint8Array, isRgb = false): Page {
  const segments = readSegments(bytes);
  const { width, height } = segments.header;
  return { width, height, decode: () => decodeJpeg(bytes, segments, isRgb) };
}

function readSegments(bytes: Uint8Array): Segments {
  const cursor = new Cursor(bytes, "JPEG").skip(2);
  const extras: Segments["extras"] = [];
  const headers: Header[] = [];
  let scans = 0;
  for (let marker = nextMarker(cursor); marker !== END; marker = nextMarker(cursor)) {
    const content = cursor.take(cursor.u16() - 2);
    if (marker >> 4 === 0xe) extras.push([marker, content]);
    if (marker === SCAN && ++scans > MAX_SCANS) throw damaged("JPEG", `it has more than ${MAX_SCANS} scans`);
    if (marker === JPEG_LS) throw undecodable("JPEG", "JPEG-LS");
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker)) headers.push(readHeader(marker, content));
  }
  if (headers.length !== 1 || scans === 0) throw damaged("JPEG", "it does not hold exactly one image");
  return { header: headers[0], extras };
}

/** Passes over coded data, with its stuffed zeros and restart markers. */
function nextMarker(cursor: Cursor): number {
  for (;;) {
    cursor.skip(cursor.bytes.indexOf(0xff, cursor.offset) - cursor.offset);
    let marker = cursor.u8();
    while (marker === 0xff) marker = cursor.u8();
    if (marker !== 0 && (marker & 0xf8) !== 0xd0) return marker;
  }
}

function readHeader(process: number, content: Uint8Array): Header {
  const cursor = new Cursor(content, "JPEG");
  const [depth, height, width] = [cursor.u8(), cursor.u16(), cursor.u16()];
  const parts = Array.from({ length: cursor.u8() }, () => cursor.take(3));
  const [channels, samplings] = [0, 1].map((field) => parts.map((part) => part[field]));
  return { process, depth, width, height, channels, samplings };
}

/** This build has no CMYK. */
function suitsLibjpeg({ samplings: [luma, ...chroma] }: Header): boolean {
  return (
    chroma.length === 0 ||
    (chroma.length === 2 && USUAL_SAMPLINGS.includes(luma) && chroma.every((one) => one === 0x11))
  );
}

function decodeJpeg(bytes: Uint8Array, { header, extras }: Segments, isRgb: boolean): Raster {
  const { process, depth, width, height, channels } = header;
  if (process % 4 === 3) throw undecodable("JPEG", "lossless JPEG");
  const isArithmetic = process === ARITHMETIC || process === ARITHMETIC_PROGRESSIVE;
  if (process > PROGRESSIVE && !isArithmetic) throw undecodable("JPEG", "hierarchical JPEG");
  if (depth !== 8) throw undecodable("JPEG", `${depth}-bit JPEG`);
  requireImageSize(width, height);
  // Under Huffman coding every block of 64 pixels takes at least a bit.
  if (!isArithmetic && width * height > 8 * 64 * bytes.length)
    throw damaged("JPEG", "it holds too little data for its size");
  if (![1, 3, 4].includes(channels.length)) throw damaged("JPEG", `it has ${channels.length} channels`);
  const extra = (marker: number, signature: string): Uint8Array | undefined =>
    extras.find(([found, content]) => found === marker && hasSignature(content, signature))?.[1];
  const untransformed = isRgb || extra(ADOBE, "Adobe")?.[11] === 0 || String.fromCharCode(...channels) === "RGB";
  // libjpeg cannot be told what a container has declared.
  const isSuited = suitsLibjpeg(header) && !isRgb;
  const isLarge = width * height * channels.length > LARGE_SAMPLES;
  const libjpeg = isSuited && (isArithmetic || isLarge) ? findCodec("libjpeg") : undefined;
  if (isArithmetic && !libjpeg)
    throw isSuited ? needsWaiting("JPEG") : undecodable("JPEG", "arithmetic coding, in CMYK or an unusual sampling");
  const pixels = libjpeg ? decodeWithLibjpeg(libjpeg, bytes) : decodeWithJpegJs(bytes, untransformed);
  const exif = exifViewing(extra(EXIF, "Exif\0")?.subarray(6));
  const resolution = jfifResolution(extra(JFIF, "JFIF\0")) ?? exif.resolution;
  return { width, height, ...pixels, maximum: 255, ...exif, resolution };
}

function decodeWithJpegJs(bytes: Uint8Array, untransformed: boolean): Pixels {
  const { data } = decoding("JPEG", () =>
    decode(bytes, {
      useTArray: true,
      formatAsRGBA: false,
      colorTransform: untransformed ? false : undefined,
      maxMemoryUsageInMB: MAX_MEGABYTES,
    }),
  );
  return { samples: data, channels: 3, colour: "rgb" };
}

function decodeWithLibjpeg(libjpeg: Codec, file: Uint8Array): Pixels {
  const { bytes, componentCount } = decoding("JPEG", () => decodeWith(libjpeg, file));
  return { samples: bytes, channels: componentCount, colour: componentCount === 1 ? "grey" : "rgb" };
}

function jfifResolution(content: Uint8Array | undefined): Raster["resolution"] {
  if (!content || content.length < 12) return undefined;
  const cursor = new Cursor(content, "JPEG").seek(7);
  const unitsPerInch = [undefined, 1, 2.54][cursor.u8()];
  return unitsPerInch ? [cursor.u16() * unitsPerInch, cursor.u16() * unitsPerInch] : undefined;
}
