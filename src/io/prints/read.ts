import { withCodecs } from "../../../bindings/io/codecs.js";
import { requireChoice, requireInteger, requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import type { GreyImage, Print, Template, Warning } from "../../core/types.js";
import type { Bytes } from "../content/bytes.js";
import type { RgbaImage } from "../images/encode.js";
import { openPrints } from "./open.js";
import type { MarkedImage, PrintFormat, PrintOptions } from "./source.js";

/** One of the prints that a file holds. */
export interface PrintEntry {
  /** Pass it as the option `view` to read this print. */
  view: number;
  kind: "image" | "minutiae";
  /** For people, as in "right thumb, 804 x 752 WSQ image". */
  description: string;
}

/** A print and where it came from. */
export interface PrintFile {
  print: Print;
  format: PrintFormat;
  /** Which of `prints` was read. */
  view: number;
  prints: PrintEntry[];
  /** Where a transaction holds both the image and the minutiae of this print, whichever of the two `print` is. */
  marked?: MarkedImage;
  warnings: Warning[];
}

const entryOf = ({ kind, description }: Omit<PrintEntry, "view">, index: number): PrintEntry => ({
  view: index + 1,
  kind,
  description,
});

/** The images and sets of minutiae that a file holds, without decoding any image. */
export function listPrints(input: Bytes | RgbaImage, options: PrintOptions = {}): PrintEntry[] {
  return openPrints(input, checked(options)).sources.map(entryOf);
}

/**
 * Reads an image, a minutiae template or one print of an ANSI/NIST-ITL transaction. The format is told from the
 * content. An image keeps the resolution that its file states, which may be false, and its own polarity.
 */
export function readPrint(input: Bytes | RgbaImage, options: PrintOptions = {}): PrintFile {
  return readChosen(input, options);
}

/** `readPrint`, which may wait for a codec. Outside Node, JPEG 2000 and a few kinds of JPEG need this form. */
export function readPrintAsync(input: Bytes | RgbaImage, options: PrintOptions = {}): Promise<PrintFile> {
  return withCodecs(() => readPrint(input, options));
}

/** Reads the first image of a file, or the one of `view`. A file of minutiae is refused. */
export function readImage(input: Bytes | RgbaImage, options: PrintOptions = {}): GreyImage & { warnings: Warning[] } {
  const { print, warnings } = readChosen(input, options, "image");
  return { ...(print as GreyImage), warnings };
}

/** Reads the first set of minutiae of a file, or the one of `view`. An image is refused. */
export function readTemplate(input: Bytes, options: PrintOptions = {}): Template & { warnings: Warning[] } {
  const { print, warnings } = readChosen(input, options, "minutiae");
  return { ...(print as Template), warnings };
}

const WRONG_KIND = {
  image: "this is a list of minutiae; expected an image. Read it with readTemplate.",
  minutiae: "this is an image; expected minutiae. Read it with readImage, and pass it to extractMinutiae.",
};

function readChosen(input: Bytes | RgbaImage, options: PrintOptions, kind?: PrintEntry["kind"]): PrintFile {
  const { format, sources } = openPrints(input, checked(options));
  const prints = sources.map(entryOf);
  const fitting = prints.filter((entry) => kind === undefined || entry.kind === kind);
  const { view = fitting[0]?.view ?? 1, dpi } = options;
  const list = prints.map((entry) => `\n  ${entry.view}: ${entry.description}`).join("");
  if (prints.length === 0)
    throw new RidgestatError("invalid-input", "the file holds no fingerprint image and no minutiae.");
  if (view > prints.length)
    throw new RidgestatError("invalid-option", `there is no print ${view} in the file. It holds:${list}`);
  if (kind && prints[view - 1].kind !== kind) throw new RidgestatError("invalid-input", WRONG_KIND[kind]);
  const warnings: Warning[] = [];
  if (fitting.length > 1 && options.view === undefined) {
    const message = `The file holds ${prints.length} prints, and ${view === 1 ? "the first" : `print ${view}`} was read. Choose with --view N, or FILE#N:${list}`;
    warnings.push({ code: "several-prints", message });
  }
  const print = sources[view - 1].read(warnings);
  const pair = kind ? undefined : sources[view - 1].marked?.(print, warnings);
  const atDpi = <Kind extends Print>(read: Kind): Kind => (dpi === undefined ? read : { ...read, dpi });
  const marked = pair && { image: atDpi(pair.image), template: atDpi(pair.template) };
  // A resolution that the caller gives settles every doubt about the file's.
  const open = warnings.filter(({ code }) => dpi === undefined || !code.startsWith("resolution-"));
  return { print: atDpi(print), format, view, prints, ...(marked && { marked }), warnings: open };
}

function checked(options: PrintOptions): PrintOptions {
  const { dpi, view, size, xyt, angles } = options;
  if (dpi !== undefined) requireNumber("dpi", dpi, { above: 0 });
  if (view !== undefined) requireInteger("view", view, { min: 1 });
  if (xyt !== undefined) requireChoice("xyt", xyt, ["nbis", "m1"]);
  if (angles !== undefined) requireChoice("angles", angles, ["degrees", "radians"]);
  if (size !== undefined) for (const side of ["width", "height"] as const) requireInteger(side, size[side], { min: 1 });
  return options;
}
