// Marks against people. The comparisons are remembered, so an edit costs only those of the mark that was changed.
import { withCodecs } from "../../../bindings/io/codecs.js";
import { weighCaseExamined } from "../../case/people.js";
import { type CaseOptions, wantedReference } from "../../case/reference.js";
import type { Case } from "../../case/types.js";
import { settingsOf } from "../../evidence/compare.js";
import type { Examination } from "../../evidence/examine/examine.js";
import { type Comparer, createComparer } from "../../evidence/person/compared.js";
import type { WeighResult } from "../../evidence/person/types.js";
import { weighingReport } from "../../report/person/report.js";

/** An examination, or why there is none. Each call brings a new copy of it, so it is known by its key. */
export type Keyed = [key: string, examined: Examination | string];

let latest: { settings: string; compare: Comparer; known: Map<string, Keyed[1]> } | undefined;

/** `examined` is by the ids of the exhibits, which need not have their files. */
export function weighPeople(held: Case, examined: Map<string | undefined, Keyed>, options: CaseOptions): WeighResult {
  const settings = JSON.stringify([wantedReference(held)?.sha256, held.options]);
  const before = latest?.settings === settings ? latest : undefined;
  const known = new Map([...examined.values()].map(([key, copy]) => [key, before?.known.get(key) ?? copy]));
  latest = { settings, known, compare: before?.compare ?? createComparer(settingsOf({ ...held.options, ...options })) };
  return weighCaseExamined(
    held,
    ({ id }) => known.get((examined.get(id) as Keyed)[0]) as Keyed[1],
    options,
    latest.compare,
  );
}

export const reportPeople = (held: Case, result: WeighResult, options: CaseOptions): Promise<string> =>
  withCodecs(() => weighingReport(held, result, options));
