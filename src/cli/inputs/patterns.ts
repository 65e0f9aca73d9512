import { type Command, Option } from "commander";
import { fromFile } from "../../core/naming.js";
import type { Field, Mask, Point, Warning } from "../../core/types.js";
import { type FieldOptions, readField } from "../../io/patterns/field.js";
import { type MaskOptions, readMask } from "../../io/patterns/mask.js";
import { type PatternOptions, type Patterns, readPatterns, readPoints } from "../../io/patterns/points.js";
import { streamInput } from "../files.js";
import { anglesOption } from "./prints.js";
import { type TableFlags, withOptions, withTableFlags } from "./tables.js";

/** The flags that `withPatternFlags` adds. */
export type PatternFlags = Omit<PatternOptions, "further">;

/** The flag that `withMaskFlags` adds. */
export type MaskFlags = Pick<MaskOptions, "inside">;

/** Adds --print-column, --angles and the flags of any table. */
export function withPatternFlags(command: Command): Command {
  return withTableFlags(
    withOptions(command, [
      new Option("--print-column <column>", "column that names each point's print"),
      anglesOption(),
    ]),
  );
}

/** Adds --inside. */
export function withMaskFlags(command: Command): Command {
  const help = "side of the mask that is the region: high is 1 or white (default: told from the print)";
  return withOptions(command, [new Option("--inside <side>", help).choices(["high", "low"])]);
}

/** One pattern, from the columns x and y. */
export function loadPoints(path: string, flags: TableFlags = {}): { points: Point[]; warnings: Warning[] } {
  return fromFile(path, () => readPoints(streamInput(path), flags));
}

/** The patterns of several prints, from the columns print, x, y and perhaps angle and further coordinates. */
export function loadPatterns(path: string, options: PatternOptions = {}): Patterns {
  return fromFile(path, () => readPatterns(streamInput(path), options));
}

/** A number for each pixel, from a table or an image. */
export function loadField(path: string, options: FieldOptions = {}): { field: Field; warnings: Warning[] } {
  return fromFile(path, () => readField(streamInput(path), options));
}

/** A region, from a table or an image. Give the `print` or the `points`, from which its polarity is told. */
export function loadMask(path: string, options: MaskOptions = {}): { mask: Mask; warnings: Warning[] } {
  return fromFile(path, () => readMask(streamInput(path), options));
}
