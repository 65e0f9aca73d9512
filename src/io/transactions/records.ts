// The records of an ANSI/NIST-ITL 1 transaction, in its traditional encoding.
import { ascii, Cursor, damaged } from "../content/bytes.js";
import { dpiOfDotsPerCm } from "../templates/template.js";

/** The name of the format in messages. */
export const FORMAT = "ANSI/NIST-ITL";

/** The field of a tagged record that says how the impression was taken. */
export const TAKEN_FIELD = 3;

const FIELD_END = 0x1d;
const SUBFIELD_END = "\x1e";
const ITEM_END = "\x1f";
const DATA_FIELD = 999;
const CONTENTS_FIELD = 3;
const TAG_BYTES = 24;
// The standard's own limit.
const MAX_RECORDS = 1000;
// Fields that we read are far shorter: 2,000 minutiae take 60 KB.
const MAX_FIELD_BYTES = 2 ** 22;

/** One logical record. Types 3 to 8 are binary, and have no fields. */
export interface TransactionRecord {
  type: number;
  /** The items of each subfield of a field; none where the field is absent. */
  field(number: number): string[][];
  /** The numbers of its fields. */
  numbers: number[];
  /** The image data of a tagged record, or all of a binary one. */
  data: Uint8Array;
}

/** Whether a file starts with the length field of a Type-1 record. */
export const isTransaction = (bytes: Uint8Array): boolean => /^1\.0*1:\d+\p{Cc}1\./u.test(ascii(bytes.subarray(0, 32)));

/** The first item of a field as a number; NaN where there is none. */
export const numberIn = (record: TransactionRecord, field: number): number =>
  Number(record.field(field)[0]?.[0] || Number.NaN);

/** All the records. The first lists the types of the others. */
export function readRecords(bytes: Uint8Array): TransactionRecord[] {
  const cursor = new Cursor(bytes, FORMAT);
  const first = taggedRecord(cursor, 1);
  const types = first.field(CONTENTS_FIELD).map(([type]) => Number(type));
  if (types.length === 0 || types.length > MAX_RECORDS) throw damaged(FORMAT, "its list of records is not valid");
  const read = (type: number): TransactionRecord =>
    (type >= 3 && type <= 8 ? binaryRecord : taggedRecord)(cursor, type);
  return [first, ...types.slice(1).map(read)];
}

function binaryRecord(cursor: Cursor, type: number): TransactionRecord {
  const length = cursor.u32();
  return { type, field: () => [], numbers: [], data: cursor.take(length - 4) };
}

function taggedRecord(cursor: Cursor, type: number): TransactionRecord {
  const start = ascii(cursor.bytes.subarray(cursor.offset, cursor.offset + 2 * TAG_BYTES));
  const [, found, length] = /^(\d+)\.0*1:(\d+)/.exec(start) ?? [];
  if (cursor.remaining === 0) throw damaged(FORMAT, "it ends too early");
  if (Number(found) !== type) throw damaged(FORMAT, `no Type-${type} record starts at byte ${cursor.offset}`);
  // The last byte is the record's separator.
  const body = cursor.take(Number(length)).subarray(0, -1);
  const fields = new Map<number, Uint8Array>();
  for (let at = 0; at < body.length; ) {
    const [tag, number] = /^\d+\.(\d+):/.exec(ascii(body.subarray(at, at + TAG_BYTES))) ?? [];
    if (!tag) throw damaged(FORMAT, `a field of a Type-${type} record has no tag`);
    const separator = Number(number) === DATA_FIELD ? -1 : body.indexOf(FIELD_END, at);
    const end = separator < 0 ? body.length : separator;
    fields.set(Number(number), body.subarray(at + tag.length, end));
    at = end + 1;
  }
  const field = (number: number): string[][] => {
    const content = fields.get(number);
    if (!content?.length) return [];
    if (content.length > MAX_FIELD_BYTES) throw damaged(FORMAT, `field ${type}.${number} is longer than 4 MB`);
    const subfields = ascii(content).split(SUBFIELD_END).filter(Boolean);
    return subfields.map((subfield) => subfield.split(ITEM_END));
  };
  return { type, field, numbers: [...fields.keys()], data: fields.get(DATA_FIELD) ?? new Uint8Array(0) };
}

/** The resolution in a field, given the field of its unit: 1 for inches or 2 for centimetres. */
export function dotsPerInch(
  record: TransactionRecord,
  unitField: number,
  dotsField = unitField + 1,
): number | undefined {
  const [unit, dots] = [numberIn(record, unitField), numberIn(record, dotsField)];
  if (!(dots > 0 && dots < Infinity)) return undefined;
  return unit === 1 ? dots : unit === 2 ? dpiOfDotsPerCm(dots) : undefined;
}
