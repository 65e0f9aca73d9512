// The figures of a case, for the screen and for its file alike. An exhibit is examined once for each of its analyses.
import type { Circumstances, CompareCaseOptions } from "../../case/compare.js";
import { exhibitsOf, mapExhibits, marksOf } from "../../case/exhibits.js";
import type { CaseOptions } from "../../case/reference.js";
import type { Described } from "../../case/searches.js";
import type { Case, CaseExhibit } from "../../case/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Examination } from "../../evidence/examine/examine.js";
import type { Pair } from "../../evidence/match/scale.js";
import type { WeighResult } from "../../evidence/person/types.js";
import type { Job } from "../jobs.js";
import type { Keyed } from "../worker/people.js";
import { examinationKey, sourceOf } from "./sources.js";

export interface Results {
  /** Throws if the exhibit cannot be compared. */
  examine(exhibit: CaseExhibit, options: Case["options"], job: Job, lane: 0 | 1): Promise<Examination>;
  compare(held: Case, pair: Pair<CaseExhibit>, options: CompareCaseOptions, job: Job): Promise<Comparison>;
  /** Each mark against each person. Nothing if the case lacks either. */
  weigh(held: Case, options: CaseOptions, job: Job): Promise<WeighResult | undefined>;
  /** Forgets the exhibits and analyses that the case does not have. */
  keepOnly(held: Case): void;
}

const described = ({ bytes: _, second: __, ...rest }: CaseExhibit): Described => rest;

/** A case file keeps the result of its first mark against the print that stands alone. */
export const isSavedPair = (held: Case, { mark, print }: Pair<CaseExhibit>): boolean =>
  mark.id === marksOf(held)[0].id && print.id === held.print?.id;

/** An error keeps its name, and not its class, on the way from a worker. */
export const isRefusal = (error: unknown): error is Error => (error as Error | undefined)?.name === "RidgestatError";

export function createResults(): Results {
  const known = new Map<string, Map<string, { examination: Examination } | { error: unknown }>>();

  const examine: Results["examine"] = async (exhibit, options, job, lane) => {
    const [key, variant] = [
      examinationKey(exhibit),
      JSON.stringify([options?.seed, options?.level, options?.characteristic]),
    ];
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
    if ("examination" in outcome || isRefusal(outcome.error))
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
        markCount: marksOf(held).length,
        mark: described(pair.mark),
        print: described(pair.print),
      };
      return job.ask("Weighing", (worker) => worker.compareExamined(circumstances, { mark, print }, options));
    },
    async weigh(held, options, job) {
      const [marks, prints] = [marksOf(held), held.people?.flatMap((person) => person.prints) ?? []];
      if (marks.length === 0 || prints.length === 0) return undefined;
      const [waiting, examined] = [[...marks, ...prints], new Map<string | undefined, Keyed>()];
      async function work(lane: 0 | 1): Promise<void> {
        for (let exhibit = waiting.shift(); exhibit; exhibit = waiting.shift()) {
          const outcome = await examine(exhibit, { ...held.options, characteristic: false }, job, lane).catch(
            (error) => {
              if (!isRefusal(error)) throw error;
              return error.message;
            },
          );
          examined.set(exhibit.id, [examinationKey(exhibit), outcome]);
          job.onProgress({ stage: "Examining", done: examined.size, total: marks.length + prints.length });
        }
      }
      await Promise.all([work(0), work(1)]);
      const light = mapExhibits(held, (exhibit) => ({ ...exhibit, bytes: new Uint8Array() }));
      return job.ask("Weighing the people", (worker) => worker.weighPeople(light, examined, options));
    },
    keepOnly(held) {
      const wanted = new Set(exhibitsOf(held).map(examinationKey));
      for (const key of known.keys()) if (!wanted.has(key)) known.delete(key);
    },
  };
}
