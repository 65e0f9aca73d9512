// The command extract on folders: a template for each print.
import { basename, isAbsolute, join, normalize, resolve } from "node:path";
import script from "#worker/evidence";
import { withPool } from "../../../bindings/pool.js";
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { foldNotes } from "../../evidence/collections/fold-warnings.js";
import { streamSet } from "../../evidence/collections/sets.js";
import { createTasks } from "../../evidence/tasks.js";
import { type TemplateFormat, writeTemplate } from "../../io/templates/write.js";
import { deliver } from "../deliver.js";
import { writeOutput } from "../files.js";
import { refuseFlags, shortTaskOptions } from "../flags.js";
import { printWarnings } from "../terminal.js";
import { type CollectionFlags, type FileSet, listSets, openSets } from "./collection.js";

interface Flags extends CollectionFlags {
  to?: TemplateFormat;
  out?: string;
}

/** The part of a path that stays below the folder that it is written to. */
const contained = (path: string): string =>
  isAbsolute(path) || normalize(path).startsWith("..") ? basename(path) : path;

/** Where each print's template goes, by the print's title. The layout of the input is kept. */
function targetsOf(sets: readonly FileSet[], out: string, format: TemplateFormat): Map<string, string>[] {
  const taken = new Map(sets.flatMap(({ entries }) => entries.map(({ path }) => [resolve(path), "an input"])));
  return sets.map(({ name: set, entries }) => {
    const folder = sets.length > 1 ? join(out, contained(set)) : out;
    return new Map(
      entries.map(({ title, name }) => {
        const target = join(folder, `${contained(name)}.${format}`);
        if (taken.has(resolve(target))) {
          const message = `The template of ${title} would be written to ${target}, which is ${taken.get(resolve(target))}. Give another --out, or extract them apart.`;
          throw new RidgestatError("invalid-option", message);
        }
        taken.set(resolve(target), `also that of ${title}`);
        return [title, target];
      }),
    );
  });
}

export async function extractMany(inputs: string[], flags: Flags): Promise<void> {
  refuseFlags(flags, ["report"], "is for one print.");
  const { out, to: format = "json" } = flags;
  const warnings: Warning[] = [];
  const files = listSets(inputs, flags, warnings, { anyName: true });
  if (out === undefined)
    throw new RidgestatError("invalid-option", "Several prints need a folder for their templates. Give --out FOLDER.");
  const targets = targetsOf(files, out, format);
  const written: { input: string; output: string; minutiae: number }[] = [];
  const options = shortTaskOptions(flags);
  await withPool({ script, createTasks }, options, async (pool) => {
    for (const [place, set] of openSets(files, flags, warnings).entries()) {
      for await (const { name, template, warnings: noticed } of streamSet(set, pool, options)) {
        warnings.push(...noticed);
        if (!template) continue;
        const output = targets[place].get(name) as string;
        let bytes: Uint8Array;
        try {
          bytes = writeTemplate(template, format);
        } catch (error) {
          if (!(error instanceof RidgestatError)) throw error;
          warnings.push({ code: "file-skipped", message: `Left out ${name}: ${error.message}` });
          continue;
        }
        writeOutput(output, bytes, { isDurable: false });
        written.push({ input: name, output, minutiae: template.minutiae.length });
      }
    }
  });
  if (written.length === 0) {
    printWarnings(warnings);
    throw new RidgestatError("too-little-data", "None of the files gave a template.");
  }
  const result = { written, warnings: foldNotes(warnings) };
  await deliver(result, flags, {
    text: () =>
      `Wrote ${formatCount(written.length)} of ${formatCount(targets.reduce((count, { size }) => count + size, 0))} templates to ${out}`,
  });
}
