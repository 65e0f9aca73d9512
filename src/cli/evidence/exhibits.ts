// What an examiner may say of the mark or of the print: its resolution, its region, its minutiae and its handedness.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { RidgestatError } from "../../core/error.js";
import { isTemplate } from "../../core/template.js";
import type { Roi, Template } from "../../core/types.js";
import type { CompareOptions } from "../../evidence/compare.js";
import type { Side } from "../../evidence/match/scale.js";
import type { PrintFile } from "../../io/prints/read.js";
import { LEAST_STATED_DPI } from "../../ridges/survey/resolution.js";
import { parseNumber } from "../flags.js";
import { loadMask, type MaskFlags, withMaskFlags } from "../inputs/patterns.js";
import { loadPrint } from "../inputs/prints.js";
import type { ReadingFlags } from "./inputs.js";

export type ExhibitFlags = ReadingFlags &
  MaskFlags &
  Pick<CompareOptions, `${Side}${"Dpi" | "Channel" | "Mirror" | "Convention"}`> &
  Partial<Record<`${Side}${"Roi" | "Minutiae"}`, string>>;

export function withExhibitFlags(command: Command, sides: readonly Side[] = ["mark", "print"]): Command {
  for (const side of sides) {
    command
      .option(`--${side}-dpi <number>`, `resolution of the ${side} alone`, parseNumber)
      .option(
        `--${side}-roi <region>`,
        `part of the ${side} to use: X,Y,WIDTH,HEIGHT, corners X,Y,X,Y,X,Y..., or a mask's file`,
      )
      .option(`--${side}-minutiae <file>`, `minutiae marked on the ${side}'s image, in place of the found ones`)
      .option(`--${side}-channel <mix>`, `--channel for the ${side} alone`)
      .option(`--${side}-convention <words>`, `--convention for the ${side} alone`)
      .option(`--${side}-mirror`, `turn the ${side} over from left to right`);
  }
  return withMaskFlags(command);
}

function parseRegion(text: string, flag: string): Roi | undefined {
  const numbers = text
    .trim()
    .split(/[\s,;]+/)
    .map(Number);
  if (existsSync(text) || !numbers.every(Number.isFinite)) return undefined;
  const [x, y, width, height] = numbers;
  if (numbers.length === 4) return { x, y, width, height };
  if (numbers.length >= 6 && numbers.length % 2 === 0)
    return Array.from({ length: numbers.length / 2 }, (_, k) => ({ x: numbers[2 * k], y: numbers[2 * k + 1] }));
  const rule = "expected X,Y,WIDTH,HEIGHT for a rectangle, or X,Y for each of three or more corners";
  throw new RidgestatError("invalid-option", `${flag} is "${text}"; ${rule}.`);
}

function loadMinutiae(path: string, { print, marked, warnings }: PrintFile, flags: ExhibitFlags): Template {
  const { width, height, dpi = 0 } = marked?.image ?? print;
  const { xyt, angles, decimal, clockwise } = flags;
  const size = { width, height, ...(dpi >= LEAST_STATED_DPI && { dpi }) };
  const file = loadPrint(path, { xyt, angles, decimal, clockwise, size });
  warnings.push(...file.warnings);
  const template = isTemplate(file.print) ? file.print : file.marked?.template;
  if (template) return template;
  throw new RidgestatError("invalid-input", `${path}: this is an image; expected a template or a table of minutiae.`);
}

/** One side's file, with the library's options for its flags. What the readers say is in the file's warnings. */
export function loadExhibit(
  side: Side,
  path: string,
  flags: ExhibitFlags,
): { file: PrintFile; options: CompareOptions } {
  const [dpi, roi, minutiae] = [flags[`${side}Dpi`] ?? flags.dpi, flags[`${side}Roi`], flags[`${side}Minutiae`]];
  // The examination applies the convention, since it knows the size and the scale of the minutiae's image.
  const file = loadPrint(path, { ...flags, dpi, convention: undefined });
  const options: CompareOptions = {
    [`${side}Dpi`]: dpi,
    [`${side}Channel`]: flags[`${side}Channel`] ?? flags.channel,
    [`${side}Convention`]: flags[`${side}Convention`] ?? flags.convention,
  };
  if (minutiae !== undefined) options[`${side}Minutiae`] = loadMinutiae(minutiae, file, flags);
  if (roi === undefined) return { file, options };
  const outline = parseRegion(roi, `--${side}-roi`);
  const drawn = outline
    ? undefined
    : loadMask(roi, { inside: flags.inside, decimal: flags.decimal, print: file.print });
  file.warnings.push(...(drawn?.warnings ?? []));
  return { file, options: { ...options, [`${side}Roi`]: outline ?? drawn?.mask } };
}
