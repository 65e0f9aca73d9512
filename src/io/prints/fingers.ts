// All the fingers of a file: a ten-print card, a slap, a record of several views, or a single print.
import { withCodecs } from "../../../bindings/io/codecs.js";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import type { Bytes } from "../content/bytes.js";
import type { RgbaImage } from "../images/encode.js";
import { type Capture, fingerName, fingerOfCode, isPalmOrSole } from "./positions.js";
import type { PrintFormat, PrintOptions } from "./source.js";
import { openViews, type PrintFile, readView, type View, type Views } from "./views.js";

/** One impression of one finger. It can be handed to `compare` as it is. */
export interface FingerPrint extends Pick<PrintFile, "print" | "marked" | "view" | "position" | "warnings"> {
  /** For people, as in "right ring finger, rolled". No two of a file share one. */
  name: string;
  /** How it was taken, where the file says. */
  capture?: Capture;
}

/** The fingers of a file. */
export interface FingerFile {
  format: PrintFormat;
  /** The person's number or name, where a transaction states one. */
  subject?: string;
  /** In the order of the file. A finger may have several impressions. */
  fingers: FingerPrint[];
  /** What was left out. Each finger has its own warnings too. */
  warnings: Warning[];
}

/** One view for each impression that is not of a palm. An image and its own minutiae count once. */
export function fingerViews({ views }: Views, warnings: Warning[]): View[] {
  const impressions = new Map<unknown, View>();
  // Only the image of a slap can be split, and a vendor's own minutiae cannot be read.
  const worth = ({ source, fingers }: View): number => (source.isForeign ? -1 : fingers.length);
  for (const view of views) {
    const key = view.source.impression ?? view;
    const other = impressions.get(key);
    if (!other || worth(view) > worth(other)) impressions.set(key, view);
  }
  const all = [...impressions.values()];
  const fingers = all.filter(({ source }) => !isPalmOrSole(source.position));
  if (fingers.length === 0 || fingers.length === all.length) return all;
  const palms = all.filter((view) => !fingers.includes(view)).map(({ view }) => view);
  const message = `Left out the palms or soles, as they are not fingers. Choose one with FILE#N, where N is ${palms.join(" or ")}.`;
  warnings.push({ code: "files-ignored", message });
  return fingers;
}

/** The view, or the error that says why it cannot be read. */
function attempt(file: Views, { view, source }: View, options: PrintOptions): FingerPrint | RidgestatError {
  try {
    const { format: _format, prints: _prints, ...read } = readView(file, { ...options, view });
    const { capture } = source;
    const position = fingerOfCode(source.position);
    const name = position ? [fingerName(position), capture ?? []].flat().join(", ") : `print ${view}`;
    return { name, ...read, ...(capture && { capture }) };
  } catch (error) {
    if (!(error instanceof RidgestatError) || error.code === "invalid-option") throw error;
    return error;
  }
}

/**
 * Reads every finger of a file, with its position where that is known. A slap is split by the boxes that its record
 * gives, or else by its ridges; one that cannot be split is given whole, with the warning `several-fingers`. A print that
 * cannot be read is left out with a warning. With `view`, only that print is read.
 */
export function readFingers(input: Bytes | RgbaImage, options: PrintOptions = {}): FingerFile {
  const file = openViews(input, options);
  const warnings: Warning[] = [];
  const all = [...file.views, ...file.views.flatMap(({ fingers }) => fingers)];
  const chosen = options.view === undefined ? fingerViews(file, warnings) : all.slice(options.view - 1, options.view);
  const fingers = chosen.flatMap((view) => {
    const parts = view.fingers.map((finger) => attempt(file, finger, options));
    const found = parts.filter((part): part is FingerPrint => !(part instanceof RidgestatError));
    const whole = found.length > 0 ? found : attempt(file, view, options);
    if (!(whole instanceof RidgestatError)) return whole;
    if (chosen.length === 1) throw whole;
    warnings.push({ code: "file-skipped", message: `Left out print ${view.view}: ${whole.message}` });
    return [];
  });
  // Reading the first print says why there is none.
  if (fingers.length === 0) readView(file, { view: chosen[0]?.view, ...options });
  const repeated = fingers.filter((finger) => fingers.some((other) => other !== finger && other.name === finger.name));
  for (const finger of repeated) finger.name += ` (print ${finger.view})`;
  return { format: file.format, ...(file.subject !== undefined && { subject: file.subject }), fingers, warnings };
}

/** `readFingers`, which may wait for a codec. */
export function readFingersAsync(input: Bytes | RgbaImage, options: PrintOptions = {}): Promise<FingerFile> {
  return withCodecs(() => readFingers(input, options));
}
