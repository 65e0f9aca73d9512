// A whole case: its result, its file, its report, and the search of a gallery.
import { withCodecs } from "../../../bindings/io/codecs.js";
import { compareCase } from "../../case/compare.js";
import { markupUsed, settledCase, withEdits } from "../../case/examine.js";
import { type WriteCaseOptions, writeCase } from "../../case/file.js";
import type { Markup } from "../../case/second.js";
import type { Case, PrintAnalysis } from "../../case/types.js";
import type { Examination } from "../../evidence/examine/examine.js";
import { type Assessment, assessExamined } from "../../evidence/mark/assess.js";
import { referenceOf } from "../../evidence/reference/default.js";
import type { Reference } from "../../evidence/reference/types.js";
import { search } from "../../evidence/search/search.js";
import type { SearchOptions, SearchResult } from "../../evidence/search/types.js";
import { type CaseReportOptions, caseReport } from "../../report/comparison/report.js";
import { bytesOf } from "./files.js";
import { opened, readOnce, type Source } from "./memory.js";

export { compareExamined } from "../../case/compare.js";

export const saveCase = (held: Case, options: WriteCaseOptions): Promise<string> =>
  withCodecs(() => writeCase(settledCase(held), options));

/** The report is made from the case alone, as the command makes it. */
export const reportCase = (held: Case, options: CaseReportOptions): Promise<string> =>
  withCodecs(() => caseReport(held, compareCase(held, { ...options, sensitivity: true }), options));

/** What the mark is worth. `examined` is the reason, if it could not be examined. */
export const assessMark = (examined: Examination | string, reference?: Reference): Assessment =>
  assessExamined(examined, referenceOf({ reference }));

export const markupIn = async (source: Source, analysis: PrintAnalysis): Promise<Markup> =>
  markupUsed(await opened(source, analysis), analysis, readOnce);

/** The gallery is read in pieces, so it need not fit in memory. */
export async function searchGallery(
  mark: Source,
  analysis: PrintAnalysis,
  gallery: File,
  reference?: Reference,
): Promise<SearchResult> {
  const { dpi, ridges, channel, region: markRoi, mirror: markMirror } = analysis;
  const { exhibit, minutiae: markMinutiae } = withEdits(await opened(mark, analysis), analysis);
  const read = (offset: number, length: number): Uint8Array => bytesOf(gallery.slice(offset, offset + length));
  const options: SearchOptions = {
    name: mark.file.name,
    dpi,
    ridges,
    channel,
    markRoi,
    markMirror,
    markMinutiae,
    reference,
    details: true,
  };
  return search(exhibit, { name: gallery.name, size: gallery.size, read }, options);
}
