// The work of a search and of an enrolment that goes to workers.
import type { Query } from "../../../bindings/search/scan.js";
import { isTemplate } from "../../core/template.js";
import type { Print, Template, Warning } from "../../core/types.js";
import { matchTemplates } from "../../match/match.js";
import { type PreparedTemplate, prepareTemplate } from "../../match/prepare.js";
import type { RidgeOptions } from "../../ridges/read.js";
import { type PackedPrint, packPrint } from "../../search/blocks.js";
import { decodeEntry, type EntryLabel } from "../../search/entry.js";
import { type Batch, scanBatch } from "../../search/shortlist.js";
import type { Extractor } from "../collections/sets.js";

export interface EnrolJob {
  print: Print;
  label: Omit<EntryLabel, "given" | "warnings">;
  options: RidgeOptions;
}

export interface SearchTasks {
  loadMark(mark: Template, query: Query): void;
  scan(batch: Batch): ReturnType<typeof scanBatch>;
  /** The mark's score against each of some entries. */
  rescore(entries: Uint8Array[]): number[];
  /** A print that cannot be used gives a warning and nothing packed. */
  pack(job: EnrolJob): { packed?: PackedPrint; warnings: Warning[] };
}

export function createSearchTasks(extract: Extractor["extract"]): SearchTasks {
  let query: Query;
  let prepared: PreparedTemplate;
  return {
    loadMark(mark, itsQuery) {
      [query, prepared] = [itsQuery, prepareTemplate(mark)];
    },
    scan: (batch) => scanBatch(query, batch),
    rescore: (entries) => entries.map((bytes) => matchTemplates(prepared, decodeEntry(bytes).template).score),
    pack({ print, label, options }) {
      const { template, warnings } = extract(print, label.name, options);
      const entry = template && {
        ...label,
        given: isTemplate(print),
        ...(warnings.length > 0 && { warnings }),
        template,
      };
      return { packed: entry && packPrint(entry), warnings };
    },
  };
}
