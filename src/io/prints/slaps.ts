// The fingers of a slap, each as a print of its own.
import { cropped } from "../../core/crop.js";
import { RidgestatError } from "../../core/error.js";
import { boundsOf } from "../../core/plane.js";
import { areaOf } from "../../core/region.js";
import type { GreyImage, Point, Warning } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import { splitSlap } from "../../ridges/slap.js";
import { fingerName, fingersOfSlap } from "./positions.js";
import type { PrintOptions, PrintSource } from "./source.js";

/** The warning of a slap that is read whole. */
export const SEVERAL_FINGERS = "several-fingers";

// An image that says nothing of itself may be a slap if it is this wide, in inches. The standard's is 3.2 by 3 or 2.
const SLAP_WIDTHS = { least: 2.4, most: 4 };
const UNNAMED = [0, 0, 0, 0];
// A lower figure is a screen's or a placeholder.
const LEAST_DPI = 200;

interface Split {
  image: GreyImage;
  /** From the left, or in the file's order. */
  outlines: Point[][];
  /** The grey of the paper, where what lies outside an outline is to be blanked. */
  ground?: number;
  warnings: Warning[];
}

/** Whether an image of this size could be a slap, at 500 dpi or more. */
export const hasSlapShape = ({ width, height }: { width: number; height: number }): boolean =>
  width > height && width >= SLAP_WIDTHS.least * MODEL_DPI;

function cutOut({ image, ground }: Split, outline: Point[]): GreyImage {
  const { x: left, y: top, width, height, pixels } = cropped(image, boundsOf(outline));
  const { contains } = areaOf(outline, image);
  if (ground !== undefined)
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) if (!contains(left + x, top + y)) pixels[y * width + x] = ground;
  return { width, height, pixels, ...(image.dpi !== undefined && { dpi: image.dpi }) };
}

function split(slap: PrintSource, count: number, options: PrintOptions): Split {
  const warnings: Warning[] = [];
  const image = slap.read(warnings) as GreyImage;
  const { width, height } = image;
  const inPixels = ({ x, y }: Point): Point => ({ x: Math.round(x * width), y: Math.round(y * height) });
  if (slap.segments?.length)
    return { image, warnings, outlines: slap.segments.map(({ outline }) => outline.map(inPixels)) };
  const dpi = [options.dpi, image.dpi].find((stated = 0) => stated >= LEAST_DPI) ?? MODEL_DPI;
  const fits = !slap.mayBeSlap || (width >= SLAP_WIDTHS.least * dpi && width <= SLAP_WIDTHS.most * dpi);
  return { image, warnings, ...(fits ? splitSlap({ ...image, dpi }, count) : { outlines: [] }) };
}

/** The fingers that a print should hold, if it is a slap. It is decoded and split once, when the first is read. */
export function slapFingers(slap: PrintSource, view: number, options: PrintOptions): PrintSource[] {
  const stated = slap.segments?.map(({ position }) => position) ?? [];
  const expected = (slap.mayBeSlap ? UNNAMED : fingersOfSlap(slap.position))?.filter(
    (position) => !slap.absent?.includes(position),
  );
  const positions = slap.kind !== "image" ? [] : stated.length > 0 ? stated : (expected ?? []);
  let found: Split | undefined;
  return positions.map((position, k): PrintSource => {
    const place = `finger ${k + 1} from the left`;
    const finger: PrintSource = {
      kind: "image",
      description: `${position ? fingerName(position) : place}, cut from print ${view}`,
      position,
      capture: "plain",
      read(warnings) {
        found ??= split(slap, positions.length, options);
        const count = found.outlines.length;
        warnings.push(...found.warnings);
        // With one finger missed, the order of the rest says nothing sure.
        if (count !== positions.length) finger.position = undefined;
        if (count === 0 && k === 0 && !slap.mayBeSlap) {
          const message = `The fingers of print ${view} could not be told apart, so it is read as one. Give the region of the finger that is meant.`;
          warnings.push({ code: SEVERAL_FINGERS, message });
          return found.image;
        }
        if (k >= count) {
          const message = `print ${view} shows ${count === 0 ? "no" : `only ${count}`} separate fingers. Read it whole, and give the region of the finger that is meant.`;
          throw new RidgestatError("not-a-fingerprint", message);
        }
        if (count !== positions.length && position) {
          const message = `Print ${view} should hold ${positions.length} fingers, and ${count} were found. This is ${place}, and which finger that is cannot be told.`;
          warnings.push({ code: "finger-unknown", message });
        }
        return cutOut(found, found.outlines[k]);
      },
    };
    return finger;
  });
}
