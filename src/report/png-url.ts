import type { GreyImage } from "../core/types.js";
import { encodePng, type RgbaImage } from "../io/images/encode.js";

/** An image as a URL that holds it, for a page that may fetch nothing. */
export function pngUrl(image: GreyImage | RgbaImage): string {
  return `data:image/png;base64,${btoa(Array.from(encodePng(image), (byte) => String.fromCharCode(byte)).join(""))}`;
}
