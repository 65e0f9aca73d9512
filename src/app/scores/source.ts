// What the user has said of some files of scores, and what the page may guess.
import { classOfName } from "../../io/scores/labels.js";
import type { ScoreOptions } from "../../io/scores/options.js";
import type { LrMethod } from "../../scores/lr/model.js";
import type { FileLook, TableFile } from "../worker/tables.js";

/** A table's files, and all that the user has said of them. */
export interface Source {
  files: TableFile[];
  reading: ScoreOptions;
  distances?: boolean;
  /** The files, or the score's column and these others, are systems to fuse. */
  fuse?: string[];
  method?: LrMethod;
}

/** The class of a list of scores; undefined for any other file. */
const classOf = ({ holds }: TableFile): "genuine" | "impostor" | undefined => (holds === "labels" ? undefined : holds);

const OTHER = { genuine: "impostor", impostor: "genuine" } as const;

/** The files that hold scores. */
export const scoreFiles = (files: readonly TableFile[]): TableFile[] => files.filter(({ holds }) => holds !== "labels");

/** How many systems the files would be in a fusion, where two lists make one. */
export const systemCount = (files: readonly TableFile[]): number =>
  scoreFiles(files).filter(({ holds }) => holds !== "impostor").length;

/** Of two lists, one tells what the other holds. */
export function completedLists(files: TableFile[], looks: readonly FileLook[]): TableFile[] {
  const known = files.map(classOf).find(Boolean);
  if (files.length !== 2 || !known) return files;
  return files.map((entry, i) => (entry.holds || !looks[i].isList ? entry : { ...entry, holds: OTHER[known] }));
}

/** Guesses what each new file holds from its name. The user sees the guess, and may change it. */
export function guessed(files: readonly File[], looks: readonly FileLook[]): TableFile[] {
  const kinds = files.map(({ name }) => classOfName(name));
  const areLists = kinds.every(Boolean) && new Set(kinds).size === 2;
  return files.flatMap((file, i): TableFile[] => {
    const { lists, isList, preview } = looks[i];
    if (lists.length > 0) return lists.map((list) => ({ file, ...list }));
    const isKey = /(^|[^a-z])(key|trials|mates)([^a-z]|$)/i.test(file.name) && (!preview || preview.problem);
    return [{ file, holds: isKey ? "labels" : areLists || isList ? kinds[i] : undefined }];
  });
}

/** What the user must add or say before there is anything to analyse; undefined if nothing. */
export function lacking(files: readonly TableFile[], looks: readonly FileLook[]): string | undefined {
  const scores = scoreFiles(files);
  if (scores.length === 0) return "These are the labels of the pairs. Now drop the scores.";
  const unsaid = files.find(({ holds }, i) => !holds && looks[i].isList && looks[i].preview?.columns.length === 1);
  const orSheet = looks.some(({ sheets }) => sheets.length > 1) ? ", or add another sheet" : "";
  if (unsaid && files.length > 1)
    return `${unsaid.file.name} is a list with no labels. Say above which pairs it holds.`;
  if (unsaid)
    return `This is a list with no labels. Say above which pairs it holds, and drop the list of the other kind${orSheet}.`;
  const [kind, ...others] = new Set(scores.map(classOf));
  return kind && others.length === 0
    ? `These are ${kind} pairs only. Now drop the ${OTHER[kind]} scores${orSheet}.`
    : undefined;
}

/** Whether new files are what the old ones lack: the other list, a key, or the scores of a key. `looks` starts with the old ones'. */
export function belongsWith(
  old: readonly TableFile[],
  looks: readonly FileLook[],
  added: readonly TableFile[],
  own: readonly FileLook[],
): boolean {
  if (scoreFiles(old).length === 0 || scoreFiles(added).length === 0) return true;
  const waits = lacking(old, looks) !== undefined || (old.length === 1 && looks[0].isList);
  const isWhole = new Set(added.map(classOf).filter(Boolean)).size === 2 || (added.length > 1 && old.length === 1);
  return waits && !isWhole && own.every(({ isList }) => isList);
}
