import { RidgestatError } from "../../core/error.js";
import type { Progress, Warning } from "../../core/types.js";
import type { ReadScores, ScoreFile, ScoreOptions } from "../../io/scores/options.js";
import { previewTable, type TablePreview } from "../../io/scores/preview.js";
import { listsOf, readScores } from "../../io/scores/read.js";
import { type ReadSystems, readSystems } from "../../io/scores/systems.js";
import { type Digest, readInChunks } from "./files.js";

export { exampleScores } from "./example-scores.js";

/** One of the files that make a table, or one sheet of it. "labels" is a key, or a list of mates. */
export interface TableFile extends Pick<ScoreFile, "histogram" | "sheet"> {
  file: File;
  holds?: ScoreFile["holds"] | "labels";
}

/** What a report must say of the reading of some files. */
export interface Loaded {
  warnings: Warning[];
  inputs: Digest[];
  options: ScoreOptions;
}

/** A table, with that. */
export interface LoadedTable extends Loaded {
  table: ReadScores;
}

/** What the start of a file shows. */
export interface FileLook {
  /** Absent if it cannot be opened as a table. Reading it says why. */
  preview?: TablePreview;
  sheets: string[];
  /** Whether it has scores, but nothing that labels them. */
  isList: boolean;
  /** The sheets of a workbook that are named for the two classes. */
  lists: Pick<TableFile, "sheet" | "holds">[];
}

function look({ file, holds, sheet }: TableFile, reading: ScoreOptions): FileLook {
  const open = (own?: ScoreFile["holds"]): TablePreview => previewTable(readInChunks(file), { ...reading, sheet }, own);
  try {
    const preview = open(holds === "labels" ? undefined : holds);
    const isList = holds ? holds !== "labels" : preview.problem !== undefined && open("genuine").problem === undefined;
    return { preview, sheets: preview.sheets, isList, lists: listsOf(preview, { sheet }) };
  } catch (error) {
    if (!(error instanceof RidgestatError)) throw error;
    // A sheet with no table must not take the choice of another away.
    return { sheets: sheet === undefined ? [] : look({ file }, reading).sheets, isList: false, lists: [] };
  }
}

/** The start of each file. */
export function lookAtScores(files: TableFile[], reading: ScoreOptions): FileLook[] {
  // A preview does not read the labels, but finds other columns if it knows that they stand elsewhere.
  const mates = files.some(({ holds }) => holds === "labels") ? { content: "" } : undefined;
  return files.map((entry) => look(entry, { ...reading, mates }));
}

type OnProgress = (at: Progress) => void;

/** Reads the files with progress in bytes, and notes each one's digest with what it was taken to hold. */
function load<Read>(
  files: TableFile[],
  options: ScoreOptions,
  onProgress: OnProgress,
  read: (files: ScoreFile[], options: ScoreOptions) => Read,
): Read & Omit<Loaded, "warnings"> {
  const inputs: Digest[] = [];
  const progress = { stage: "Reading the scores", done: 0, total: files.reduce((all, { file }) => all + file.size, 0) };
  function* content({ file, holds, histogram, sheet }: TableFile): Generator<Uint8Array> {
    const kind = holds === "labels" ? "the labels" : holds && `${histogram ? "a histogram of " : ""}${holds} pairs`;
    const name = `${file.name}${sheet === undefined ? "" : `, sheet ${sheet}`}${kind ? ` (${kind})` : ""}`;
    for (const chunk of readInChunks(file, (digest) => inputs.push({ ...digest, name }))) {
      onProgress(progress);
      progress.done += chunk.length;
      yield chunk;
    }
  }
  const [key, ...otherKeys] = files.filter(({ holds }) => holds === "labels");
  if (otherKeys.length > 0)
    throw new RidgestatError("invalid-option", "Only one file can hold the labels. Remove the others.");
  const sources = files.flatMap((entry): ScoreFile[] => {
    const { file, holds, histogram, sheet } = entry;
    const name = sheet === undefined ? file.name : `${file.name}, sheet ${sheet}`;
    return holds === "labels" ? [] : [{ name, holds, histogram, sheet, content: content(entry) }];
  });
  return {
    ...read(sources, { ...options, mates: key && { name: key.file.name, content: content(key) } }),
    inputs,
    options,
  };
}

/** The files as one table. */
export const loadScores = (files: TableFile[], options: ScoreOptions, onProgress: OnProgress): LoadedTable =>
  load(files, options, onProgress, readScores);

/** The files, or the columns `systems` of their table, as systems. */
export const loadSystems = (files: TableFile[], options: ScoreOptions, onProgress: OnProgress): ReadSystems & Loaded =>
  load(files, options, onProgress, readSystems);
