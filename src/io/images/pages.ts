import { hasSignature } from "../bytes.js";
import type { ImageFormat } from "../source.js";
import { pngPage } from "./png.js";
import type { Page } from "./raster.js";
import { tiffPages } from "./tiff.js";

/** The images of a file, if its first bytes are those of an image format that we decode. */
export function imagePages(bytes: Uint8Array): { format: ImageFormat; pages: Page[] } | undefined {
  const starts = (...signatures: string[]): boolean => signatures.some((signature) => hasSignature(bytes, signature));
  if (starts("\x89PNG")) return { format: "png", pages: [pngPage(bytes)] };
  if (starts("II*\0", "MM\0*", "II+\0", "MM\0+")) return { format: "tiff", pages: tiffPages(bytes) };
  return undefined;
}
