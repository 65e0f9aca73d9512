/** Reads bits, the most significant of each byte first. Past the end it gives zeros, and `remaining` goes negative. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get remaining(): number {
    return 8 * this.bytes.length - this.position;
  }

  /** The next `count` bits, 1 to 16, without moving on. */
  peek(count: number): number {
    const { bytes, position } = this;
    const at = Math.floor(position / 8);
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8);
    return (word << (position & 7)) >>> (32 - count);
  }

  skip(count: number): void {
    this.position += count;
  }

  read(count: number): number {
    const bits = this.peek(count);
    this.position += count;
    return bits;
  }

  /** Moves on to the start of a byte. */
  align(): void {
    this.position += -this.position & 7;
  }

  /** The symbol of the next code word, or -1 where the bits are none of the code's. */
  symbol({ longest, entries }: PrefixCode): number {
    const entry = entries[this.peek(longest)];
    this.position += entry & 31;
    return entry === 0 ? -1 : entry >> 5;
  }
}

/** For every string of `longest` bits, the symbol of the word that starts it times 32, plus that word's length. */
export interface PrefixCode {
  longest: number;
  entries: Int32Array;
}

/** The look-up table of a code whose words have 1 to 16 bits. */
export function prefixCode(words: readonly { bits: number; length: number; symbol: number }[]): PrefixCode {
  const longest = Math.max(1, ...words.map(({ length }) => length));
  const entries = new Int32Array(2 ** longest);
  for (const { bits, length, symbol } of words) {
    entries.fill(32 * symbol + length, bits << (longest - length), (bits + 1) << (longest - length));
  }
  return { longest, entries };
}
