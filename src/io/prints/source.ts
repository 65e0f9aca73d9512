import type { GreyImage, Point, Print, Template, Warning } from "../../core/types.js";
import type { TableOptions } from "../tables/table.js";
import type { Capture } from "./positions.js";

/** The kinds of image. "pnm" covers PGM and the other Netpbm formats. */
export type ImageFormat =
  "png" | "tiff" | "jpeg" | "jpeg2000" | "bmp" | "pnm" | "wsq" | "iso-19794-4" | "incits-381" | "raw" | "image-data";
/** The kinds of file that hold only minutiae. */
export type MinutiaeFormat =
  "iso-2005" | "iso-2011" | "incits-2004" | "incits-2009" | "xyt" | "min" | "mnt" | "miseal" | "csv" | "json";
/** The kinds of file that hold prints. */
export type PrintFormat = ImageFormat | MinutiaeFormat | "nist-itl";

/** What a file of prints may leave unsaid. */
export interface PrintOptions extends Omit<TableOptions, "skipMissing"> {
  /** Replaces the resolution that the file states. Minutiae that state none are taken to be at 500 dpi. */
  dpi?: number;
  /** The size of a raw grey image, or of the image in which xyt or CSV minutiae were found. Its `dpi` is for places in millimetres. */
  size?: { width: number; height: number; dpi?: number };
  /** Which of the file's prints to read, from 1, as `listPrints` numbers them. The first by default, with a warning. */
  view?: number;
  /** The convention of an xyt file: NBIS's default, or that of `mindtct -m1`. */
  xyt?: "nbis" | "m1";
  /** The unit of the angles in a table of minutiae. By default the header or the values tell. */
  angles?: "degrees" | "radians";
  /** The angles in a table of minutiae or a .mnt file turn clockwise as the image is viewed. */
  clockwise?: boolean;
  /** How the minutiae of any file depart from ridgestat's convention, as in "north,y-up" or "mm". */
  convention?: string;
}

/** An image, and minutiae that were marked on it. The two have one size and one resolution. */
export interface MarkedImage {
  image: GreyImage;
  template: Template;
}

/** One print of a file, not yet decoded. */
export interface PrintSource {
  kind: "image" | "minutiae";
  /** For people, as in "right thumb, 804 x 752 WSQ image". */
  description: string;
  /** The standards' code of the finger or fingers. */
  position?: number;
  capture?: Capture;
  /** The same for an image and its own minutiae. */
  impression?: unknown;
  /** Where the record says that each finger of a slap lies, in shares of the image's width and height. */
  segments?: { position: number; outline: Point[] }[];
  /** The fingers that the record says are missing from a slap. */
  absent?: number[];
  /** The file says nothing of fingers, and the image has the shape of a slap. */
  mayBeSlap?: boolean;
  /** It is listed, and refused if it is read. */
  isForeign?: boolean;
  read(warnings: Warning[]): Print;
  /** Where the file has both the image and the minutiae of this print. `print` is what `read` gave. */
  marked?(print: Print, warnings: Warning[]): MarkedImage | undefined;
}
