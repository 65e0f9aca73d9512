// The first stage: from one print to its minutiae, its ridges and the doubts about it.

import { characteristicMinutiae } from "../../characteristic/separate.js";
import type { SeparatedMinutia } from "../../characteristic/types.js";
import { reread, wordsOf } from "../../core/convention.js";
import { RidgestatError } from "../../core/error.js";
import { mirroredTemplate } from "../../core/mirror.js";
import { named, naming } from "../../core/naming.js";
import { areaOf } from "../../core/region.js";
import { mirroredRidges, type RidgeMap } from "../../core/ridge-map.js";
import { isCrowded, relativeSpacing } from "../../core/spacing.js";
import { LEAST_WITH_RIDGES, MIN_MINUTIAE, requireComparable } from "../../core/template.js";
import type { GreyImage, Minutia, SeedOptions, Template, Warning } from "../../core/types.js";
import type { Separation } from "../../points/posterior/types.js";
import { fieldsOfReading } from "../../ridges/analyse.js";
import { type ReadOptions, type ReadPrint, readImage } from "../../ridges/read.js";
import { ridgeMapOf } from "../../ridges/ridge-map.js";
import { type DpiSource, LEAST_STATED_DPI } from "../../ridges/survey/resolution.js";
import { DOUBTS } from "../state/doubts.js";
import { type Contents, contentsOf, type Exhibit, plainTemplate, requireWithin, withMinutiae } from "./exhibit.js";
import { checkOnRidges } from "./marked.js";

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
  /** What was read of a colour image, as the option `channel` names it. */
  channel?: string;
  /** True if the print was turned over from left to right. Its minutiae then lie on the mirror image. */
  mirrored?: boolean;
  minutiae: ExaminedMinutia[];
  /** The parameters of the model that tells characteristic minutiae from necessary ones, if it was fitted. */
  separation?: Pick<Separation, "lambda" | "beta" | "gamma">;
}

export interface ExamineOptions extends ReadOptions, SeedOptions {
  /** Comes before each message. */
  name: string;
  /** Which print of a comparison it is, for the flags that a message advises. */
  side?: "mark" | "print";
  minutiae?: Template | readonly Minutia[];
  /** That of given minutiae, where it is not ours. */
  convention?: string;
  mirror?: boolean;
  /** False keeps no ridges, so that the print is weighed as its template would be. */
  ridgeEvidence?: boolean;
  level?: number;
  characteristic?: boolean;
  /** Stands in for `readImage`, so that an editor need not read the ridges again at each edit. */
  read?: typeof readImage;
}

/** Plain data, which may be sent to a worker. It is never changed once it is made. */
export interface Examination {
  print: ExaminedPrint;
  ridges?: RidgeMap;
  /** True if its minutiae were found in an image that has any sign of a second pattern. */
  mayOverlap?: boolean;
  warnings: Warning[];
}

const unassessed = ({ x, y, angle, type, quality }: Minutia): ExaminedMinutia => ({
  x,
  y,
  angle,
  type,
  quality,
  pCharacteristic: null,
});

/** Given minutiae in our convention, without those outside the chosen region. */
function settled(given: Template, { region, convention }: ExamineOptions, frame?: Template): Template {
  const template = convention ? reread(given, convention, frame) : given;
  if (region === undefined) return template;
  const { contains } = areaOf(region, template);
  return { ...template, minutiae: template.minutiae.filter(({ x, y }) => contains(x, y)) };
}

const isInMillimetres = ({ convention = "" }: ExamineOptions): boolean => wordsOf(convention).includes("mm");

/** Minutiae with no ridges under them. `image` is the one that they were marked on, if it was given. */
function examineGiven(given: Template, { image, dpi, dpiAssumed }: Contents, options: ExamineOptions): Examination {
  const stated = dpi ?? (image?.dpi !== undefined && image.dpi >= LEAST_STATED_DPI ? image.dpi : undefined);
  const { width, height } = image ?? given;
  const framed = plainTemplate({ width, height, dpi: stated ?? given.dpi, minutiae: given.minutiae }, options.dpi);
  const template = settled(framed, options, image && framed);
  if (image) requireWithin(template);
  const isAssumed = image ? stated === undefined : dpiAssumed && !isInMillimetres(options);
  const dpiSource = options.dpi !== undefined ? "given" : isAssumed ? "assumed" : "stated";
  const origin = image ? "edited" : "template";
  const message =
    "No ridges were found in the image, so the given minutiae are weighed as they are, and the scale is not checked against the ridges.";
  return {
    print: { ...template, origin, dpiSource, minutiae: template.minutiae.map(unassessed) },
    warnings: image ? [{ code: "no-ridges", message }] : [],
  };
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

function withSeparation(examined: Examination, read: ReadPrint, options: ExamineOptions): Examination {
  const { print, warnings } = examined;
  const { seed, level } = options;
  const found = characteristicMinutiae(fieldsOfReading(read), { minutiae: print.minutiae, seed, level });
  const all = [...warnings, ...found.warnings];
  if (!found.separation) return { ...examined, warnings: all };
  const { lambda, beta, gamma } = found.separation;
  const minutiae = found.separation.minutiae.map(({ pCharacteristic, notAssessed }, i) => ({
    ...print.minutiae[i],
    pCharacteristic,
    ...(notAssessed && { notAssessed }),
  }));
  return { ...examined, print: { ...print, minutiae, separation: { lambda, beta, gamma } }, warnings: all };
}

// What these say of found minutiae is not true of an examiner's.
const OF_EXTRACTION = [
  "poor-quality",
  "faint-ridges",
  "clutter",
  "heavy-clutter",
  "not-skin",
  "overlaid-prints",
  "patterned-background",
];

function examineImage(read: ReadPrint, given: Template | undefined, options: ExamineOptions): Examination {
  const { template: found, dpiSource, period } = read;
  const template = given ? settled({ ...found, minutiae: given.minutiae }, options, found) : found;
  const verdict = given ? checkOnRidges(template, read) : "on";
  const warnings = read.warnings.filter(({ code }) => !(given && OF_EXTRACTION.includes(code)));
  if (typeof verdict === "object") warnings.push(DOUBTS.conventionOnRidges(options.side, verdict.convention));
  else if (given) requireWithin(template);
  if (verdict === "off") warnings.push(DOUBTS.offRidges());
  const isLight = options.ridges === "light" || warnings.some(({ code }) => code === "light-ridges");
  const print: ExaminedPrint = {
    ...{ ...template, origin: given ? "edited" : "extracted", dpiSource, period },
    ridges: isLight ? "light" : "dark",
    ...(read.channel && { channel: read.channel }),
    minutiae: template.minutiae.map(unassessed),
  };
  const keepsRidges = verdict === "on" && options.ridgeEvidence !== false;
  return { print, warnings, mayOverlap: !given && read.mayOverlap, ...(keepsRidges && { ridges: ridgeMapOf(read) }) };
}

export const mirrored = ({ print, ridges, ...rest }: Examination): Examination => ({
  print: mirroredTemplate({ ...print, mirrored: true }),
  ...(ridges && { ridges: mirroredRidges(ridges) }),
  ...rest,
});

/** All that a comparison needs to know of one print. Throws if it is not a fingerprint, or has too few minutiae. */
export function examine(exhibit: Exhibit, options: ExamineOptions): Examination {
  const { name, minutiae, mirror, read: readWhole = readImage } = options;
  return naming(name, () => {
    const contents = minutiae === undefined ? contentsOf(exhibit) : withMinutiae(contentsOf(exhibit), minutiae);
    const { image, given, dpi } = contents;
    const read = given ? image && readUnder(image, dpi, options) : readWhole(image as GreyImage, options);
    let examined = read ? examineImage(read, given, options) : examineGiven(given as Template, contents, options);
    requireComparable(examined.print, examined.ridges ? LEAST_WITH_RIDGES : MIN_MINUTIAE);
    if (read && options.characteristic !== false) examined = withSeparation(examined, read, options);
    // The caller's word, or the image of some minutiae, settles what their reader doubted.
    const isSettled = (warning: Warning): boolean =>
      warning.code.startsWith("resolution-")
        ? options.dpi !== undefined || isInMillimetres(options) || Boolean(image && given)
        : (warning.code === "several-fingers" && options.region !== undefined) ||
          (warning.code === "mirror-image" && !!mirror);
    const warnings = [...contents.warnings.filter((warning) => !isSettled(warning)), ...examined.warnings];
    if (given && isCrowded(relativeSpacing(examined.print))) warnings.push(DOUBTS.crowded());
    if (mirror) warnings.push({ code: "mirrored", message: "It was turned over from left to right, as asked." });
    return { ...(mirror ? mirrored(examined) : examined), warnings: named(name, warnings) };
  });
}
