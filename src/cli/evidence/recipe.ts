// How a reference was built, written down so that it can be built again.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, parse } from "node:path";
import type { Command } from "commander";
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { VERSION } from "../../core/version.js";
import { flagsOf } from "../../evidence/reference/tables.js";
import type { Recipe, Reference } from "../../evidence/reference/types.js";
import { inputDigests, readInput, writeOutput } from "../files.js";
import { splitDpi } from "./collection.js";

// They change no number. None of them is ever taken from a saved file.
const OF_THE_RUN = ["json", "workers", "report", "savePlots", "out", "show", "rebuild", "shard", "parts"];

const withoutRun = (options: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(options).filter(([key]) => !OF_THE_RUN.includes(key)));

/** `others` are the files that this run read for another purpose. */
export function recipeOf(inputs: string[], flags: object, others: ReadonlySet<string>): Recipe {
  const { ridgeEvidence, ...rest } = withoutRun(flags);
  const options = { ...rest, ...(ridgeEvidence === false && { noRidgeEvidence: true }) };
  const digests = inputDigests().flatMap(({ name, sha256 }) => (others.has(name) ? [] : sha256));
  const sha256 = createHash("sha256").update(digests.sort().join("\n")).digest("hex");
  return { program: VERSION, inputs, options, files: { count: digests.length, sha256 } };
}

/** A recipe's paths start from wherever it was run: here, or most likely beside the reference. */
function locate(argument: string, file: string): string {
  const beside = isAbsolute(argument) ? argument : join(dirname(file), argument);
  const found = [beside, argument].find((path) => existsSync(splitDpi(path).path));
  if (found !== undefined) return found;
  const message = `${file} was built from ${argument}, which is neither beside it nor here. Run this where it was built, or give the folders, --manifest or --strangers that have moved.`;
  throw new RidgestatError("unreadable-file", message);
}

/**
 * The folders and flags that built a reference, under any that this command line gives. `reader` is a command that has
 * parsed nothing yet, so that a saved flag is checked as a typed one is.
 */
export function replay<Flags>(file: string, old: Reference, typed: Command, reader: Command): [string[], Flags] {
  const given = Object.fromEntries(
    Object.entries(typed.opts()).filter(([key]) => typed.getOptionValueSource(key) !== "default"),
  );
  const areMoved = typed.args.length > 0 || given.manifest !== undefined;
  if (!old.recipe && !areMoved) {
    const message = `${file} does not name its files, as no reference of version 0.1.0 or from a program does. Add its folders or --manifest to this command.`;
    throw new RidgestatError("invalid-input", message);
  }
  const { inputs = [], options = { name: old.name, seed: old.seed } } = old.recipe ?? {};
  const kept = Object.entries(withoutRun(options)).filter(
    ([key]) => !(key in given || (areMoved && key === "manifest")),
  );
  const located = kept.map(([key, value]) =>
    ["manifest", "strangers"].includes(key)
      ? [key, [value].flat().map((path) => locate(String(path), file))]
      : [key, value],
  );
  const { operands, unknown } = reader.exitOverride().parseOptions(flagsOf(Object.fromEntries(located)));
  const [stray] = [...unknown, ...operands];
  if (stray !== undefined)
    throw new RidgestatError("malformed-file", `${file}: its recipe has ${stray}, which this version does not know.`);
  const folders = areMoved ? typed.args : inputs.map((input) => locate(input, file));
  return [folders, { ...withoutRun(reader.opts()), ...given } as Flags];
}

/** What differs from the reference that was rebuilt, other than the matcher. */
export function rebuildWarnings(old: Reference, { files }: Recipe): Warning[] {
  const warnings: Warning[] = [];
  if (old.recipe && old.recipe.files.sha256 !== files.sha256) {
    const message = `The files are not all those that first built it: ${formatCount(files.count)} were read, against ${formatCount(old.recipe.files.count)} then, and their digest differs. Check that this is intended.`;
    warnings.push({ code: "files-changed", message });
  }
  if (old.validated) {
    const message =
      "The old reference carried a validation, which does not hold for this one. Run ridgestat validate again.";
    warnings.push({ code: "validation-dropped", message });
  }
  return warnings;
}

/** Copies a reference that is about to be replaced, since saved cases name it. Returns the copy's path. */
export function keepOld(file: string): string {
  const { dir, name, ext } = parse(file);
  for (let copy = 1; ; copy++) {
    const path = join(dir, `${name}.old${copy > 1 ? copy : ""}${ext}`);
    if (existsSync(path)) continue;
    writeOutput(path, readInput(file));
    return path;
  }
}
