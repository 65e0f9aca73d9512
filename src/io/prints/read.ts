import { withCodecs } from "../../../bindings/io/codecs.js";
import type { GreyImage, Template, Warning } from "../../core/types.js";
import type { Bytes } from "../content/bytes.js";
import type { RgbaImage } from "../images/encode.js";
import type { PrintOptions } from "./source.js";
import { entryOf, openViews, type PrintEntry, type PrintFile, readView } from "./views.js";

export type { PrintEntry, PrintFile };

/** The images and sets of minutiae that a file holds, without decoding any image. */
export function listPrints(input: Bytes | RgbaImage, options: PrintOptions = {}): PrintEntry[] {
  return openViews(input, options).views.map(entryOf);
}

/**
 * Reads an image, a minutiae template or one print of an ANSI/NIST-ITL transaction. The format is told from the
 * content. An image keeps the resolution that its file states, which may be false, and its own polarity.
 */
export function readPrint(input: Bytes | RgbaImage, options: PrintOptions = {}): PrintFile {
  return readView(openViews(input, options), options);
}

/** `readPrint`, which may wait for a codec. Outside Node, JPEG 2000 and a few kinds of JPEG need this form. */
export function readPrintAsync(input: Bytes | RgbaImage, options: PrintOptions = {}): Promise<PrintFile> {
  return withCodecs(() => readPrint(input, options));
}

/** Reads the first image of a file, or the one of `view`. A file of minutiae is refused. */
export function readImage(input: Bytes | RgbaImage, options: PrintOptions = {}): GreyImage & { warnings: Warning[] } {
  const { print, warnings } = readView(openViews(input, options), options, "image");
  return { ...(print as GreyImage), warnings };
}

/** Reads the first set of minutiae of a file, or the one of `view`. An image is refused. */
export function readTemplate(
  input: Bytes,
  options: PrintOptions = {},
): Template & Pick<PrintFile, "dpiAssumed" | "warnings"> {
  const { print, dpiAssumed, warnings } = readView(openViews(input, options), options, "minutiae");
  return { ...(print as Template), ...(dpiAssumed && { dpiAssumed }), warnings };
}
