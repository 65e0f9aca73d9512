import { RidgestatError } from "../core/error.js";
import { type Bytes, bytesOf } from "./bytes.js";
import type { RgbaImage } from "./images/encode.js";
import { imagePages } from "./images/pages.js";
import { greyImage } from "./images/raster.js";
import type { PrintFormat, PrintOptions, PrintSource } from "./source.js";

export function openPrints(
  input: Bytes | RgbaImage,
  _options: PrintOptions,
): { format: PrintFormat; sources: PrintSource[] } {
  const image = imagePages(bytesOf(input as Bytes));
  if (!image)
    throw new RidgestatError("unknown-format", "this is not an image or a minutiae file that ridgestat knows.");
  const sources = image.pages.map(
    (page): PrintSource => ({
      kind: "image",
      description: `${page.width} x ${page.height} image`,
      read: (warnings) => greyImage(page.decode(), warnings),
    }),
  );
  return { format: image.format, sources };
}
