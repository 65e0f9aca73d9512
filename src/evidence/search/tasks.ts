// The work of a search and of an enrolment that goes to workers.
import type { Query } from "../../../bindings/search/scan.js";
import { isTemplate } from "../../core/template.js";
import type { Print, Template, Warning } from "../../core/types.js";
import { MATCHER_VERSION, matchTemplates } from "../../match/match.js";
import { type PreparedTemplate, prepareTemplate } from "../../match/prepare.js";
import type { RidgeOptions } from "../../ridges/read.js";
import { type PackedPrint, packPrint } from "../../search/blocks.js";
import { decodeEntry, type EntryLabel } from "../../search/entry.js";
import { type Effort, queryOf } from "../../search/query.js";
import { type Batch, scanBatch } from "../../search/shortlist.js";
import type { Extractor } from "../collections/sets.js";
import { type FoundPair, pairsOf, type Roll } from "./duplicates/pairs.js";

export interface EnrolJob {
  print: Print;
  label: Omit<EntryLabel, "given" | "matcher" | "warnings">;
  options: RidgeOptions;
}

/** An entry, and the place of the mark that it is to be matched with. */
export interface Rescoring {
  entry: Uint8Array;
  mark: number;
}

export interface SearchTasks {
  /** One or more readings of the mark. */
  loadMarks(marks: Template[], effort: Effort): void;
  scan(batch: Batch): ReturnType<typeof scanBatch>;
  rescore(group: Rescoring[]): number[];
  loadRoll(roll: Roll): void;
  findPairs(places: number[]): FoundPair[];
  /** A print that cannot be used gives a warning and nothing packed. */
  pack(job: EnrolJob): { packed?: PackedPrint; warnings: Warning[] };
}

export function createSearchTasks(extract: Extractor["extract"]): SearchTasks {
  let queries: Query[];
  let prepared: PreparedTemplate[];
  let roll: Roll;
  return {
    loadMarks(marks, effort) {
      [queries, prepared] = [marks.map((mark) => queryOf(mark, effort)), marks.map(prepareTemplate)];
    },
    scan: (batch) => scanBatch(queries, batch),
    rescore: (group) =>
      group.map(({ entry, mark }) => matchTemplates(prepared[mark], decodeEntry(entry).template).score),
    loadRoll(all) {
      roll = all;
    },
    findPairs: (places) => places.flatMap((place) => pairsOf(roll, place)),
    pack({ print, label, options }) {
      const { template, warnings } = extract(print, label.name, options);
      const entry = template && {
        ...label,
        given: isTemplate(print),
        ...(!isTemplate(print) && { matcher: MATCHER_VERSION }),
        ...(warnings.length > 0 && { warnings }),
        template,
      };
      return { packed: entry && packPrint(entry), warnings };
    },
  };
}
