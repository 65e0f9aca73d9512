// From folders of prints and tables of points to the sample of a population.
import script from "#worker/evidence";
import { withPool } from "../../../bindings/pool.js";
import { requireNumber } from "../../core/check.js";
import type { Warning } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import { extractSetAsync } from "../../evidence/collections/sets.js";
import { createTasks } from "../../evidence/tasks.js";
import type { SamplePrint } from "../../population/index.js";
import { type CollectionFlags, listSets, openSets, splitDpi } from "../evidence/collection.js";
import { runOptions } from "../flags.js";
import { isFolder } from "../inputs/folders.js";
import { loadPatterns, type PatternFlags } from "../inputs/patterns.js";

export interface SampleFlags extends CollectionFlags, PatternFlags {
  /** Further coordinates of a table. */
  columns?: string[];
  independent?: boolean;
}

/** A path that does not exist is a folder if it ends in a dpi, as in DB2@569. */
const namesFolder = (path: string): boolean => isFolder(path) || splitDpi(path).dpi !== undefined;

async function folderSamples(folders: string[], flags: SampleFlags, warnings: Warning[]): Promise<SamplePrint[][]> {
  const sets = openSets(listSets(folders, flags, warnings, { anyName: true }), flags, warnings);
  const options = runOptions(flags);
  return withPool({ script, createTasks }, options, async (pool) => {
    const samples: SamplePrint[][] = [];
    for (const set of sets) {
      const extracted = await extractSetAsync(set, pool, options);
      warnings.push(...extracted.warnings);
      // A mark shows a part of its finger, wherever that fell, and would blur the population.
      const whole = extracted.prints.filter(({ role }) => role !== "mark");
      if (whole.length < extracted.prints.length)
        warnings.push({
          code: "files-ignored",
          message: `${set.name}: Left out the marks. A population is fitted on prints.`,
        });
      samples.push(whole.map(({ template, name, finger }) => ({ ...template, name, finger })));
    }
    return samples;
  });
}

function tableSample(path: string, flags: SampleFlags, warnings: Warning[]): SamplePrint[] {
  const patterns = loadPatterns(path, { ...flags, further: flags.columns });
  warnings.push(...patterns.warnings);
  const zoom = MODEL_DPI / requireNumber("--dpi", flags.dpi ?? MODEL_DPI, { above: 0 });
  return patterns.prints.map(({ name, points }) => ({
    name: `print ${name}`,
    // Stricter than for files: in a table, names such as print_1 and print_2 are two fingers.
    finger: /^(\d+)_\d+(\.\w+)?$/.exec(name)?.[1],
    points: points.map(({ x, y, further = [] }) => [x * zoom, y * zoom, ...further]),
    angles: points[0].angle === undefined ? undefined : points.map(({ angle }) => angle as number),
  }));
}

/** The prints of all inputs. No finger is shared between two inputs. What is wrong with them is added to `warnings`. */
export async function loadSample(paths: string[], flags: SampleFlags, warnings: Warning[]): Promise<SamplePrint[]> {
  const tables = paths.filter((path) => !namesFolder(path)).map((path) => tableSample(path, flags, warnings));
  const folders =
    tables.length > 0 && tables.length === paths.length && !flags.manifest
      ? []
      : await folderSamples(paths.filter(namesFolder), flags, warnings);
  return [...tables, ...folders].flatMap((prints, input) =>
    prints.map((print) => ({
      ...print,
      finger: flags.independent || print.finger === undefined ? undefined : `${input}/${print.finger}`,
    })),
  );
}
