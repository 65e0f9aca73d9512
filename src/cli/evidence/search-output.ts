// The results of one or many marks' searches, as text, JSON, a table and a report.
import { RidgestatError } from "../../core/error.js";
import { formatTable } from "../../core/format.js";
import { isConclusive } from "../../core/severity.js";
import type { Warning } from "../../core/types.js";
import { foldNotes } from "../../evidence/collections/fold-warnings.js";
import type { Label } from "../../evidence/collections/labels.js";
import type { Exhibit } from "../../evidence/examine/exhibit.js";
import { withoutRepeats } from "../../evidence/search/rank.js";
import type { SearchResult } from "../../evidence/search/types.js";
import { candidateRows, SEARCH_CAUTION, searchStatements } from "../../evidence/search/wording.js";
import { type CsvCell, csvRow } from "../../io/tables/write.js";
import { deliver } from "../deliver.js";
import { writeOutput } from "../files.js";
import type { CommonFlags } from "../flags.js";
import { printNote } from "../terminal.js";

export interface OutputFlags extends CommonFlags {
  out?: string;
}

/** One of many marks. */
export interface MarkSearch extends Partial<Pick<Label, "finger" | "subject">> {
  name: string;
  /** Whether the gallery holds its finger, where the fingers are known. */
  mated?: boolean;
  /** Absent if the mark was refused. */
  result?: SearchResult;
}

export interface Searches {
  format: "ridgestat-searches";
  version: 1;
  searches: MarkSearch[];
  warnings: Warning[];
}

export const OUT_HELP = "also write the candidates as CSV, which roc reads";

type Finger = Pick<MarkSearch, "finger" | "subject">;

/** A finger's name may be a position within its person, so people must agree where both are known. */
export const isSameFinger = (a: Finger, b: Finger): boolean =>
  a.finger !== undefined && a.finger === b.finger && (a.subject ?? b.subject) === (b.subject ?? a.subject);

function writeTable(path: string, searches: readonly MarkSearch[]): void {
  const isLabelled = searches.every(({ mated }) => mated !== undefined);
  const gallerySize = searches.find(({ result }) => result)?.result?.gallerySize;
  const rows = searches.flatMap((mark): CsvCell[][] => {
    const labels = (genuine: boolean): CsvCell[] => (isLabelled ? [genuine, mark.mated] : []);
    if (!mark.result) return [[mark.name, ...Array(5).fill(undefined), gallerySize, ...labels(false)]];
    return mark.result.candidates.map((candidate) => {
      const { name, rank, score, log10Lr, chance } = candidate;
      const isStated = mark.result?.conclusive && isConclusive(candidate.warnings);
      return [
        mark.name,
        name,
        rank,
        score,
        ...(isStated ? [Number(log10Lr.value.toFixed(4)), chance] : [undefined, undefined]),
        gallerySize,
        ...labels(isSameFinger(mark, candidate)),
      ];
    });
  });
  const header = [
    "mark",
    "candidate",
    "rank",
    "score",
    "log10Lr",
    "chance",
    "gallerySize",
    ...(isLabelled ? ["genuine", "mated"] : []),
  ];
  writeOutput(path, [header, ...rows].map(csvRow).join(""));
  printNote(`Wrote ${path}`);
}

/** A table cannot say that shards are missing, so it is written only of the whole. */
export function refusePartialTable({ out }: OutputFlags, isPartial: boolean): void {
  if (out === undefined || !isPartial) return;
  throw new RidgestatError(
    "invalid-option",
    "--out is for a whole gallery, and this is a part of one. Save each shard's search with --json, and give --out to merge.",
  );
}

export async function deliverSearch(result: SearchResult, flags: OutputFlags, mark?: Exhibit): Promise<void> {
  await deliver(result, flags, {
    text: () => [searchStatements(result).join(" "), formatTable(candidateRows(result)), SEARCH_CAUTION].join("\n\n"),
    report: ({ searchReport }, options) => searchReport(result, { ...options, mark }),
  });
  if (flags.out !== undefined) writeTable(flags.out, [{ name: result.mark.name, result }]);
}

export async function deliverSearches(searches: MarkSearch[], noticed: Warning[], flags: OutputFlags): Promise<void> {
  const warnings = foldNotes(withoutRepeats([...noticed, ...searches.flatMap(({ result }) => result?.warnings ?? [])]));
  const all: Searches = { format: "ridgestat-searches", version: 1, searches, warnings };
  const lines = searches.map(
    ({ name, result }) => `${name}: ${result ? searchStatements(result)[0] : "It could not be searched."}`,
  );
  await deliver(all, flags, { text: () => [lines.join("\n"), SEARCH_CAUTION].join("\n\n") });
  if (flags.out !== undefined) writeTable(flags.out, searches);
}
