import { RidgestatError } from "../../core/error.js";
import { requireImageSize } from "../../core/limits.js";
import { ascii } from "../content/bytes.js";
import { refuseForeign } from "../prints/foreign.js";
import type { ImageFormat } from "../prints/source.js";
import { bmpPage } from "./bmp.js";
import { jpegPage } from "./jpeg/page.js";
import { jpeg2000Page } from "./jpeg2000.js";
import { pngPage } from "./png.js";
import { pnmPage } from "./pnm.js";
import type { Page } from "./raster.js";
import { tiffPages } from "./tiff/pages.js";
import { wsqPage } from "./wsq/page.js";

const CODECS: [format: ImageFormat, signature: RegExp, open: (bytes: Uint8Array) => Page | Page[]][] = [
  ["png", /^\x89PNG/, pngPage],
  ["tiff", /^(II[*+]\0|MM\0[*+])/, tiffPages],
  ["jpeg", /^\xff\xd8\xff/, jpegPage],
  ["jpeg2000", /^(\0\0\0\fjP|\xff\x4f\xff\x51)/, jpeg2000Page],
  ["wsq", /^\xff\xa0\xff/, wsqPage],
  // Text may start with these letters too, so the test goes on to the size of the header, or to its first field.
  ["bmp", /^BM.{13}\0\0\0/s, bmpPage],
  ["pnm", /^P([1-6]\s+(#|\d+\s)|7\s+(#|WIDTH|HEIGHT|DEPTH|MAXVAL|TUPLTYPE))/, pnmPage],
];

function codecOf(head: Uint8Array): (typeof CODECS)[number] | undefined {
  const start = ascii(head.subarray(0, 32));
  return CODECS.find(([, signature]) => signature.test(start));
}

/** The image format that a file's first bytes announce, if we decode it. */
export const imageFormat = (head: Uint8Array): ImageFormat | undefined => codecOf(head)?.[0];

/** The images of a file. Each checks its size before it is decoded. */
export function imagePages(bytes: Uint8Array): Page[] {
  const codec = codecOf(bytes);
  if (!codec) {
    refuseForeign(bytes);
    throw new RidgestatError("unknown-format", "the image is in none of the formats that ridgestat reads.");
  }
  return [codec[2](bytes)].flat().map(({ width, height, decode }) => ({
    width,
    height,
    decode() {
      requireImageSize(width, height);
      return decode();
    },
  }));
}
