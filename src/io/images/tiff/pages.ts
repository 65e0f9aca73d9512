// TIFF 6.0 and BigTIFF. The libraries for JavaScript each misread some ordinary layout, or trust a file's sizes.
import { RidgestatError } from "../../../core/error.js";
import { concatenate, damaged, undecodable } from "../../content/bytes.js";
import { jpegPage } from "../jpeg/page.js";
import { applyPalette, COLOUR_CHANNELS, type Colour, luma, type Page, type Raster, type Samples } from "../raster.js";
import { type Directory, readDirectories, viewingOf } from "../tags.js";
import { expander } from "./compression.js";
import { type Layout, layoutOf, type Piece, TAG } from "./layout.js";
import { codingOf, rowBytesOf } from "./samples.js";

const [MIN_IS_WHITE, MIN_IS_BLACK, RGB, PALETTE, YCBCR] = [0, 1, 2, 3, 6];
const COLOURS: Record<number, Raster["colour"] | undefined> = { 0: "min-is-white", 1: "grey", 2: "rgb", 5: "cmyk" };
const ALPHAS: Record<number, Raster["alpha"]> = { 1: "premultiplied", 2: "straight" };
const JPEG = 7;
// The bits of the subfile type that mark a thumbnail and a transparency mask.
const NOT_A_PAGE = 0b101;

type Pixels = Omit<Raster, "width" | "height">;

/** The pages of a TIFF file, without their thumbnails. */
export function tiffPages(bytes: Uint8Array): Page[] {
  const directories = [...readDirectories(bytes)];
  const pages = directories.filter((directory) => (directory(TAG.subfileType)[0] & NOT_A_PAGE) === 0);
  if (directories.length === 0) throw damaged("TIFF", "it holds no image");
  return (pages.length > 0 ? pages : directories).map((directory) => {
    const [[width], [height]] = [directory(TAG.width), directory(TAG.height)];
    if (!width || !height) throw damaged("TIFF", "a page states no size");
    const decode = (): Raster => {
      const pixelsOf = directory(TAG.compression)[0] === JPEG ? jpegPixels : plainPixels;
      return { width, height, ...pixelsOf(directory, layoutOf(bytes, directory)), ...viewingOf(directory) };
    };
    return { width, height, decode };
  });
}

function plainPixels(directory: Directory, layout: Layout): Pixels {
  const { width, height, channels, depth, pieces } = layout;
  const [photometric = channels >= 3 ? RGB : depth === 1 ? MIN_IS_WHITE : MIN_IS_BLACK] = directory(TAG.photometric);
  const colour = photometric === PALETTE ? "grey" : COLOURS[photometric];
  if (!colour) throw unsupportedColours(photometric);
  if (channels < COLOUR_CHANNELS[colour]) throw damaged("TIFF", "it has too few channels for its colours");
  const { maximum, create, read } = codingOf(directory, layout);
  const expand = expander(directory, pieces, (piece) => rowBytesOf(piece, depth) * piece.height);
  const samples = create(width * height * channels);
  for (const piece of pieces) paste(read(expand(piece), piece), piece, samples, layout);
  const alpha = channels > COLOUR_CHANNELS[colour] ? ALPHAS[directory(TAG.extraSamples)[0]] : undefined;
  if (photometric !== PALETTE) return { samples, channels, colour, alpha, maximum };
  const palette = paletteOf(directory(TAG.colourMap));
  if (channels === 1) return applyPalette(samples, palette);
  const greys = palette.map((entry) => luma(...entry));
  for (let at = 0; at < samples.length; at += channels) {
    samples[at] = Math.round((greys[samples[at]] * (maximum ?? 1)) / 255);
  }
  return { samples, channels, colour, alpha, maximum };
}

function unsupportedColours(photometric: number): RidgestatError {
  const name = { [YCBCR]: "YCbCr", 8: "Lab", 9: "Lab", 32803: "camera raw" }[photometric] ?? `type ${photometric}`;
  return new RidgestatError(
    "unsupported",
    `ridgestat does not read this TIFF's ${name} colours. Save it as grey or RGB.`,
  );
}

/** All the reds come first, then the greens and the blues. They have 16 bits, but old writers fill only 8. */
function paletteOf(map: number[]): Colour[] {
  const count = Math.floor(map.length / 3);
  if (count === 0) throw damaged("TIFF", "its palette is missing");
  const scale = map.some((value) => value > 255) ? 257 : 1;
  return Array.from({ length: count }, (_, i) => [0, 1, 2].map((k) => map[k * count + i] / scale) as Colour);
}

/** Each piece is a JPEG file that lacks the tables which all share. */
function jpegPixels(directory: Directory, layout: Layout): Pixels {
  const [photometric = YCBCR] = directory(TAG.photometric);
  if (![MIN_IS_WHITE, MIN_IS_BLACK, RGB, YCBCR].includes(photometric)) throw unsupportedColours(photometric);
  if (layout.channels !== 1 && layout.channels !== 3) throw undecodable("TIFF", `JPEG in ${layout.channels} channels`);
  const tables = Uint8Array.from(directory(TAG.jpegTables).slice(0, -2));
  const pages = layout.pieces.map((piece) => {
    const whole = tables.length > 0 ? concatenate([tables, piece.packed.subarray(2)]) : piece.packed;
    const page = jpegPage(whole, photometric === RGB);
    const fits = page.width === piece.width && page.height >= piece.height && page.height <= layout.pieces[0].height;
    if (!fits || piece.channels !== layout.channels) throw damaged("TIFF", "its JPEG data does not fit its layout");
    return page;
  });
  const samples = new Uint8Array(layout.width * layout.height * 3);
  for (const [index, piece] of layout.pieces.entries()) {
    const decoded = pages[index].decode();
    for (let channel = 0; channel < 3; channel += decoded.channels)
      paste(decoded.samples, { ...piece, channel, channels: decoded.channels }, samples, { ...layout, channels: 3 });
  }
  return { samples, channels: 3, colour: photometric === MIN_IS_WHITE ? "min-is-white" : "rgb", maximum: 255 };
}

function paste(values: Samples, piece: Piece, samples: Samples, { width, height, channels }: Layout): void {
  const count = Math.min(piece.width, width - piece.left) * piece.channels;
  for (let row = 0; row < Math.min(piece.height, height - piece.top); row++) {
    const from = row * piece.width * piece.channels;
    const to = ((piece.top + row) * width + piece.left) * channels + piece.channel;
    if (piece.channels === channels) samples.set(values.subarray(from, from + count), to);
    else for (let i = 0; i < count; i++) samples[to + i * channels] = values[from + i];
  }
}
