import script from "#worker/evidence";
import { withPool } from "../../bindings/pool.js";
import { levelOf } from "../core/check.js";
import { DEFAULT_SEED, seedOf } from "../core/random.js";
import { isConclusive, ranked } from "../core/severity.js";
import type { Minutia, ParallelOptions, Roi, SeedOptions, Template } from "../core/types.js";
import type { RidgeOptions } from "../ridges/read.js";
import type { Comparison } from "./comparison.js";
import { type Examination, type ExamineOptions, examine } from "./examine/examine.js";
import type { Exhibit } from "./examine/exhibit.js";
import type { Side } from "./match/scale.js";
import { weighInPlace } from "./placement.js";
import { referenceOf } from "./reference/default.js";
import { type Reference, summariseReference } from "./reference/types.js";
import { comparisonWarnings } from "./state/cautions.js";
import { createTasks } from "./tasks.js";
import { weighTemplates } from "./weigh/weigh.js";

export type { Comparison };

/** The options of `compare`. `dpi` and `ridges` apply to both prints. */
export interface CompareOptions extends RidgeOptions, SeedOptions {
  /** From `buildReference` or a saved file. The default holds no marks from scenes, and is not for casework. */
  reference?: Reference;
  /** The resolution of one print, in place of `dpi`. */
  markDpi?: number;
  printDpi?: number;
  /** The part of one print to use, in its own pixels as it was given. */
  markRoi?: Roi;
  printRoi?: Roi;
  /** An examiner's minutiae, in the pixels of that image, in place of the ones that ridgestat would find. */
  markMinutiae?: Template | readonly Minutia[];
  printMinutiae?: Template | readonly Minutia[];
  /** True turns one print over from left to right. */
  markMirror?: boolean;
  printMirror?: boolean;
  /** What messages call the two; "mark" and "print" by default. */
  names?: { mark: string; print: string };
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
  /** False skips each minutia's probability of being characteristic, which is most of the time and changes no other figure. */
  characteristic?: boolean;
}

export function optionsFor(side: Side, options: CompareOptions): ExamineOptions {
  const { ridges, level, characteristic } = options;
  return {
    name: options.names?.[side] ?? side,
    dpi: options[`${side}Dpi`] ?? options.dpi,
    region: options[`${side}Roi`],
    minutiae: options[`${side}Minutiae`],
    mirror: options[`${side}Mirror`],
    ridges,
    level,
    characteristic,
    seed: seedOf(options),
  };
}

/** The comparison of two prints that have been examined. */
export function weigh(
  first: Examination,
  second: Examination,
  reference: Reference,
  level: number,
  seed = DEFAULT_SEED,
): Comparison {
  const { weight, mark, print, ...placed } = weighInPlace({ mark: first.print, print: second.print }, (prints) =>
    weighTemplates(prints.mark, prints.print, reference, level),
  );
  const warnings = ranked([
    ...placed.warnings,
    ...comparisonWarnings(weight, { mark, print }, reference),
    ...weight.warnings,
    ...first.warnings,
    ...second.warnings,
  ]);
  const conclusive = isConclusive(warnings);
  return { conclusive, ...weight, level, seed, mark, print, reference: summariseReference(reference), warnings };
}

/**
 * Weighs the evidence that a mark and a print come from the same finger. Each is an image, a template, an image with
 * edited minutiae, or what `readPrint` returns. Throws if either is not a fingerprint or has too few minutiae.
 */
export function compare(mark: Exhibit, print: Exhibit, options: CompareOptions = {}): Comparison {
  const [reference, level] = [referenceOf(options), levelOf(options)];
  return weigh(
    examine(mark, optionsFor("mark", options)),
    examine(print, optionsFor("print", options)),
    reference,
    level,
    seedOf(options),
  );
}

/** The same as `compare`, with each print examined on a worker of its own. */
export async function compareAsync(
  mark: Exhibit,
  print: Exhibit,
  options: CompareOptions & ParallelOptions = {},
): Promise<Comparison> {
  const [reference, level] = [referenceOf(options), levelOf(options)];
  const inputs = { mark, print };
  const [first, second] = await withPool({ script, createTasks, maxWorkers: 2 }, options, (pool) =>
    pool.map("Examining the prints", ["mark", "print"] as const, (worker, side) =>
      worker.examine(inputs[side], optionsFor(side, options)),
    ),
  );
  return weigh(first, second, reference, level, seedOf(options));
}
