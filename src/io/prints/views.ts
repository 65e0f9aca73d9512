// The prints of a file, numbered, and the reading of one of them.
import { requireChoice, requireInteger, requireNumber } from "../../core/check.js";
import { reread, wordsOf } from "../../core/convention.js";
import { RidgestatError } from "../../core/error.js";
import { isTemplate } from "../../core/template.js";
import type { Print, Warning } from "../../core/types.js";
import type { Bytes } from "../content/bytes.js";
import type { RgbaImage } from "../images/encode.js";
import { NO_RESOLUTION } from "../templates/template.js";
import { type Opened, openPrints } from "./open.js";
import { fingerOfCode, fingersOfSlap } from "./positions.js";
import { SEVERAL_FINGERS, slapFingers } from "./slaps.js";
import type { MarkedImage, PrintFormat, PrintOptions, PrintSource } from "./source.js";

/** One of the prints that a file holds. */
export interface PrintEntry {
  /** Pass it as the option `view` to read this print. */
  view: number;
  kind: "image" | "minutiae";
  /** For people, as in "right thumb, 804 x 752 WSQ image". */
  description: string;
  /** The fingers of a slap. They are numbered after all the file's own prints. */
  fingers?: PrintEntry[];
}

/** A print and where it came from. */
export interface PrintFile {
  print: Print;
  format: PrintFormat;
  /** Which of `prints`, or of their `fingers`, was read. */
  view: number;
  prints: PrintEntry[];
  /** Which finger it is, where the file says: 1 to 5 from the right thumb, and 6 to 10 from the left. */
  position?: number;
  /** Where a transaction holds both the image and the minutiae of this print, whichever of the two `print` is. */
  marked?: MarkedImage;
  /** True for minutiae whose file states no resolution, and which are at 500 dpi for want of one. */
  dpiAssumed?: boolean;
  warnings: Warning[];
}

/** A print that has its number, and is not yet decoded. */
export interface View {
  view: number;
  source: PrintSource;
  fingers: View[];
}

/** A file whose prints are listed. */
export interface Views extends Omit<Opened, "sources"> {
  views: View[];
}

const WRONG_KIND = {
  image: "this is a list of minutiae; expected an image. Read it with readTemplate.",
  minutiae: "this is an image; expected minutiae. Read it with readImage, and pass it to extractMinutiae.",
};

function checked(options: PrintOptions): PrintOptions {
  const { dpi, view, size, xyt, angles } = options;
  if (dpi !== undefined) requireNumber("dpi", dpi, { above: 0 });
  if (view !== undefined) requireInteger("view", view, { min: 1 });
  if (xyt !== undefined) requireChoice("xyt", xyt, ["nbis", "m1"]);
  if (angles !== undefined) requireChoice("angles", angles, ["degrees", "radians"]);
  if (size !== undefined) for (const side of ["width", "height"] as const) requireInteger(side, size[side], { min: 1 });
  return options;
}

export function openViews(input: Bytes | RgbaImage, options: PrintOptions): Views {
  const { sources, ...file } = openPrints(input, checked(options));
  let last = sources.length;
  const views = sources.map((source, index) => ({
    view: index + 1,
    source,
    fingers: slapFingers(source, index + 1, options).map((finger) => ({ view: ++last, source: finger, fingers: [] })),
  }));
  return { ...file, views };
}

export function entryOf({ view, source: { kind, description, mayBeSlap }, fingers }: View): PrintEntry {
  return { view, kind, description, ...(fingers.length > 0 && !mayBeSlap && { fingers: fingers.map(entryOf) }) };
}

const listOf = (entries: readonly PrintEntry[], indent = "  "): string =>
  entries
    .map(({ view, description, fingers = [] }) => `\n${indent}${view}: ${description}${listOf(fingers, `${indent}  `)}`)
    .join("");

/** Reads the print of `options.view`, or else the first of its kind. */
export function readView({ format, views }: Views, options: PrintOptions, kind?: PrintEntry["kind"]): PrintFile {
  const prints = views.map(entryOf);
  const fitting = views.filter(({ source }) => kind === undefined || source.kind === kind);
  const { view = fitting[0]?.view ?? 1, dpi, convention = "" } = options;
  if (prints.length === 0)
    throw new RidgestatError("invalid-input", "the file holds no fingerprint image and no minutiae.");
  const chosen = [...views, ...views.flatMap(({ fingers }) => fingers)][view - 1];
  if (!chosen)
    throw new RidgestatError("invalid-option", `there is no print ${view} in the file. It holds:${listOf(prints)}`);
  const { source } = chosen;
  if (kind && source.kind !== kind) throw new RidgestatError("invalid-input", WRONG_KIND[kind]);
  const warnings: Warning[] = [];
  const impressions = new Set(fitting.map(({ source }) => source.impression ?? source));
  if (impressions.size > 1 && options.view === undefined) {
    const message = `The file holds ${prints.length} prints, and ${view === 1 ? "the first" : `print ${view}`} was read. Choose with --view N, or FILE#N:${listOf(prints)}`;
    warnings.push({ code: "several-prints", message });
  }
  const print = source.read(warnings);
  if (source.segments?.length || fingersOfSlap(source.position)) {
    const { fingers } = entryOf(chosen);
    const remedy = fingers ? `Choose one with --view N, or FILE#N:${listOf(fingers)}` : "Give the region of one.";
    warnings.push({ code: SEVERAL_FINGERS, message: `The print is of several fingers, and is read as one. ${remedy}` });
  }
  const pair = kind ? undefined : source.marked?.(print, warnings);
  const atDpi = <Kind extends Print>(read: Kind): Kind => (dpi === undefined ? read : { ...read, dpi });
  const marked = pair && { image: atDpi(pair.image), template: atDpi(pair.template) };
  const position = fingerOfCode(source.position);
  // A resolution or a unit that the caller gives settles every doubt about the file's.
  const isScaled = dpi !== undefined || wordsOf(convention).includes("mm");
  const open = warnings.filter(({ code }) => code !== NO_RESOLUTION && !(isScaled && code.startsWith("resolution-")));
  const dpiAssumed = !isScaled && !marked && warnings.some(({ code }) => code === NO_RESOLUTION);
  const scaled = atDpi(print);
  const known = { ...(position && { position }), ...(marked && { marked }), ...(dpiAssumed && { dpiAssumed }) };
  return {
    print: convention && isTemplate(scaled) ? reread(scaled, convention) : scaled,
    format,
    view,
    prints,
    ...known,
    warnings: open,
  };
}
