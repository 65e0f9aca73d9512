// Records inside a wrapper: a passport's data group 3, a PIV card's object, or another of CBEFF's binary headers.
// The wrappers are many and say nothing that the records do not, so the records are found by their own signatures.
import { RidgestatError } from "../../core/error.js";
import { ascii, Cursor, hasSignature } from "../content/bytes.js";

const SIGNATURE = /^F[IM]R\0[ 0]\d\d\0/;
const [LETTER_F, SIGNATURE_BYTES] = [0x46, 8];
// PIV's header has 88 bytes, and those of a passport fewer.
const MOST_HEADER_BYTES = 512;
// The tags that start a passport's data group 3, a group of biometric templates, one of them, and its data.
const CARD_TAGS = ["\x63", "\x7f\x61", "\x7f\x60", "\x7f\x2e", "\x5f\x2e"];

function nextRecord(bytes: Uint8Array, from: number): number | undefined {
  const last = Math.min(bytes.length, from + MOST_HEADER_BYTES);
  for (let at = from; at < last; at++)
    if (bytes[at] === LETTER_F && SIGNATURE.test(ascii(bytes.subarray(at, at + SIGNATURE_BYTES)))) return at;
  return undefined;
}

/** As the record states it. INCITS 378-2004 gives it two bytes, or six after two zeros, and the early image records six. */
function lengthOf(record: Uint8Array): number {
  const field = (bytes: number): number => new Cursor(record, "wrapped").seek(SIGNATURE_BYTES).unsigned(bytes);
  if (hasSignature(record, "FIR\x00010")) return field(6);
  if (!/^FMR.[ 0]20/s.test(ascii(record.subarray(0, 7)))) return field(4);
  return field(2) >= 26 ? field(2) : field(4) < 24 ? field(6) : field(4);
}

/** The image records and minutiae records that follow a wrapper's header. */
export function wrappedRecords(bytes: Uint8Array): Uint8Array[] {
  const records: Uint8Array[] = [];
  for (let at = nextRecord(bytes, 0); at !== undefined; ) {
    const end = at + Math.max(SIGNATURE_BYTES, lengthOf(bytes.subarray(at)));
    records.push(bytes.subarray(at, end));
    at = nextRecord(bytes, end);
  }
  return records;
}

/** Throws if the file is exactly one of a smart card's biometric objects, in which no record was found. */
export function refuseCardObject(bytes: Uint8Array): void {
  const tag = CARD_TAGS.find((start) => hasSignature(bytes, start));
  if (!tag || bytes.length < 8) return;
  const cursor = new Cursor(bytes, "smart card").seek(tag.length);
  const first = cursor.u8();
  const length = first > 0x80 && first <= 0x84 ? cursor.unsigned(first - 0x80) : first;
  // Text may start with a "c", and a letter then passes for a short length.
  if (length !== cursor.remaining || (tag.length === 1 && first < 0x80 && bytes[2] !== 0x7f)) return;
  const message =
    "this is a smart card's CBEFF template that holds compact-card minutiae or ISO/IEC 39794 data, which ridgestat does not read. Export a full ISO/IEC 19794-2 or 19794-4 record.";
  throw new RidgestatError("unsupported", message);
}
