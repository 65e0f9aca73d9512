// Which of several files of one impression to read.
import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { listPrints } from "../../io/prints/read.js";

// Best first: an image lets ridgestat find its own minutiae, a lossless one most exactly; and a template that states its
// resolution and convention goes before one that does not.
const IMAGES = "png tif tiff bmp pgm pnm ppm pbm jp2 jpx jpc j2c j2k fir wsq jpg jpeg raw gray an2 eft nist lffs".split(
  " ",
);
const MINUTIAE = "json iso ist fmr ansi b64 xyt min mnt csv".split(" ");
const RANKED = [...IMAGES, ...MINUTIAE];
// The maps that NBIS's mindtct writes beside its minutiae.
const BY_PRODUCTS = "brw dm hcm lcm lfm qm".split(" ");
const KNOWN_ENDINGS = new RegExp(`(\\.(${[...RANKED, ...BY_PRODUCTS, "txt", "gz"].join("|")}))+$`, "i");

/** A file's extension in lower case, without its dot. */
export const kindOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** A path without its extension. "ann.lee.png" is "ann.lee", and "1_1.png.xyt" is "1_1". */
export const withoutKind = (path: string): string =>
  path.replace(KNOWN_ENDINGS.test(path) ? KNOWN_ENDINGS : /\.[a-z][a-z\d]*$/i, "");

export const isByProduct = (path: string): boolean => BY_PRODUCTS.includes(kindOf(path));

/** Whether a file is of the kind that the user chose: "image", "minutiae" or an extension. */
export function isOfKind(path: string, choice: string): boolean {
  const wanted = choice.toLowerCase().replace(/^\./, "");
  const kinds = /^images?$/.test(wanted) ? IMAGES : /^(minutiae|templates?)$/.test(wanted) ? MINUTIAE : [wanted];
  return kinds.includes(kindOf(path));
}

/** Whether a file holds a print, whatever its name. */
function isPrint(path: string): boolean {
  try {
    return listPrints(readFileSync(path)).length > 0;
  } catch {
    return false;
  }
}

/** Whether a file's name or content makes it a print. A table of labels beside the prints is none. */
export const looksLikePrint = (path: string): boolean => IMAGES.includes(kindOf(path)) || isPrint(path);

function rankOf(path: string): number {
  const rank = RANKED.indexOf(kindOf(path));
  return rank < 0 ? RANKED.length : rank;
}

/** The file of the best kind among those that can be read. */
export function bestFile(paths: readonly string[]): string {
  if (paths.length === 1) return paths[0];
  const ranked = [...paths].sort((a, b) => rankOf(a) - rankOf(b));
  return ranked.find(isPrint) ?? ranked[0];
}
