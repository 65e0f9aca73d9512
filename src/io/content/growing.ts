type Numbers = Float64Array | Int32Array | Uint8Array;

const BLOCK_LENGTH = 2 ** 14;

/** A column of unknown length. It grows by blocks, so that it never holds much more than its values. */
export class GrowingColumn<Values extends Numbers> {
  length = 0;
  private blocks: Values[] = [];
  private block: Values;

  constructor(private readonly type: new (length: number) => Values) {
    this.block = new type(0);
  }

  push(value: number): void {
    const at = this.length++ % BLOCK_LENGTH;
    if (at === 0) {
      this.block = new this.type(BLOCK_LENGTH);
      this.blocks.push(this.block);
    }
    this.block[at] = value;
  }

  /** The values in one array. The blocks are let go. */
  finish(): Values {
    const values = new this.type(this.length);
    for (const [index, block] of this.blocks.splice(0).entries()) {
      values.set(block.subarray(0, this.length - index * BLOCK_LENGTH), index * BLOCK_LENGTH);
    }
    return values;
  }
}

/** A slice of a string keeps the whole of it in memory, which for a cell is a large piece of the file. */
export const detached = (text: string): string => JSON.parse(JSON.stringify(text));
