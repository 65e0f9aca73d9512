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
const DOMAIN_FIELD = 13;
// The FBI's number, the state's and the name.
const PERSON_FIELDS = [14, 15, 18];
// Saved cases name a print by its number, and those count these types after the rest.
const LISTED_LAST = [3, 5, 6, 7];

/** The images and sets of minutiae of a transaction, in the order of the file but for `LISTED_LAST`. */
export function transactionSources(
  bytes: Uint8Array,
  options: PrintOptions,
): { sources: PrintSource[]; subject?: string } {
  const rank = ({ type }: TransactionRecord): number => Number(LISTED_LAST.includes(type));
  const records = readRecords(bytes).sort((a, b) => rank(a) - rank(b));
  const images = records.map((record) => recordImage(record, records[0]));
  const imageOf = (minutiae: TransactionRecord): RecordImage | undefined =>
    images.find((image) => image?.idc === numberIn(minutiae, IDC_FIELD));
  const markings = records.filter((record) => record.type === MINUTIAE_TYPE);
  const markingOf = (image: RecordImage): TransactionRecord | undefined =>
    markings.find((other) => imageOf(other) === image && !minutiaeSource(other, image, {}).isForeign);
  for (const image of images) if (image) image.isMarked = !!markingOf(image) || !!image.segments?.length;
  const sources = records.flatMap((record, index): PrintSource | [] => {
    const image = images[index];
    if (image) {
      const marking = markingOf(image);
      return { ...imageSource(image), impression: image, marked: marking && pairing(image, marking) };
    }
    if (record.type !== MINUTIAE_TYPE) return [];
    const own = imageOf(record);
    const source = minutiaeSource(record, own, options);
    // A second set of minutiae on one image may be of another finger in it.
    const impression = own && (source.isForeign || markingOf(own) === record) ? own : undefined;
    return { ...source, impression, marked: own && pairing(own, record) };
  });
  return { sources, subject: subjectOf(records) };
}

/** Each domain defines its own Type 2. The FBI's, which is the default, has these fields. */
function subjectOf(records: readonly TransactionRecord[]): string | undefined {
  const domain = records[0].field(DOMAIN_FIELD)[0]?.[0] ?? "NORAM";
  const about = /^NORAM$|EBTS|EFTS/i.test(domain) ? records.find(({ type }) => type === 2) : undefined;
  return PERSON_FIELDS.map((field) => about?.field(field)[0]?.[0].trim()).find(Boolean);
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
