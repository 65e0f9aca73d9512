// One print of a gallery as bytes: its checksum, its label as JSON, and its minutiae.
import { checksum } from "../../bindings/search/scan.js";
import { clamp } from "../core/summary.js";
import type { Minutia, Template, Warning } from "../core/types.js";

/** What a gallery knows of a print besides its minutiae. */
export interface EntryLabel {
  name: string;
  finger?: string;
  subject?: string;
  /** A checksum of what it was made from, by which an enrolment that is run again knows it. */
  source: number;
  /** Whether it came as a template, and not as an image. */
  given: boolean;
  /** The `MATCHER_VERSION` that found its minutiae, if they came from an image and the gallery says. */
  matcher?: string;
  /** What was noticed when it was read. */
  warnings?: Warning[];
}

export interface Entry extends EntryLabel {
  template: Template;
}

const HEAD_BYTES = 8;
const MINUTIA_BYTES = 14;
const TYPES: readonly Minutia["type"][] = ["other", "ending", "bifurcation"];

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function encodeEntry({ template: { minutiae, width, height, dpi }, ...label }: Entry): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify({ ...label, width, height, dpi }));
  const bytes = new Uint8Array(HEAD_BYTES + text.length + MINUTIA_BYTES * minutiae.length);
  const view = viewOf(bytes);
  view.setUint32(4, text.length, true);
  bytes.set(text, HEAD_BYTES);
  let at = HEAD_BYTES + text.length;
  for (const { x, y, angle, type, quality } of minutiae) {
    view.setFloat32(at, x, true);
    view.setFloat32(at + 4, y, true);
    view.setFloat32(at + 8, angle, true);
    bytes[at + 12] = Math.max(0, TYPES.indexOf(type));
    bytes[at + 13] = quality > 0 ? clamp(Math.round(quality), 1, 100) : 0;
    at += MINUTIA_BYTES;
  }
  view.setUint32(0, checksum(bytes.subarray(4)), true);
  return bytes;
}

export const isWholeEntry = (bytes: Uint8Array): boolean =>
  bytes.length > HEAD_BYTES && viewOf(bytes).getUint32(0, true) === checksum(bytes.subarray(4));

const labelEnd = (bytes: Uint8Array): number => HEAD_BYTES + viewOf(bytes).getUint32(4, true);

export const minutiaCountOf = (bytes: Uint8Array): number => (bytes.length - labelEnd(bytes)) / MINUTIA_BYTES;

/** The label of a whole entry. */
export function labelOf(bytes: Uint8Array): EntryLabel & Omit<Template, "minutiae"> {
  return JSON.parse(new TextDecoder().decode(bytes.subarray(HEAD_BYTES, labelEnd(bytes))));
}

/** The content of a whole entry. */
export function decodeEntry(bytes: Uint8Array): Entry {
  const { width, height, dpi, ...label } = labelOf(bytes);
  const view = viewOf(bytes);
  const minutiae: Minutia[] = [];
  for (let at = labelEnd(bytes); at + MINUTIA_BYTES <= bytes.length; at += MINUTIA_BYTES) {
    minutiae.push({
      x: view.getFloat32(at, true),
      y: view.getFloat32(at + 4, true),
      angle: view.getFloat32(at + 8, true),
      type: TYPES[bytes[at + 12]] ?? "other",
      quality: bytes[at + 13],
    });
  }
  return { ...label, template: { width, height, dpi, minutiae } };
}
