import { RidgestatError } from "../core/error.js";
import { named } from "../core/naming.js";
import type { Template } from "../core/types.js";
import { matchTemplates } from "../match/match.js";
import { type PreparedTemplate, prepareTemplate } from "../match/prepare.js";
import { effectiveCount } from "../match/reliability.js";
import type { Extractor } from "./collections/sets.js";
import { examine, templateOf } from "./examine/examine.js";
import { fitReplicates, type Trials } from "./reference/fit.js";
import type { Reference } from "./reference/types.js";
import { createSearchTasks, type SearchTasks } from "./search/tasks.js";
import type { Curve } from "./weigh/calibration.js";
import { weighMatch } from "./weigh/weigh.js";

/** Pairs of templates, by their places in the list that was loaded. */
export interface PairBlock {
  probes: Int32Array;
  galleries: Int32Array;
}

/** The results for a block of pairs. The last two are there if a reference was loaded. */
export interface ScoredBlock {
  scores: Float64Array;
  log10Lrs?: Float64Array;
  prcs?: Float64Array;
}

export interface EvidenceTasks extends Extractor, SearchTasks {
  examine: typeof examine;
  load(templates: Template[], reference?: Reference): void;
  score(block: PairBlock): ScoredBlock;
  loadTrials(trials: Trials, start: number[], seed: number): void;
  replicates(from: number, to: number): Curve[];
}

const extract: EvidenceTasks["extract"] = (print, name, options) => {
  try {
    const { template, warnings } = templateOf(print, options);
    return { template, warnings: named(name, warnings) };
  } catch (error) {
    if (!(error instanceof RidgestatError) || error.code === "invalid-option") throw error;
    return { warnings: [{ code: "file-skipped", message: `Left out ${name}: ${error.message}` }] };
  }
};

export function createTasks(): EvidenceTasks {
  let templates: Template[] = [];
  let prepared: PreparedTemplate[] = [];
  let counts: number[] = [];
  let reference: Reference | undefined;
  let bootstrap: Parameters<EvidenceTasks["loadTrials"]>;

  function preparedAt(index: number): PreparedTemplate {
    prepared[index] ??= prepareTemplate(templates[index]);
    return prepared[index];
  }

  return {
    ...createSearchTasks(extract),
    examine,
    extract,
    load(list, weighing) {
      templates = list;
      prepared = new Array(list.length);
      counts = list.map(effectiveCount);
      reference = weighing;
    },
    score({ probes, galleries }) {
      const scores = new Float64Array(probes.length);
      const log10Lrs = reference && new Float64Array(probes.length);
      const prcs = reference && new Float64Array(probes.length);
      for (let k = 0; k < probes.length; k++) {
        const match = matchTemplates(preparedAt(probes[k]), preparedAt(galleries[k]));
        scores[k] = match.score;
        if (!reference || !log10Lrs || !prcs) continue;
        const [mark, print] = [templates[probes[k]], templates[galleries[k]]];
        const count = Math.min(counts[probes[k]], counts[galleries[k]]);
        ({ log10Lr: log10Lrs[k], prc: prcs[k] } = weighMatch(reference, mark, print, match, count));
      }
      return { scores, log10Lrs, prcs };
    },
    loadTrials(...args) {
      bootstrap = args;
    },
    replicates: (from, to) => fitReplicates(...bootstrap, from, to),
  };
}
