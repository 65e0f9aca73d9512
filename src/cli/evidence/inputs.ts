import { createHash } from "node:crypto";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Shard } from "../../evidence/collections/shards.js";
import { parseReference } from "../../evidence/reference/saved.js";
import type { Reference } from "../../evidence/reference/types.js";
import type { RidgeOptions } from "../../ridges/read.js";
import type { CommonFlags } from "../flags.js";
import { loadJson } from "../inputs/json.js";
import { type PrintFlags, withPrintFlags } from "../inputs/prints.js";

/** The flags of a command that reads prints. */
export interface ReadingFlags extends CommonFlags, PrintFlags, RidgeOptions {}

export function withReadingFlags(command: Command): Command {
  const tone = new Option("--ridges <tone>", "tone of the ridges (default: told from the background)").choices([
    "auto",
    "dark",
    "light",
  ]);
  const channel = "what to read of a colour image: grey, red, green, blue or weights R,G,B (default: the best)";
  return withPrintFlags(command).addOption(tone).option("--channel <mix>", channel);
}

export const referenceOption = (): Option =>
  new Option(
    "--reference <file>",
    "a file saved by the command reference (default: the built-in one, not for casework)",
  );

export const ridgeEvidenceOption = (): Option =>
  new Option("--no-ridge-evidence", "match images by their minutiae alone, as their templates would be");

export const loadReference = (path: string | undefined): Reference | undefined =>
  path === undefined ? undefined : loadJson(path, parseReference);

export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("Expected K/N with K from 1 to N, as in 3/8.");
  return { index, count };
}

/** Six hexadecimal digits that tell one job's list from another's. */
export function shortDigest(texts: Iterable<string>): string {
  const hash = createHash("sha256");
  for (const text of texts) hash.update(`${text}\0`);
  return hash.digest("hex").slice(0, 6);
}
