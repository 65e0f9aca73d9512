// From folders of prints and tables of points to the sample of a population.
import { statSync } from "node:fs";
import { requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import type { SamplePrint } from "../../population/index.js";
import { accessing } from "../files.js";
import { loadPatterns, type PatternFlags } from "../inputs/patterns.js";
import { listFolder, loadFolder, type PrintFlags } from "../inputs/prints.js";
import { showProgress } from "../terminal.js";

export interface SampleFlags extends PrintFlags, PatternFlags {
  /** Further coordinates of a table. */
  columns?: string[];
  independent?: boolean;
}

function folderSample(folder: string, flags: SampleFlags, warnings: Warning[]): SamplePrint[] {
  const listing = listFolder(folder, { anyName: true });
  warnings.push(...listing.warnings);
  const prints: SamplePrint[] = [];
  for (const { print, path, finger } of loadFolder(listing.entries, flags, warnings)) {
    showProgress({ stage: "Reading prints", done: prints.length, total: listing.entries.length });
    if (!("minutiae" in print)) throw new RidgestatError("unsupported", `${path}: it is an image; expected minutiae.`);
    prints.push({ ...print, name: path, finger });
  }
  return prints;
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

/** The prints of all inputs. No finger is shared between two inputs. */
export function loadSample(
  paths: readonly string[],
  flags: SampleFlags,
): { prints: SamplePrint[]; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const prints = paths.flatMap((path, input) => {
    const isFolder = path !== "-" && accessing(path, "read", () => statSync(path)).isDirectory();
    return (isFolder ? folderSample : tableSample)(path, flags, warnings).map((print) => ({
      ...print,
      finger: flags.independent || print.finger === undefined ? undefined : `${input}/${print.finger}`,
    }));
  });
  return { prints, warnings };
}
