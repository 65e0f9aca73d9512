// The files of reference --strangers: the galleries, the results of shards, and what an interrupted run leaves.
import { existsSync, rmSync } from "node:fs";
import { type Command, Option } from "commander";
import type { Warning } from "../../core/types.js";
import type { Shard } from "../../evidence/collections/shards.js";
import type { Sharing } from "../../evidence/reference/database/pair.js";
import { parsePart, partText } from "../../evidence/reference/database/part.js";
import type { GalleryReader } from "../../search/gallery.js";
import { writeOutput } from "../files.js";
import { isFolder } from "../inputs/folders.js";
import { loadJson } from "../inputs/json.js";
import { printNote } from "../terminal.js";
import { type CollectionFlags, splitDpi } from "./collection.js";
import { enrolFiles } from "./enrol.js";
import { galleryFile } from "./gallery-files.js";
import { parseShard, shortDigest } from "./inputs.js";

export interface StrangerFlags extends CollectionFlags {
  strangers?: string[];
  shard?: Shard;
  parts?: string[];
}

export interface StrangerFiles {
  galleries: GalleryReader[];
  sharing: Sharing;
  /** Removes what was kept in case of an interruption. */
  finish(): void;
}

// An interruption loses about this much work.
const SAVE_EVERY_MS = 10_000;

export function withStrangerFlags(command: Command): Command {
  const help = "a gallery or a folder of other people's prints, to support larger likelihood ratios; may be repeated";
  return command
    .option("--strangers <gallery|folder>", help, (path: string, earlier: string[] = []) => [...earlier, path])
    .addOption(
      new Option("--shard <K/N>", "only do the K-th of N parts of the strangers, and save that to --out")
        .argParser(parseShard)
        .conflicts("parts"),
    )
    .option("--parts <files...>", "what the shards saved");
}

export async function openStrangers(flags: StrangerFlags, out: string, warnings: Warning[]): Promise<StrangerFiles> {
  const { strangers = [], shard, parts = [] } = flags;
  const folders = strangers.filter((argument) => isFolder(splitDpi(argument).path));
  const galleries = strangers.filter((argument) => !folders.includes(argument)).map(galleryFile);
  const given = new Map(parts.map((path) => [path, loadJson(path, parsePart)]));
  const stem = `${out}.${shortDigest([...strangers, JSON.stringify([shard, flags.dpi, flags.ridges, flags.channel])])}`;
  const [progress, enrolled] = [`${stem}.part`, `${stem}.part.gallery`];
  if (folders.length > 0) {
    // These say which of the reference's own files is which.
    const { manifest: _manifest, names: _names, kind: _kind, shard: _shard, ...reading } = flags;
    warnings.push(...(await enrolFiles(folders, { ...reading, out: enrolled })).warnings);
    galleries.push(galleryFile(enrolled));
  }
  const resumed = existsSync(progress) ? loadJson(progress, parsePart) : undefined;
  if (resumed) printNote(`Found ${progress}. What it holds of this job will not be done again.`);
  let saved = Date.now();
  const onPiece: Sharing["onPiece"] = (part) => {
    if (Date.now() - saved < SAVE_EVERY_MS) return;
    writeOutput(progress, partText(part()));
    saved = Date.now();
  };
  function finish(): void {
    for (const path of [progress, enrolled]) rmSync(path, { force: true });
  }
  return { galleries, sharing: { shard, parts: given, resumed, onPiece }, finish };
}
