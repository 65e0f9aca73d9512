import type { PrintOptions, PrintSource } from "../source.js";
import { imageSource, recordImage } from "./images.js";
import { minutiaeSource } from "./minutiae.js";
import { numberIn, readRecords } from "./records.js";

const MINUTIAE_TYPE = 9;
const IDC_FIELD = 2;

/** The images and sets of minutiae of a transaction, in the order of the file. */
export function transactionSources(bytes: Uint8Array, options: PrintOptions): PrintSource[] {
  const records = readRecords(bytes);
  const images = records.map((record) => recordImage(record, records[0]));
  return records.flatMap((record, index) => {
    if (record.type !== MINUTIAE_TYPE) return images[index] ? imageSource(images[index]) : [];
    const idc = numberIn(record, IDC_FIELD);
    const marked = images.find((image) => image?.idc === idc);
    return minutiaeSource(record, marked, options);
  });
}
