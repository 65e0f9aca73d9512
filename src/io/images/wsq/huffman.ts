import { type PrefixCode, prefixCode } from "../../content/bits.js";
import { type Cursor, damaged } from "../../content/bytes.js";

/** One table: how many words there are of each length, then their symbols in order. */
export function readHuffmanTable(cursor: Cursor): PrefixCode {
  const counts = cursor.take(16);
  const words: Parameters<typeof prefixCode>[0][number][] = [];
  for (let length = 1, bits = 0; length <= 16; length++, bits *= 2) {
    for (const symbol of cursor.take(counts[length - 1])) words.push({ bits: bits++, length, symbol });
    if (bits > 2 ** length) throw damaged("WSQ", "a Huffman table has too many words");
  }
  return prefixCode(words);
}
