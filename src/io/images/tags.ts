// The tag directories of TIFF, which EXIF also uses.
import { RidgestatError } from "../../core/error.js";
import { Cursor, damaged } from "../content/bytes.js";
import type { Raster } from "./raster.js";

/** The numbers that a directory holds under a tag; none where the tag is absent. */
export type Directory = (tag: number) => number[];

const RATIONAL = 5;
// Bytes in a value of each type that holds unsigned numbers.
const TYPE_BYTES: Record<number, number> = { 1: 1, 3: 2, 4: 4, [RATIONAL]: 8, 7: 1, 16: 8 };
const MAX_DIRECTORIES = 1000;
const MAX_VALUES = 2 ** 20;
const BIG_TIFF = 43;
const ORIENTATION = 274;
const X_RESOLUTION = 282;
const Y_RESOLUTION = 283;
const RESOLUTION_UNIT = 296;

/** The directories in the order of their chain, which ends where it would loop. */
export function* readDirectories(bytes: Uint8Array): Generator<Directory> {
  const open = (offset: number): Cursor => new Cursor(bytes, "TIFF", bytes[0] === 0x49).seek(offset);
  const word = open(2).u16() === BIG_TIFF ? 8 : 4;
  const seen = new Set<number>();
  let next = open(word).unsigned(word);
  while (next !== 0 && !seen.has(next)) {
    if (seen.add(next).size > MAX_DIRECTORIES) throw damaged("TIFF", `it has more than ${MAX_DIRECTORIES} pages`);
    const cursor = open(next);
    const entries = new Map<number, number>();
    for (let left = cursor.unsigned(word === 8 ? 8 : 2); left > 0; left--) {
      entries.set(cursor.u16(), cursor.offset);
      cursor.skip(2 + 2 * word);
    }
    yield (tag) => {
      const offset = entries.get(tag);
      return offset === undefined ? [] : readValues(open(offset), word);
    };
    next = cursor.remaining >= word ? cursor.unsigned(word) : 0;
  }
}

function readValues(cursor: Cursor, word: number): number[] {
  const type = cursor.u16();
  const size = TYPE_BYTES[type];
  const count = cursor.unsigned(word);
  if (!size) return [];
  if (count > MAX_VALUES) throw damaged("TIFF", `a tag claims ${count} values`);
  if (count * size > word) cursor.seek(cursor.unsigned(word));
  const values: number[] = [];
  while (values.length < count) values.push(type === RATIONAL ? cursor.u32() / cursor.u32() : cursor.unsigned(size));
  return values;
}

type Viewing = Pick<Raster, "orientation" | "resolution" | "aspect">;

/** How a directory says that its image is to be viewed. */
export function viewingOf(directory: Directory): Viewing {
  const [orientation] = directory(ORIENTATION);
  const [unit = 2] = directory(RESOLUTION_UNIT);
  const [x] = directory(X_RESOLUTION);
  const [y = x] = directory(Y_RESOLUTION);
  const unitsPerInch = unit === 3 ? 2.54 : 1;
  return { orientation, ...(x && { [unit === 1 ? "aspect" : "resolution"]: [x * unitsPerInch, y * unitsPerInch] }) };
}

/** The same from an EXIF block. Viewers pass over a damaged one, and so do we. */
export function exifViewing(exif: Uint8Array | undefined): Viewing {
  try {
    const [directory] = exif ? readDirectories(exif) : [];
    return directory ? viewingOf(directory) : {};
  } catch (error) {
    if (error instanceof RidgestatError) return {};
    throw error;
  }
}
