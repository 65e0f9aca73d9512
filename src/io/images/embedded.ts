// An image inside a record that states its size, finger and resolution: in a transaction, or in ISO/IEC 19794-4.
import { RidgestatError } from "../../core/error.js";
import { requireImageSize } from "../../core/limits.js";
import { damaged, undecodable } from "../content/bytes.js";
import { captureOf, describePosition } from "../prints/positions.js";
import type { PrintSource } from "../prints/source.js";
import type { Scale } from "../prints/square.js";
import { imageFormat, imagePages } from "./pages.js";
import { type Raster, unpackSamples } from "./raster.js";
import { greyImage } from "./tones.js";

/** Each sample is padded to whole bytes, but for black and white. */
export const UNCOMPRESSED = "uncompressed";
/** The samples follow one another with no padding. */
export const BIT_PACKED = "bit-packed";

/** An image of a record, not yet decoded. */
export interface EmbeddedImage extends Scale {
  /** The name of the record's format in messages. */
  container: string;
  position: number;
  /** The standards' code of how it was taken. */
  taken: number;
  width: number;
  height: number;
  /** Whether the record places minutiae or fingers on the image. */
  isMarked?: boolean;
  compression: string;
  depth: number;
  /** Whether a sample of one bit takes a byte. */
  padsBits?: boolean;
  isOneBlack?: boolean;
  data: Uint8Array;
}

/** The image as one of the file's prints. `origin` ends its description. */
export function embeddedSource(image: EmbeddedImage, origin = ""): PrintSource {
  const { position, width, height, compression, resolution, aspect, isMarked } = image;
  return {
    kind: "image",
    description: describePosition(position, `${width} x ${height} ${compression} image${origin}`),
    position,
    capture: captureOf(image.taken, position),
    read(warnings) {
      const raster =
        compression === UNCOMPRESSED || compression === BIT_PACKED ? bareRaster(image) : codedRaster(image);
      // A record's positions count in the pixels as they are stored, unless its size is that of the turned image.
      const orientation = isMarked && raster.width === width ? undefined : raster.orientation;
      const scale = resolution || (aspect && aspect[0] !== aspect[1]) ? { resolution, aspect } : {};
      return greyImage({ ...raster, ...scale, orientation }, warnings);
    },
  };
}

function codedRaster({ container, compression, data }: EmbeddedImage): Raster {
  if (imageFormat(data)) return imagePages(data)[0].decode();
  if (/^(WSQ|PNG|JPEG)$|JPEG 2000/.test(compression))
    throw damaged(container, `its image is not ${compression} as stated`);
  throw undecodable(container, compression);
}

function bareRaster({
  container,
  width,
  height,
  depth,
  compression,
  padsBits,
  isOneBlack,
  data,
}: EmbeddedImage): Raster {
  requireImageSize(width, height);
  const channels = depth === 24 || depth === 48 ? 3 : 1;
  const bits = depth / channels;
  if (!(Number.isInteger(bits) && bits >= 1 && bits <= 16)) {
    throw new RidgestatError(
      "unsupported",
      `ridgestat does not read images of ${depth} bits a pixel. Convert it to PNG.`,
    );
  }
  const stored = compression === BIT_PACKED || (bits === 1 && !padsBits) ? bits : 8 * Math.ceil(bits / 8);
  // Packed rows may each start on a byte, or run on as one.
  const rows = [height, 1].find(
    (count) => data.length === count * Math.ceil((width * height * channels * stored) / count / 8),
  );
  if (!rows) throw damaged(container, `its image does not have ${width} x ${height} pixels`);
  const samples = unpackSamples(data, (width * height * channels) / rows, rows, stored, data.length / rows);
  const colour = channels === 3 ? "rgb" : isOneBlack ? "min-is-white" : "grey";
  return { width, height, samples, channels, colour, maximum: 2 ** bits - 1 };
}
