// A whole case: its result, its file, its report, and the search of a gallery.
import { withCodecs } from "../../../bindings/io/codecs.js";
import { withEdits } from "../../case/examine.js";
import { readCase } from "../../case/file.js";
import type { Case, PrintAnalysis } from "../../case/types.js";
import { naming } from "../../core/naming.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Reference } from "../../evidence/reference/types.js";
import { search } from "../../evidence/search/search.js";
import type { SearchOptions, SearchResult } from "../../evidence/search/types.js";
import { type CaseReportOptions, caseReport } from "../../report/comparison/report.js";
import { bytesOf, readWhole } from "./files.js";
import { opened, type Source } from "./memory.js";

export { compareExamined } from "../../case/compare.js";
export { writeCase } from "../../case/file.js";

export const openCase = (file: File): Case => naming(file.name, () => readCase(readWhole(file)));

export const reportCase = (held: Case, result: Comparison, options: CaseReportOptions): Promise<string> =>
  withCodecs(() => caseReport(held, result, options));

/** The gallery is read in pieces, so it need not fit in memory. */
export async function searchGallery(
  mark: Source,
  analysis: PrintAnalysis,
  gallery: File,
  reference?: Reference,
): Promise<SearchResult> {
  const { dpi, ridges, region: markRoi, mirror: markMirror } = analysis;
  const { exhibit, minutiae: markMinutiae } = withEdits(await opened(mark, analysis), analysis);
  const read = (offset: number, length: number): Uint8Array => bytesOf(gallery.slice(offset, offset + length));
  const options: SearchOptions = {
    name: mark.file.name,
    dpi,
    ridges,
    markRoi,
    markMirror,
    markMinutiae,
    reference,
    details: true,
  };
  return search(exhibit, { name: gallery.name, size: gallery.size, read }, options);
}
