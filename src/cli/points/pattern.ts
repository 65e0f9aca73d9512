import { existsSync } from "node:fs";
import { requireNumber } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import type { Field, Point, Warning } from "../../core/types.js";
import type { Domain } from "../../points/domain.js";
import { separatePointsAsync } from "../../points/separate-async.js";
import type { SeparatedPattern } from "../../report/points/wording.js";
import { runOptions } from "../flags.js";
import { loadField, loadMask, loadPoints } from "../inputs/patterns.js";
import { methodOptions, type SeparateFlags } from "./flags.js";

const usage = (message: string): RidgestatError => new RidgestatError("invalid-option", message);

function loadDomain(source: string, points: Point[], flags: SeparateFlags, warnings: Warning[]): Domain {
  const { roi, window, inside, decimal, sheet } = flags;
  const isNumber = !existsSync(source) && source.trim() !== "" && !Number.isNaN(Number(source));
  const level = isNumber ? requireNumber("--intensity", Number(source), { min: 0 }) : 0;
  if (window) {
    if (!isNumber || roi !== undefined)
      throw usage("--window goes with an --intensity that is one number, and no --roi. A table is its own window.");
    return { x: [window[0], window[1]], y: [window[2], window[3]], trend: level };
  }
  const table = isNumber ? undefined : loadField(source, { decimal, sheet });
  warnings.push(...(table?.warnings ?? []));
  if (roi === undefined) {
    if (!table) throw usage("--intensity is one number, so the window is not known. Give --window or --roi.");
    return table.field;
  }
  const { mask, warnings: more } = loadMask(roi, { inside, decimal, sheet, points, size: table?.field });
  warnings.push(...more);
  const trendAt = (i: number): number => table?.field.values[i] ?? level;
  return {
    ...mask,
    values: Float64Array.from(mask.values, (isIn, i) => (isIn ? trendAt(i) : Number.NaN)),
  } satisfies Field;
}

/** The separation of the table of points at `path`, in the units of that table. */
export async function separatePattern(path: string, flags: SeparateFlags): Promise<SeparatedPattern> {
  const { hardCore, radius } = flags;
  if (flags.intensity === undefined)
    throw usage("--points needs --intensity: a table with the trend of each pixel, or one number.");
  if (hardCore === undefined || radius === undefined)
    throw usage(
      "--points needs --hard-core, which may be 0, and --radius. For minutiae, the ridge period and three times it.",
    );
  const options = { ...methodOptions(flags, flags.dpi), ...runOptions(flags), hardCore, radius };
  const { points, warnings } = loadPoints(path, flags);
  const intensity = loadDomain(flags.intensity, points, flags, warnings);
  const result = await separatePointsAsync(points, intensity, options);
  return { ...result, points, intensity, warnings: [...warnings, ...result.warnings] };
}
