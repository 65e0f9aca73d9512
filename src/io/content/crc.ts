import { nativeZlib } from "../../../bindings/io/zlib.js";

let table: Int32Array | undefined;

function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
}

/** The checksum of PNG and ZIP. Give the checksum so far to continue it over further bytes. */
export function crc32(bytes: Uint8Array, soFar = 0): number {
  const native = nativeZlib()?.crc32;
  if (native && bytes.length > 0) return native(bytes, soFar);
  table ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte));
  const remainders = table;
  let crc = ~soFar;
  for (let i = 0; i < bytes.length; i++) crc = remainders[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
