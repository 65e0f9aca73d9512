import { encode } from "fast-png";
import { RidgestatError } from "../../core/error.js";
import { requireImageSize } from "../../core/limits.js";
import type { GreyImage } from "../../core/types.js";

/** Red, green, blue and alpha for each pixel, as in a canvas's `ImageData`. */
export interface RgbaImage {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** Throws unless there are `channels` bytes for each pixel. */
export function requirePixels({ width, height }: Omit<RgbaImage, "data">, length: number, channels: number): void {
  requireImageSize(width, height);
  if (length === channels * width * height) return;
  const expected = `${channels} for each of ${width} x ${height} pixels, which is ${channels * width * height}`;
  throw new RidgestatError("invalid-input", `the image has ${length} bytes; expected ${expected}. Check its size.`);
}

/** A PNG file of grey or RGBA pixels. */
export function encodePng(image: GreyImage | RgbaImage): Uint8Array {
  const [data, channels] = "pixels" in image ? [image.pixels, 1] : [image.data, 4];
  requirePixels(image, data?.length, channels);
  return encode({ width: image.width, height: image.height, data, channels });
}
