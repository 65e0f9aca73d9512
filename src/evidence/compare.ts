import script from "#worker/evidence";
import { withPool } from "../../bindings/pool.js";
import { levelOf } from "../core/check.js";
import { seedOf } from "../core/random.js";
import type { Minutia, ParallelOptions, Roi, SeedOptions, Template } from "../core/types.js";
import type { RidgeOptions } from "../ridges/read.js";
import type { Comparison } from "./comparison.js";
import { type ExamineOptions, examine } from "./examine/examine.js";
import type { Exhibit } from "./examine/exhibit.js";
import { SIDES, type Side } from "./match/scale.js";
import { referenceOf } from "./reference/default.js";
import type { Reference } from "./reference/types.js";
import { comparePair, type Settings } from "./stages.js";
import { createTasks } from "./tasks.js";

export type { Comparison };

/** The options of `compare`. `dpi`, `ridges` and `channel` apply to both prints. */
export interface CompareOptions extends RidgeOptions, SeedOptions {
  /** From `buildReference` or a saved file. The default holds no marks from scenes, and is not for casework. */
  reference?: Reference;
  /** The resolution of one print, in place of `dpi`. */
  markDpi?: number;
  printDpi?: number;
  /** What to read of one colour image, in place of `channel`. */
  markChannel?: string;
  printChannel?: string;
  /** The part of one print to use, in its own pixels as it was given. */
  markRoi?: Roi;
  printRoi?: Roi;
  /** An examiner's minutiae, in the pixels of that image, in place of the ones that ridgestat would find. */
  markMinutiae?: Template | readonly Minutia[];
  printMinutiae?: Template | readonly Minutia[];
  /** How one print's given minutiae depart from ridgestat's convention, as in "clockwise,y-up". */
  markConvention?: string;
  printConvention?: string;
  /** False weighs two images by their minutiae alone, as their templates would be. */
  ridgeEvidence?: boolean;
  /** True turns one print over from left to right. */
  markMirror?: boolean;
  printMirror?: boolean;
  /** What messages call the two; "mark" and "print" by default. */
  names?: { mark: string; print: string };
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
  /** False skips each minutia's probability of being characteristic, which is most of the time and changes no other figure. */
  characteristic?: boolean;
  /** False leaves out `ridges.grid`, the map of where the ridges agree, which changes no other figure. */
  grid?: boolean;
  /** True adds `sensitivity`: what another careful markup of the mark would give, and the minutiae on which the result turns. */
  sensitivity?: boolean;
}

export function optionsFor(side: Side, options: CompareOptions): ExamineOptions {
  const { ridges, level, characteristic, ridgeEvidence } = options;
  return {
    name: options.names?.[side] ?? side,
    side,
    convention: options[`${side}Convention`],
    ridgeEvidence,
    dpi: options[`${side}Dpi`] ?? options.dpi,
    channel: options[`${side}Channel`] ?? options.channel,
    region: options[`${side}Roi`],
    minutiae: options[`${side}Minutiae`],
    mirror: options[`${side}Mirror`],
    ridges,
    level,
    characteristic,
    seed: seedOf(options),
  };
}

export const settingsOf = (options: Pick<CompareOptions, "reference" | "level" | "seed">): Settings => ({
  reference: referenceOf(options),
  level: levelOf(options),
  seed: seedOf(options),
});

/**
 * Weighs the evidence that a mark and a print come from the same finger. Each is an image, a template, an image with
 * edited minutiae, or what `readPrint` returns. Throws if either is not a fingerprint or has too few minutiae.
 */
export function compare(mark: Exhibit, print: Exhibit, options: CompareOptions = {}): Comparison {
  const settings = { ...settingsOf(options), grid: options.grid ?? true, sensitivity: options.sensitivity };
  const examined = {
    mark: examine(mark, optionsFor("mark", options)),
    print: examine(print, optionsFor("print", options)),
  };
  return comparePair(examined, settings);
}

/** The same as `compare`, with each print examined on a worker of its own. */
export async function compareAsync(
  mark: Exhibit,
  print: Exhibit,
  options: CompareOptions & ParallelOptions = {},
): Promise<Comparison> {
  const settings = { ...settingsOf(options), grid: options.grid ?? true, sensitivity: options.sensitivity };
  const inputs = { mark, print };
  const [first, second] = await withPool({ script, createTasks, maxWorkers: 2 }, options, (pool) =>
    pool.map("Examining the prints", SIDES, (worker, side) => worker.examine(inputs[side], optionsFor(side, options))),
  );
  return comparePair({ mark: first, print: second }, settings);
}
