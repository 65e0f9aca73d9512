import { RidgestatError } from "../core/error.js";
import type { RidgeMap } from "../core/ridge-map.js";
import type { Template } from "../core/types.js";
import { matchBriefly } from "../match/match.js";
import { type PreparedTemplate, preparePrint } from "../match/prepare.js";
import type { Extractor } from "./collections/sets.js";
import { type Examination, examine } from "./examine/examine.js";
import { attempt, type Compared, compareDrawn } from "./person/compared.js";
import { createDatabaseTasks, type DatabaseTasks } from "./reference/database/tasks.js";
import { fitReplicates, type Trials } from "./reference/fit.js";
import { createSearchTasks, type SearchTasks } from "./search/tasks.js";
import { comparePair, type Settings } from "./stages.js";
import { createValidationTasks, type ValidationTasks } from "./validate/tasks.js";
import type { Curve } from "./weigh/calibration.js";

/** All that the matcher needs of a print. An `Examination` is one. */
export interface Matchable {
  print: Template;
  ridges?: RidgeMap;
}

/** Pairs of prints, by their places in the list that was loaded. */
export interface PairBlock {
  probes: Int32Array;
  galleries: Int32Array;
}

/** What the matcher finds in a block of pairs, as they stand. */
export type ScoredBlock = Record<"scores" | "minutiaScores" | "paired" | "typicalities", Float64Array>;

/** What `compare` says of a block of pairs. `conclusive` is 1 or 0. */
export type WeighedBlock = Record<"scores" | "minutiaScores" | "log10Lrs" | "prcs" | "conclusive", Float64Array>;

export interface EvidenceTasks extends Extractor, SearchTasks, DatabaseTasks, ValidationTasks {
  examine: typeof examine;
  attempt: typeof attempt;
  /** To be weighed, the prints must be whole examinations. */
  load(prints: Matchable[], settings?: Settings): void;
  score(block: PairBlock): ScoredBlock;
  weigh(block: PairBlock): WeighedBlock;
  /** Each of the loaded prints, as a mark, against this one. */
  compareLoaded(print: Examination): (Compared | string)[];
  loadTrials(trials: Trials, start: number[], seed: number): void;
  replicates(from: number, to: number): Curve[];
}

const extract: EvidenceTasks["extract"] = (print, name, options) => {
  try {
    const examined = examine(print, {
      ...options,
      name,
      ridgeEvidence: options.ridgeEvidence === true,
      characteristic: false,
    });
    const { width, height, dpi } = examined.print;
    const minutiae = examined.print.minutiae.map(({ pCharacteristic: _, ...minutia }) => minutia);
    // What the print came with was said when its file was read.
    const said = (print as Partial<Examination>).warnings?.map(({ code }) => code) ?? [];
    const warnings = examined.warnings.filter(({ code }) => !said.includes(code));
    return { template: { width, height, dpi, minutiae }, examined, warnings };
  } catch (error) {
    if (!(error instanceof RidgestatError) || error.code === "invalid-option") throw error;
    return { warnings: [{ code: "file-skipped", message: `Left out ${error.message}` }] };
  }
};

function columnsOf<Name extends string>(
  { probes, galleries }: PairBlock,
  rowOf: (mark: number, print: number) => Record<Name, number>,
): Record<Name, Float64Array> {
  const columns = {} as Record<Name, Float64Array>;
  for (let k = 0; k < probes.length; k++) {
    const row = rowOf(probes[k], galleries[k]);
    for (const name in row) {
      columns[name] ??= new Float64Array(probes.length);
      columns[name][k] = row[name];
    }
  }
  return columns;
}

export function createTasks(): EvidenceTasks {
  let prints: Matchable[] = [];
  let prepared: PreparedTemplate[] = [];
  let settings: Settings | undefined;
  let bootstrap: Parameters<EvidenceTasks["loadTrials"]>;

  function preparedAt(index: number): PreparedTemplate {
    prepared[index] ??= preparePrint(prints[index].print, prints[index].ridges);
    return prepared[index];
  }

  return {
    ...createSearchTasks(extract),
    ...createDatabaseTasks(),
    ...createValidationTasks(),
    examine,
    attempt,
    extract,
    load(list, weighing) {
      [prints, prepared, settings] = [list, new Array(list.length), weighing];
    },
    score: (block) =>
      columnsOf(block, (mark, print) => {
        const { score, minutiaScore, paired, typicality } = matchBriefly(preparedAt(mark), preparedAt(print));
        return { scores: score, minutiaScores: minutiaScore, paired, typicalities: typicality };
      }),
    weigh: (block) =>
      columnsOf(block, (mark, print) => {
        const examined = { mark: prints[mark] as Examination, print: prints[print] as Examination };
        const { score, ridges, log10Lr, prc, conclusive } = comparePair(examined, settings as Settings);
        const figures = { log10Lrs: log10Lr.value, prcs: prc.value, conclusive: Number(conclusive) };
        return { scores: score, minutiaScores: ridges?.minutiaScore ?? score, ...figures };
      }),
    compareLoaded: (print) => prints.map((mark) => compareDrawn(mark as Examination, print, settings as Settings)),
    loadTrials(...args) {
      bootstrap = args;
    },
    replicates: (from, to) => fitReplicates(...bootstrap, from, to),
  };
}
