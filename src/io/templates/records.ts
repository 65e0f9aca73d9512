// The binary minutiae records of ISO/IEC 19794-2 and INCITS 378.
import { RidgestatError } from "../../core/error.js";
import type { Minutia, Template, Warning } from "../../core/types.js";
import { TWO_PI, wrapAngle } from "../../core/units.js";
import { ascii, Cursor, damaged } from "../content/bytes.js";
import { quote } from "../content/text.js";
import { captureOf, describePosition } from "../prints/positions.js";
import type { MinutiaeFormat, PrintSource } from "../prints/source.js";
import { describeCount } from "./describe.js";
import { dpiOfDotsPerCm, templateOf } from "./template.js";
import { MINUTIA_TYPES } from "./types.js";

/** Steps in a full turn of ISO/IEC 19794-2. */
export const ISO_STEPS = 256;
/** Steps in a full turn of INCITS 378. */
export const INCITS_STEPS = 180;

/** Some writers put dots per inch in the field of the resolution. As dots per centimetre these would be 1,270 and 2,540 dpi. */
export const DOTS_TAKEN_FOR_DPI = [500, 1000];

const FORMAT = "minutiae";
const COORDINATE_BITS = 0x3fff;
const OVERTURNED: Warning = {
  code: "angle-unit",
  message:
    "Some angles in the record pass 180 steps, which is a full turn in INCITS 378. They were read in its steps of 2 degrees, but the writer may have used those of ISO, and then every direction is wrong. Export the record again.",
};

interface Geometry {
  width: number;
  height: number;
  /** Dots per centimetre. */
  across: number;
  down: number;
}

interface View extends Geometry {
  position: number;
  /** The code of how it was taken. */
  taken: number;
  minutiae: Minutia[];
}

/** The standard that a binary record follows, and its views. */
export function recordSources(bytes: Uint8Array): { format: MinutiaeFormat; sources: PrintSource[] } {
  const [format, views] = readRecord(bytes);
  const overturned = views.some(({ minutiae }) => minutiae.some(({ angle }) => angle > TWO_PI));
  const sources = views.map(
    (view): PrintSource => ({
      kind: "minutiae",
      description: describePosition(view.position, describeCount(view.minutiae.length)),
      position: view.position,
      capture: captureOf(view.taken, view.position),
      read(warnings) {
        if (overturned) warnings.push({ ...OVERTURNED });
        return viewTemplate(view, warnings);
      },
    }),
  );
  return { format, sources };
}

/** The two standards share their version numbers, so the length fields tell them apart. */
function readRecord(bytes: Uint8Array): [MinutiaeFormat, View[]] {
  const at = (offset: number): Cursor => new Cursor(bytes, FORMAT).seek(offset);
  const version = ascii(at(4).take(3));
  if (version === " 20" || version === "020") {
    const [high, low] = [at(8).u16(), at(10).u16()];
    if (high >= 26) return ["incits-2004", earlyViews(at(16), INCITS_STEPS)];
    if (high === 0 && low < 24) return ["incits-2004", earlyViews(at(20), INCITS_STEPS)];
    return ["iso-2005", earlyViews(at(14), ISO_STEPS)];
  }
  if (version === "030" && isIso2011(at(8))) return ["iso-2011", iso2011Views(at(12))];
  // The draft of 2007 has a header one byte shorter, which puts the count of views where the reserved zero follows.
  if (version === "030" || version === "035") return ["incits-2009", incits2009Views(at(at(19).u8() === 0 ? 18 : 19))];
  throw new RidgestatError(
    "unsupported",
    `this minutiae record is of version ${quote(version)}; ridgestat reads ISO/IEC 19794-2:2005 and :2011, and INCITS 378-2004 and -2009.`,
  );
}

const sizeFirst = (cursor: Cursor): Geometry => ({
  width: cursor.u16(),
  height: cursor.u16(),
  across: cursor.u16(),
  down: cursor.u16(),
});

function earlyViews(cursor: Cursor, steps: number): View[] {
  const geometry = sizeFirst(cursor);
  const count = cursor.u8();
  cursor.skip(1);
  return Array.from({ length: count }, () => ({
    ...geometry,
    position: cursor.u8(),
    taken: cursor.u8() & 0xf,
    minutiae: readMinutiae(cursor.skip(1), steps),
  }));
}

function incits2009Views(cursor: Cursor): View[] {
  const count = cursor.u8();
  cursor.skip(1);
  return Array.from({ length: count }, () => ({
    position: cursor.u8(),
    taken: cursor.skip(1).u8(),
    ...sizeFirst(cursor.skip(5)),
    minutiae: readMinutiae(cursor, INCITS_STEPS),
  }));
}

/** Whether the lengths of the representations add up to the record's. One that is cut short counts, so that it is reported as such. */
function isIso2011(cursor: Cursor): boolean {
  const length = cursor.u32();
  let end = 15;
  for (let left = cursor.u16(); left > 0 && end < length; left--) {
    if (cursor.seek(end).remaining < 4) return cursor.bytes.length < length;
    const size = cursor.u32();
    if (size < 34) return false;
    end += size;
  }
  return end === length;
}

function iso2011Views(record: Cursor): View[] {
  const [count, certified] = [record.u16(), record.u8()];
  return Array.from({ length: count }, () => {
    // Past the capture time and the device come the blocks on quality and certification.
    const cursor = new Cursor(record.take(record.u32() - 4), FORMAT).skip(14);
    cursor.skip(5 * cursor.u8());
    if (certified) cursor.skip(3 * cursor.u8());
    const [position, across, down] = [cursor.u8(), cursor.skip(1).u16(), cursor.u16()];
    const [taken, width, height, size] = [cursor.u8(), cursor.u16(), cursor.u16(), cursor.u8() >> 4];
    if (size !== 5 && size !== 6) throw damaged(FORMAT, `it gives a minutia ${size} bytes`);
    return { position, taken, width, height, across, down, minutiae: readMinutiae(cursor, ISO_STEPS, size === 6) };
  });
}

/** Reads the count and the minutiae, their angles not yet wrapped, and passes over the extended data. */
function readMinutiae(cursor: Cursor, steps: number, hasQuality = true): Minutia[] {
  const minutiae = Array.from({ length: cursor.u8() }, (): Minutia => {
    const [x, y, step, quality] = [cursor.u16(), cursor.u16(), cursor.u8(), hasQuality ? cursor.u8() : 0];
    const angle = (step * TWO_PI) / steps;
    // 254 and 255 say that no quality was given.
    return {
      x: x & COORDINATE_BITS,
      y: y & COORDINATE_BITS,
      angle,
      type: MINUTIA_TYPES[x >> 14] ?? "other",
      quality: quality > 100 ? 0 : quality,
    };
  });
  // Some writers leave off or overstate the last view's length of extended data.
  if (cursor.remaining > 0) cursor.skip(Math.min(cursor.u16(), cursor.remaining));
  return minutiae;
}

function viewTemplate({ width, height, across, down, minutiae }: View, warnings: Warning[]): Template {
  const inInches = DOTS_TAKEN_FOR_DPI.includes(across);
  if (inInches)
    warnings.push({
      code: "resolution-unit",
      message: `The record states ${across} dots per centimetre, which was taken to mean ${across} dpi. Pass --dpi to set it.`,
    });
  const [dpi, dpiDown] = [across, down].map((dots) => (inInches ? dots : dpiOfDotsPerCm(dots)));
  const wrapped = minutiae.map((minutia) => ({ ...minutia, angle: wrapAngle(minutia.angle) }));
  return templateOf(wrapped, { width, height, dpi, dpiDown }, warnings);
}
