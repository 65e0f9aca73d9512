// The minutiae of a Type-9 record: the Extended Feature Set, the INCITS 378 block, the legacy fields or the FBI's.
import { RidgestatError } from "../../core/error.js";
import { requireMinutiaCount } from "../../core/limits.js";
import type { Minutia, Template, Warning } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import { damaged } from "../content/bytes.js";
import { quote } from "../content/text.js";
import { captureOf, describePosition } from "../prints/positions.js";
import type { PrintOptions, PrintSource } from "../prints/source.js";
import { stretchedSide, stretchOfImage } from "../prints/square.js";
import { heightWithEqualMargins, templateOf, toRadians } from "../templates/template.js";
import { MINUTIA_TYPES } from "../templates/types.js";
import type { RecordImage } from "./images.js";
import { dotsPerInch, FORMAT, numberIn, TAKEN_FIELD, type TransactionRecord } from "./records.js";

const UNITS_PER_INCH = 2540;
const EFS = { region: 300, position: 302, reversal: 315, minutiae: 331 };
const INCITS = { width: 128, height: 129, unit: 130, across: 131, down: 132, position: 134, minutiae: 137 };
const LEGACY = { position: 6, minutiae: 12 };
const IAFIS = { position: 14, minutiae: 23 };
const EFS_TYPES: Record<string, Minutia["type"] | undefined> = { E: "ending", B: "bifurcation" };
const LEGACY_TYPES: Record<string, Minutia["type"] | undefined> = { A: "ending", B: "bifurcation" };
// The last field of each vendor's block.
const VENDORS: [last: number, name: string][] = [
  [30, "the FBI's IAFIS"],
  [55, "Cogent's"],
  [70, "Motorola's"],
  [99, "Sagem's"],
  [125, "NEC's"],
  [150, "INCITS 378's"],
  [175, "Identix's"],
];

const REVERSED: Warning = {
  code: "mirror-image",
  message:
    "The record says that the print is a mirror image, which does not match its finger. Turn it over with --mark-mirror or --print-mirror.",
};
const MAY_BE_REVERSED: Warning = {
  code: "may-be-mirrored",
  message: "The record says that the print may be a mirror image. Find out from how it was lifted or photographed.",
};

/** The image that the minutiae were marked on, as far as it is known. Lengths in millimetres become pixels of it. */
interface Canvas {
  width?: number;
  height?: number;
  dpi: number;
  /** The image before any stretching. */
  stored?: RecordImage;
}

type Reader = (record: TransactionRecord, canvas: Canvas, warnings: Warning[]) => Template;

/** The image as it is read, in square pixels. */
function canvasOf(image: RecordImage | undefined, { size, dpi }: PrintOptions): Canvas {
  const stretch = (image && stretchOfImage(image)) ?? { x: 1, y: 1, dpi: image?.resolution?.[0] };
  return {
    width: size?.width ?? stretchedSide(image?.width || undefined, stretch.x),
    height: size?.height ?? stretchedSide(image?.height || undefined, stretch.y),
    dpi: dpi ?? stretch.dpi ?? MODEL_DPI,
    stored: image,
  };
}

/** A Type-9 record as one of the file's prints. `image` is the image of the same impression, if the file has it. */
export function minutiaeSource(
  record: TransactionRecord,
  image: RecordImage | undefined,
  options: PrintOptions,
): PrintSource {
  const blocks: [name: string, fields: { position: number; minutiae: number }, read: Reader][] = [
    ["EFS", EFS, efsTemplate],
    ["INCITS 378", INCITS, incitsTemplate],
    ["legacy", LEGACY, legacyTemplate],
    ["IAFIS", IAFIS, iafisTemplate],
  ];
  const block = blocks.find(([, { minutiae }]) => record.numbers.includes(minutiae));
  if (!block) return unreadSource(record);
  const [name, fields, read] = block;
  const canvas = canvasOf(image, options);
  const count = record.field(fields.minutiae).length;
  const own = numberIn(record, fields.position);
  const position = own || image?.position;
  return {
    kind: "minutiae",
    description: describePosition(own, `${count} ${name} minutiae (Type 9)`),
    position,
    capture: captureOf(image?.taken ?? numberIn(record, TAKEN_FIELD), position),
    read(warnings) {
      requireMinutiaCount(count);
      return read(record, canvas, warnings);
    },
  };
}

function unreadSource({ numbers }: TransactionRecord): PrintSource {
  const first = numbers.find((number) => number > LEGACY.minutiae) ?? Infinity;
  const vendor = VENDORS.find(([last]) => first <= last)?.[1];
  const content = vendor ? `features in ${vendor} own fields` : "no standard minutiae";
  return {
    kind: "minutiae",
    isForeign: true,
    description: `${content} (Type 9)`,
    read() {
      const remedy = "Export them as EFS, or choose the image with --view.";
      throw new RidgestatError("unsupported", `the record holds ${content}, which ridgestat does not read. ${remedy}`);
    },
  };
}

function wholeNumbers(items: (string | undefined)[], index: number): number[] {
  const bad = items.findIndex((item) => !/^-?\d{1,9}$/.test(item ?? ""));
  if (bad >= 0) throw damaged(FORMAT, `a position or angle of minutia ${index + 1} is ${quote(items[bad] ?? "")}`);
  return items.map(Number);
}

/** Hundredths of a millimetre from the corner of the region of interest. */
function efsTemplate(record: TransactionRecord, { width, height, dpi }: Canvas, warnings: Warning[]): Template {
  const scale = dpi / UNITS_PER_INCH;
  const [across = 0, down = 0, left = 0, top = 0] = (record.field(EFS.region)[0] ?? []).slice(0, 4).map(Number);
  const minutiae = record.field(EFS.minutiae).map((items, index): Minutia => {
    const [x, y, degrees] = wholeNumbers([items[0], items[1], items[2]], index);
    const type = EFS_TYPES[items[3]?.[0]] ?? "other";
    return { x: scale * (left + x), y: scale * (top + y), angle: toRadians(degrees), type, quality: 0 };
  });
  const reversal = record.field(EFS.reversal)[0]?.[0];
  if (reversal) warnings.push({ ...(reversal === "L" ? REVERSED : MAY_BE_REVERSED) });
  const frame = { width: width ?? scale * (left + across), height: height ?? scale * (top + down), dpi };
  return templateOf(minutiae, frame, warnings);
}

/** Pixels, and angles in steps of 2 degrees. */
function incitsTemplate(record: TransactionRecord, canvas: Canvas, warnings: Warning[]): Template {
  const minutiae = record.field(INCITS.minutiae).map((items, index): Minutia => {
    const [x, y, step] = wholeNumbers([items[1], items[2], items[3]], index);
    const [type, quality] = [Number(items[4]), Number(items[5])];
    const angle = toRadians(2 * step);
    return { x, y, angle, type: MINUTIA_TYPES[type] ?? "other", quality: quality >= 0 && quality <= 100 ? quality : 0 };
  });
  const [across, down] = [INCITS.across, INCITS.down].map((field) => dotsPerInch(record, INCITS.unit, field));
  // A block that states no scale is in the pixels of its image, as they are stored.
  const { stored } = canvas;
  const stretch = stored && stretchOfImage(stored);
  const fine = stretch?.dpi ?? canvas.dpi;
  const [dpi, dpiDown] = across ? [across, down] : stretch ? [fine / stretch.x, fine / stretch.y] : [fine];
  const size = stretch ? stored : canvas;
  const [width, height] = [
    numberIn(record, INCITS.width) || size.width,
    numberIn(record, INCITS.height) || size.height,
  ];
  return templateOf(minutiae, { width, height, dpi, dpiDown }, warnings);
}

/** The legacy fields and the FBI's run hundredths of a millimetre and degrees together, as XXXXYYYYTTT. */
function runTogether(subfields: string[][], dpi: number, turn: number): Minutia[] {
  const scale = dpi / UNITS_PER_INCH;
  return subfields.map(([, digits = "", , type], index): Minutia => {
    // A palm's coordinates have five digits.
    const parts = /^(\d{4})(\d{4})(\d{3})$/.exec(digits) ?? /^(\d{5})(\d{5})(\d{3})$/.exec(digits);
    if (!parts) throw damaged(FORMAT, `minutia ${index + 1} is ${quote(digits)}, and not XXXXYYYYTTT`);
    const [x, y, degrees] = parts.slice(1).map(Number);
    const angle = toRadians(degrees + turn);
    return { x: scale * x, y: scale * y, angle, type: LEGACY_TYPES[type?.[0]] ?? "other", quality: 0 };
  });
}

/** From the bottom left, with directions opposite to ISO's. */
function legacyTemplate(record: TransactionRecord, { width, height, dpi }: Canvas, warnings: Warning[]): Template {
  const upward = runTogether(record.field(LEGACY.minutiae), dpi, 180);
  const bottom = height ?? heightWithEqualMargins(upward);
  const minutiae = upward.map((minutia) => ({ ...minutia, y: bottom - minutia.y }));
  return templateOf(minutiae, { width, height: bottom, dpi }, warnings);
}

/** From the top left, with ISO's directions. */
function iafisTemplate(record: TransactionRecord, { width, height, dpi }: Canvas, warnings: Warning[]): Template {
  return templateOf(runTogether(record.field(IAFIS.minutiae), dpi, 0), { width, height, dpi }, warnings);
}
