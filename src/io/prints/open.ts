import { RidgestatError } from "../../core/error.js";
import type { Template, Warning } from "../../core/types.js";
import { type Bytes, bytesOf, hasSignature } from "../content/bytes.js";
import { decodeEncoded } from "../content/encoded.js";
import { isRecord, looksLikeJson, parseJson } from "../content/json.js";
import { gather } from "../content/stream.js";
import { decodeText, isText } from "../content/text.js";
import { type RgbaImage, requirePixels } from "../images/encode.js";
import { fingerRecordSources } from "../images/finger-record.js";
import { imageFormat, imagePages } from "../images/pages.js";
import type { Page } from "../images/raster.js";
import { likelySize, rawPage } from "../images/raw.js";
import { greyImage } from "../images/tones.js";
import { isZip } from "../tables/zip.js";
import { countedText } from "../templates/counted.js";
import { describeCount } from "../templates/describe.js";
import { jsonTemplate } from "../templates/json.js";
import { listedSources } from "../templates/listed.js";
import { recordSources } from "../templates/records.js";
import { takeXytNote } from "../templates/xyt.js";
import { isTransaction } from "../transactions/records.js";
import { transactionSources } from "../transactions/sources.js";
import { refuseForeign } from "./foreign.js";
import { hasSlapShape } from "./slaps.js";
import type { ImageFormat, PrintFormat, PrintOptions, PrintSource } from "./source.js";
import { refuseCardObject, wrappedRecords } from "./wrapped.js";

/** What a file holds. */
export interface Opened {
  format: PrintFormat;
  /** The person, where the file says. */
  subject?: string;
  sources: PrintSource[];
}

const EXPECTED =
  "Expected PNG, TIFF, JPEG, JPEG 2000, BMP, PGM or WSQ; an ISO, INCITS, NBIS, MiSeal, CSV or JSON template; or an ANSI/NIST-ITL transaction. For raw grey pixels pass --size WIDTHxHEIGHT.";
const SNIFFED_LENGTH = 2 ** 16;

/** Tells the format from the content, and finds the prints. */
export function openPrints(input: Bytes | RgbaImage, options: PrintOptions): Opened {
  if (isImageData(input)) {
    requirePixels(input, input.data?.length, 4);
    return images("image-data", [rawPage(input.data, input)]);
  }
  const bytes = bytesOf(input);
  const { size } = options;
  if (bytes.length === 0) throw new RidgestatError("invalid-input", "the file is empty.");
  // Raw pixels may by chance start like anything else, so a length that fits exactly comes first.
  if (size && bytes.length === size.width * size.height) return images("raw", [rawPage(bytes, size)]);
  const opened = openBinary(bytes, options) ?? openText(bytes, options);
  if (opened) return opened;
  if (size) return images("raw", [rawPage(bytes, size)]);
  const likely = likelySize(bytes);
  const message = likely
    ? `this looks like raw grey pixels, which do not state their size. If it is, pass --size ${likely.width}x${likely.height}.`
    : `this is not a fingerprint image or a file of minutiae. ${EXPECTED}`;
  throw new RidgestatError("unknown-format", message);
}

/** A file of a format that starts with a signature. */
function openBinary(bytes: Uint8Array, options: PrintOptions): Opened | undefined {
  const format = imageFormat(bytes);
  if (format) return images(format, imagePages(bytes));
  if (hasSignature(bytes, "FMR\0")) return recordSources(bytes);
  if (hasSignature(bytes, "FIR\0")) return fingerRecordSources(bytes);
  if (isTransaction(bytes)) return { format: "nist-itl", ...transactionSources(bytes, options) };
  refuseForeign(bytes);
  if (isZip(bytes)) return listedSources(bytes, options);
  const records = wrappedRecords(bytes).flatMap((record) => openBinary(record, options) ?? []);
  if (records.length > 0) return { format: records[0].format, sources: records.flatMap(({ sources }) => sources) };
  refuseCardObject(bytes);
  return undefined;
}

function openText(bytes: Uint8Array, options: PrintOptions): Opened | undefined {
  const { size } = options;
  const text = isText(bytes) ? gather(decodeText([bytes], bytes)).join("") : "";
  if (looksLikeJson(text)) {
    const value = parseJson(text.trim());
    return Array.isArray(value)
      ? listedSources(bytes, options)
      : single("json", (warnings) => jsonTemplate(value, options, warnings));
  }
  const counted = countedText(text, options);
  if (counted) return single(counted.format, counted.read);
  const noted = takeXytNote(text);
  // The note is surer than a flag, which may be meant for another file.
  if (noted) return listedSources(new TextEncoder().encode(noted.text), noted.stated);
  const decoded = decodeEncoded(text);
  const unwrapped = decoded && openBinary(decoded, options);
  if (unwrapped) return unwrapped;
  const fitsRaw = size !== undefined && (2 * bytes.length) % (size.width * size.height) === 0;
  return !fitsRaw && looksLikeTable(text) ? listedSources(bytes, options) : undefined;
}

/** Light pixels pass for text in Windows-1252, but few of them are digits and many are not ASCII. */
function looksLikeTable(text: string): boolean {
  const start = text.slice(0, SNIFFED_LENGTH);
  const share = (pattern: RegExp): number => 1 - start.replace(pattern, "").length / start.length;
  return /\d"?[\s,;|]+"?-?\d/.test(text) && (share(/\d/g) > 0.15 || share(/[^ -~\t\r\n]/g) < 0.3);
}

const isImageData = (input: unknown): input is RgbaImage => isRecord(input) && "data" in input && "width" in input;

function images(format: ImageFormat, pages: Page[]): Opened {
  const sources = pages.map(
    (page): PrintSource => ({
      kind: "image",
      description: `${page.width} x ${page.height} image`,
      mayBeSlap: hasSlapShape(page),
      read: (warnings) => greyImage(page.decode(), warnings),
    }),
  );
  return { format, sources };
}

function single(format: PrintFormat, read: (warnings: Warning[]) => Template): Opened {
  return { format, sources: [{ kind: "minutiae", description: describeCount(read([]).minutiae.length), read }] };
}
