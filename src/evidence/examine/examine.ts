import { RidgestatError } from "../../core/error.js";
import { mirroredTemplate } from "../../core/mirror.js";
import { named, naming } from "../../core/naming.js";
import { areaOf } from "../../core/region.js";
import { isTemplate, requireComparable } from "../../core/template.js";
import type { GreyImage, Minutia, Print, SeedOptions, Template, Warning } from "../../core/types.js";
import type { Separation } from "../../points/posterior/types.js";
import { fieldsOfReading } from "../../ridges/analyse.js";
import { extractMinutiae } from "../../ridges/extract.js";
import { type ReadOptions, type ReadPrint, type RidgeOptions, readImage } from "../../ridges/read.js";
import { type DpiSource, LEAST_STATED_DPI } from "../../ridges/survey/resolution.js";
import { characteristicMinutiae } from "../characteristic/separate.js";
import type { SeparatedMinutia } from "../characteristic/types.js";
import { type Contents, contentsOf, type Exhibit, plainTemplate, withMinutiae } from "./exhibit.js";

export type { EditedPrint } from "./exhibit.js";

/** A minutia with its probability of being characteristic: null where it was not assessed, as in any print without an image. */
export interface ExaminedMinutia extends Minutia, Pick<SeparatedMinutia, "pCharacteristic" | "notAssessed"> {}

/** One of the two prints of a comparison. */
export interface ExaminedPrint extends Template {
  /** Whether ridgestat extracted the minutiae, was given them without an image, or was given them with one. */
  origin: "extracted" | "template" | "edited";
  /** Where `dpi` came from. "searched" is the one at which the print fits the other best. */
  dpiSource: DpiSource | "searched";
  /** The median distance between the ridges of an image, in its own pixels. */
  period?: number;
  /** The tone that the ridges of an image were taken to have. */
  ridges?: "dark" | "light";
  /** True if the print was turned over from left to right. Its minutiae then lie on the mirror image. */
  mirrored?: boolean;
  minutiae: ExaminedMinutia[];
  /** The parameters of the model that tells characteristic minutiae from necessary ones, if it was fitted. */
  separation?: Pick<Separation, "lambda" | "beta" | "gamma">;
}

export interface ExamineOptions extends ReadOptions, SeedOptions {
  /** Comes before each message. */
  name: string;
  minutiae?: Template | readonly Minutia[];
  mirror?: boolean;
  level?: number;
  characteristic?: boolean;
  /** Stands in for `readImage`, so that an editor need not read the ridges again at each edit. */
  read?: typeof readImage;
}

export interface Examination {
  print: ExaminedPrint;
  warnings: Warning[];
}

/** The minutiae of an image, or a template as it is. */
export function templateOf(print: Print, options: RidgeOptions): { template: Template; warnings: Warning[] } {
  if (isTemplate(print)) return { template: plainTemplate(print, options.dpi), warnings: [] };
  const { warnings, ...template } = extractMinutiae(print, options);
  return { template, warnings };
}

const unassessed = ({ x, y, angle, type, quality }: Minutia): ExaminedMinutia => ({
  x,
  y,
  angle,
  type,
  quality,
  pCharacteristic: null,
});

/** The given minutiae that lie in the chosen region. */
function chosenOf(template: Template, { region }: ExamineOptions): Template {
  if (region === undefined) return template;
  const { contains } = areaOf(region, template);
  return { ...template, minutiae: template.minutiae.filter(({ x, y }) => contains(x, y)) };
}

function examineTemplate(given: Template, origin: ExaminedPrint["origin"], options: ExamineOptions): ExaminedPrint {
  const template = chosenOf(plainTemplate(given, options.dpi), options);
  requireComparable(template);
  const dpiSource = options.dpi === undefined ? "stated" : "given";
  return { ...template, origin, dpiSource, minutiae: template.minutiae.map(unassessed) };
}

/** The ridges under given minutiae, if there are any. Their resolution overrules the image's, where the two differ. */
function readUnder(image: GreyImage, dpi: number | undefined, options: ExamineOptions): ReadPrint | undefined {
  const { read = readImage } = options;
  try {
    const own = read(image, options);
    const agrees = options.dpi !== undefined || dpi === undefined || dpi === own.template.dpi;
    return agrees ? own : read(image, { ...options, dpi });
  } catch (error) {
    if (error instanceof RidgestatError && error.code === "not-a-fingerprint") return undefined;
    throw error;
  }
}

function withSeparation({ print, warnings }: Examination, read: ReadPrint, options: ExamineOptions): Examination {
  const { seed, level } = options;
  const found = characteristicMinutiae(fieldsOfReading(read), { minutiae: print.minutiae, seed, level });
  const all = [...warnings, ...found.warnings];
  if (!found.separation) return { print, warnings: all };
  const { lambda, beta, gamma } = found.separation;
  const minutiae = found.separation.minutiae.map(({ pCharacteristic, notAssessed }, i) => ({
    ...print.minutiae[i],
    pCharacteristic,
    ...(notAssessed && { notAssessed }),
  }));
  return { print: { ...print, minutiae, separation: { lambda, beta, gamma } }, warnings: all };
}

// What these say of found minutiae is not true of an examiner's.
const OF_EXTRACTION = ["poor-quality", "faint-ridges", "clutter", "heavy-clutter"];

function examineContents({ image, given, dpi }: Contents, options: ExamineOptions): Examination {
  if (given && !image) return { print: examineTemplate(given, "template", options), warnings: [] };
  const read = given
    ? readUnder(image as GreyImage, dpi, options)
    : (options.read ?? readImage)(image as GreyImage, options);
  if (!read) {
    const stated = image?.dpi !== undefined && image.dpi >= LEAST_STATED_DPI ? image.dpi : undefined;
    const template = { ...(given as Template), dpi: dpi ?? stated ?? (given as Template).dpi };
    const message =
      "No ridges were found in the image, so the given minutiae are weighed as they are, and the scale is not checked against the ridges.";
    return { print: examineTemplate(template, "edited", options), warnings: [{ code: "no-ridges", message }] };
  }
  const { template: found, dpiSource } = read;
  const template = given ? chosenOf({ ...found, minutiae: given.minutiae }, options) : found;
  requireComparable(template);
  const warnings = read.warnings.filter(({ code }) => !(given && OF_EXTRACTION.includes(code)));
  const isLight = options.ridges === "light" || warnings.some(({ code }) => code === "light-ridges");
  const print: ExaminedPrint = {
    ...template,
    origin: given ? "edited" : "extracted",
    dpiSource,
    period: read.period,
    ridges: isLight ? "light" : "dark",
    minutiae: template.minutiae.map(unassessed),
  };
  return options.characteristic === false ? { print, warnings } : withSeparation({ print, warnings }, read, options);
}

/** All that a comparison needs to know of one print. */
export function examine(exhibit: Exhibit, options: ExamineOptions): Examination {
  const { name, minutiae, mirror } = options;
  return naming(name, () => {
    const contents = minutiae === undefined ? contentsOf(exhibit) : withMinutiae(contentsOf(exhibit), minutiae);
    const { print, warnings } = examineContents(contents, options);
    if (mirror) warnings.push({ code: "mirrored", message: "It was turned over from left to right, as asked." });
    return {
      print: mirror ? mirroredTemplate({ ...print, mirrored: true }) : print,
      warnings: named(name, [...contents.warnings, ...warnings]),
    };
  });
}
