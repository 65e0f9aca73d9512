import { RidgestatError } from "../../core/error.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { ascii, Cursor, damaged, decoding, hasSignature } from "../content/bytes.js";
import { crc32 } from "../content/crc.js";
import { inflatePieces } from "../content/inflate.js";

const FORMAT = "xlsx";
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
const STORED_STEP = 2 ** 18;

/** Whether a file starts as a ZIP archive, such as a workbook, does. */
export const isZip = (head: Uint8Array): boolean => hasSignature(head, "PK\x03\x04");

interface Member {
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

/** The members of a ZIP archive by their names in lower case, each unpacked in pieces and checked as it is read. */
export function openZip(bytes: Uint8Array): Map<string, () => Iterable<Uint8Array>> {
  const at = (offset: number): Cursor => new Cursor(bytes, FORMAT, true).seek(offset);
  let end = bytes.length - 22;
  while (end >= 0 && !hasSignature(bytes, "PK\x05\x06", end)) end--;
  if (end < 0) throw damaged(FORMAT, "it ends too early");
  const start = at(end + 16).u32();
  const cursor = at(start === IN_ZIP64 ? at(at(end - 12).unsigned(8) + 48).unsigned(8) : start);
  const members = new Map<string, () => Iterable<Uint8Array>>();
  while (hasSignature(bytes, "PK\x01\x02", cursor.offset)) {
    const method = cursor.skip(10).u16();
    const [checksum, packedSize, size] = [cursor.skip(4).u32(), cursor.u32(), cursor.u32()];
    const [nameLength, extraLength, commentLength] = [cursor.u16(), cursor.u16(), cursor.u16()];
    const member = { method, checksum, size, packedSize, offset: cursor.skip(8).u32() };
    const name = ascii(cursor.take(nameLength)).replaceAll("\\", "/").toLowerCase();
    widen(member, new Cursor(cursor.take(extraLength), FORMAT, true));
    cursor.skip(commentLength);
    members.set(name, () => unpack(member, at(member.offset)));
  }
  return members;
}

/** Takes the sizes that ZIP64 keeps in an extra field. */
function widen(member: Member, extra: Cursor): void {
  const wide = (["size", "packedSize", "offset"] as const).filter((field) => member[field] === IN_ZIP64);
  if (wide.length === 0) return;
  while (extra.u16() !== 1) extra.skip(extra.u16());
  extra.skip(2);
  for (const field of wide) member[field] = extra.unsigned(8);
}

function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += STORED_STEP) yield bytes.subarray(start, start + STORED_STEP);
}

function* unpack({ method, checksum, size, packedSize }: Member, local: Cursor): Generator<Uint8Array> {
  if (size > MAX_FILE_BYTES)
    throw new RidgestatError(
      "too-large",
      "a part of the workbook unpacks to more than 1 GB, which is the limit. Save it as CSV.",
    );
  const packed = local.skip(local.skip(26).u16() + local.u16()).take(packedSize);
  const pieces = method === STORED ? slices(packed) : inflatePieces(packed);
  let crc = 0;
  for (let length = 0; length <= size; ) {
    const { done, value } = decoding(FORMAT, () => pieces.next());
    if (done) break;
    length += value.length;
    crc = crc32(value, crc);
    yield value;
  }
  if (crc !== checksum) throw damaged(FORMAT, "a part of it fails its checksum");
}
