// JPEG. Our own kernels decode it, so that every runtime gets the same pixels within a synchronous call: the builds of
// libjpeg are 40 times their size, have no SIMD, and stop at faults that phones make. It is loaded for the rare rest.
import { decodeWith, findCodec } from "../../../../bindings/io/codecs.js";
import { decodeHuffmanJpeg } from "../../../../bindings/io/jpeg.js";
import { requireImageSize } from "../../../core/limits.js";
import { Cursor, damaged, decoding, hasSignature, needsWaiting, undecodable } from "../../content/bytes.js";
import type { Scale } from "../../prints/square.js";
import type { Page, Raster } from "../raster.js";
import { exifViewing } from "../tags.js";
import { type Header, readSegments, scansOf } from "./segments.js";

const [JFIF, EXIF, ADOBE] = [0xe0, 0xe1, 0xee];
const [PROGRESSIVE, ARITHMETIC, ARITHMETIC_PROGRESSIVE] = [0xc2, 0xc9, 0xca];
// The samplings of luma, against plain chroma, that this build of libjpeg takes.
const USUAL_SAMPLINGS = ["1x1", "2x1", "1x2", "2x2", "4x1", "1x4"];

/** The image of a JPEG file. `isRgb` says that a container has declared its channels to be red, green and blue. */
export function jpegPage(bytes: Uint8Array, isRgb = false): Page {
  const file = readSegments(bytes);
  const { width, height } = file.header;
  return { width, height, decode: () => decodeJpeg(bytes, file, isRgb) };
}

function decodeJpeg(bytes: Uint8Array, { header, segments }: ReturnType<typeof readSegments>, isRgb: boolean): Raster {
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
  const extra = (wanted: number, signature: string): Uint8Array | undefined =>
    segments.find(({ marker, content }) => marker === wanted && hasSignature(content, signature))?.content;
  const isNamedRgb = isRgb || String.fromCharCode(...channels.map(({ id }) => id)) === "RGB";
  const isYcc = !isNamedRgb && (extra(ADOBE, "Adobe")?.[11] ?? Number(channels.length === 3)) > 0;
  const isProgressive = process === PROGRESSIVE;
  const scans = isArithmetic ? undefined : scansOf(segments, header, isProgressive);
  const samples = scans
    ? decoding("JPEG", () => decodeHuffmanJpeg({ width, height, channels, isProgressive, scans }, isYcc))
    : decodeWithLibjpeg(bytes, header, isRgb);
  const count = samples.length / (width * height);
  const viewing = { ...exifViewing(extra(EXIF, "Exif\0")?.subarray(6)), ...jfifScale(extra(JFIF, "JFIF\0")) };
  return {
    width,
    height,
    samples,
    channels: count,
    colour: count === 1 ? "grey" : "rgb",
    maximum: 255,
    isFresh: true,
    ...viewing,
  };
}

/** This build has no CMYK, and cannot be told what a container has declared. */
function decodeWithLibjpeg(file: Uint8Array, { channels }: Header, isRgb: boolean): Uint8Array {
  const [luma, ...chroma] = channels.map(({ across, down }) => `${across}x${down}`);
  if (isRgb || !(chroma.length === 0 || (chroma.join() === "1x1,1x1" && USUAL_SAMPLINGS.includes(luma))))
    throw undecodable("JPEG", "arithmetic coding or default tables, in CMYK or an unusual sampling");
  const libjpeg = findCodec("libjpeg");
  if (!libjpeg) throw needsWaiting("JPEG");
  return decoding("JPEG", () => decodeWith(libjpeg, file)).bytes;
}

function jfifScale(content: Uint8Array | undefined): Scale {
  if (!content || content.length < 12) return {};
  const cursor = new Cursor(content, "JPEG").seek(7);
  const [unitsPerInch, x, y] = [[undefined, 1, 2.54][cursor.u8()], cursor.u16(), cursor.u16()];
  if (unitsPerInch) return { resolution: [x * unitsPerInch, y * unitsPerInch] };
  return x === y ? {} : { aspect: [x, y] };
}
