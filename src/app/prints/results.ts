// The figures of a case, for the screen and for its file alike. An exhibit is examined once for each of its analyses.
import type { Circumstances } from "../../case/compare.js";
import { exhibitsOf, marksOf } from "../../case/exhibits.js";
import type { CaseOptions } from "../../case/reference.js";
import type { Described } from "../../case/searches.js";
import type { Case, CaseExhibit } from "../../case/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Examination } from "../../evidence/examine/examine.js";
import type { Pair } from "../../evidence/match/scale.js";
import type { Job } from "../jobs.js";
import { examinationKey, sourceOf } from "./sources.js";

export interface Results {
  /** Throws if the exhibit cannot be compared. */
  examine(exhibit: CaseExhibit, options: Case["options"], job: Job, lane: 0 | 1): Promise<Examination>;
  compare(held: Case, pair: Pair<CaseExhibit>, options: CaseOptions, job: Job): Promise<Comparison>;
  /** Forgets the exhibits and analyses that the case does not have. */
  keepOnly(held: Case): void;
}

const described = ({ bytes: _, second: __, ...rest }: CaseExhibit): Described => rest;

/** A case file keeps the result of its first mark against the print that stands alone. */
export const isSavedPair = (held: Case, { mark, print }: Pair<CaseExhibit>): boolean =>
  mark.id === marksOf(held)[0].id && print.id === held.print?.id;

export function createResults(): Results {
  const known = new Map<string, Map<string, { examination: Examination } | { error: unknown }>>();

  const examine: Results["examine"] = async (exhibit, options, job, lane) => {
    const [key, variant] = [examinationKey(exhibit), JSON.stringify(options ?? {})];
    const outcome =
      known.get(key)?.get(variant) ??
      (await job
        .ask("Examining", (worker) => worker.examinePrint(sourceOf(exhibit), exhibit.analysis ?? {}, options), lane)
        .then(
          (examination) => ({ examination }),
          (error) => ({ error }),
        ));
    job.signal.throwIfAborted();
    // A worker that stopped says nothing of the print.
    if ("examination" in outcome || (outcome.error as Error).name === "RidgestatError")
      known.set(key, new Map(known.get(key)).set(variant, outcome));
    if ("error" in outcome) throw outcome.error;
    return outcome.examination;
  };

  return {
    examine,
    async compare(held, pair, options, job) {
      const mark = await examine(pair.mark, held.options, job, 0);
      const print = await examine(pair.print, held.options, job, 1);
      const circumstances: Circumstances = {
        steps: held.steps,
        options: held.options,
        reference: held.reference,
        saved: isSavedPair(held, pair) ? held.saved : undefined,
        mark: described(pair.mark),
        print: described(pair.print),
      };
      return job.ask("Weighing", (worker) => worker.compareExamined(circumstances, { mark, print }, options));
    },
    keepOnly(held) {
      const wanted = new Set(exhibitsOf(held).map(examinationKey));
      for (const key of known.keys()) if (!wanted.has(key)) known.delete(key);
    },
  };
}
