// The forms in which a print may be handed to a comparison, reduced to an image, given minutiae, or both.
import { requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { isTemplate, LEAST_WITH_RIDGES, requireComparable } from "../../core/template.js";
import type { GreyImage, Minutia, Print, Template, Warning } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";

/** An image with minutiae that an examiner has marked or corrected, in the image's own pixels. */
export interface EditedPrint {
  image: GreyImage;
  template: Template;
}

/** An image, a template, an image with its minutiae, or all that `readPrint` returns. */
export type Exhibit = Print | EditedPrint | { print: Print; marked?: EditedPrint; warnings: Warning[] };

export interface Contents {
  image?: GreyImage;
  given?: Template;
  /** The resolution that the given minutiae settle for their image. */
  dpi?: number;
  /** Whether the given minutiae came from a file that states no resolution. */
  dpiAssumed?: boolean;
  /** What the reader said of the file. */
  warnings: Warning[];
}

const has = <Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> =>
  typeof value === "object" && value !== null && key in value;

export function contentsOf(exhibit: Exhibit): Contents {
  const warnings = has(exhibit, "warnings") && Array.isArray(exhibit.warnings) ? (exhibit.warnings as Warning[]) : [];
  const dpiAssumed = has(exhibit, "dpiAssumed") && exhibit.dpiAssumed === true;
  if (has(exhibit, "print")) {
    const file = exhibit as Extract<Exhibit, { print: Print }>;
    return { ...contentsOf(file.marked ?? file.print), dpiAssumed, warnings };
  }
  if (has(exhibit, "template")) {
    const { image, template } = exhibit as EditedPrint;
    requireComparable(template, LEAST_WITH_RIDGES);
    requireSameSize(template, image);
    return { image, given: template, dpi: template.dpi, warnings };
  }
  const print = exhibit as Print;
  return isTemplate(print) ? { given: print, dpiAssumed, warnings } : { image: print, warnings };
}

/** A reader gives minutiae that state no size the least one that holds them. */
const statesNoSize = ({ width, minutiae }: Template): boolean =>
  width === Math.max(...minutiae.map(({ x }) => Math.ceil(x) + 1));

function requireSameSize(template: Template, image: GreyImage): void {
  if (image && ((template.width === image.width && template.height === image.height) || statesNoSize(template))) return;
  throw new RidgestatError(
    "invalid-input",
    `the template is of ${template.width} x ${template.height} pixels and its image of ${image?.width} x ${image?.height}; expected the same size.`,
  );
}

/** The contents with an examiner's minutiae in place of any others. */
export function withMinutiae({ image, warnings }: Contents, marked: Template | readonly Minutia[]): Contents {
  if (!image)
    throw new RidgestatError(
      "invalid-option",
      "minutiae were given for what is itself a list of minutiae. Give its image.",
    );
  const { width, height } = image;
  const given = Array.isArray(marked) ? { width, height, dpi: MODEL_DPI, minutiae: marked } : (marked as Template);
  requireComparable(given, LEAST_WITH_RIDGES);
  requireSameSize(given, image);
  // Lists of minutiae that state no resolution are read as 500 dpi, so that figure leaves the image to decide.
  const dpi = given.dpi === MODEL_DPI ? undefined : given.dpi;
  return { image, given, dpi, warnings: [...warnings, ...contentsOf(given).warnings] };
}

export function requireWithin({ minutiae, width, height }: Template): void {
  const outside = minutiae.findIndex(({ x, y }) => x < -1 || y < -1 || x > width || y > height);
  if (outside < 0) return;
  const { x, y } = minutiae[outside];
  const message = `minutia ${outside + 1} lies at ${x}, ${y}, outside the image of ${width} x ${height} pixels. Give minutiae that were marked on this image.`;
  throw new RidgestatError("invalid-input", message);
}

/** The template alone, at the caller's resolution if there is one. */
export function plainTemplate({ width, height, dpi, minutiae }: Template, givenDpi?: number): Template {
  const template = {
    width,
    height,
    dpi: givenDpi === undefined ? dpi : requireNumber("dpi", givenDpi, { above: 0 }),
    minutiae,
  };
  requireComparable(template);
  return template;
}
