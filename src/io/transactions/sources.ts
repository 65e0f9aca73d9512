import { isTemplate } from "../../core/template.js";
import type { GreyImage, Template } from "../../core/types.js";
import type { PrintOptions, PrintSource } from "../prints/source.js";
import { imageSource, type RecordImage, recordImage } from "./images.js";
import { markedImage } from "./marked.js";
import { minutiaeSource } from "./minutiae.js";
import { numberIn, readRecords, type TransactionRecord } from "./records.js";

const MINUTIAE_TYPE = 9;
// Records of one print share this field.
const IDC_FIELD = 2;
// Version 0.1.0 passed over these types, and the numbers that it gave the other prints must stay.
const LISTED_LAST = [3, 5, 6, 7];

/** The images and sets of minutiae of a transaction, in the order of the file but for `LISTED_LAST`. */
export function transactionSources(bytes: Uint8Array, options: PrintOptions): PrintSource[] {
  const rank = ({ type }: TransactionRecord): number => Number(LISTED_LAST.includes(type));
  const records = readRecords(bytes).sort((a, b) => rank(a) - rank(b));
  const images = records.map((record) => recordImage(record, records[0]));
  const imageOf = (minutiae: TransactionRecord): RecordImage | undefined =>
    images.find((image) => image?.idc === numberIn(minutiae, IDC_FIELD));
  const markings = records.filter((record) => record.type === MINUTIAE_TYPE);
  return records.flatMap((record, index) => {
    const image = images[index];
    if (image) {
      const marking = markings.find((other) => imageOf(other) === image && !minutiaeSource(other, image, {}).isForeign);
      return { ...imageSource(image), marked: marking && pairing(image, marking) };
    }
    if (record.type !== MINUTIAE_TYPE) return [];
    const own = imageOf(record);
    return { ...minutiaeSource(record, own, options), marked: own && pairing(own, record) };
  });
}

/** The minutiae are placed by what the file states, as their maker placed them, whatever the caller's options. */
function pairing(image: RecordImage, marking: TransactionRecord): PrintSource["marked"] {
  return (print, warnings) =>
    markedImage(
      (more) => [
        isTemplate(print) ? (imageSource(image).read(more) as GreyImage) : print,
        minutiaeSource(marking, image, {}).read(more) as Template,
      ],
      warnings,
    );
}
