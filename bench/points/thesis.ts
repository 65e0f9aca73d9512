import { readFileSync } from "node:fs";
import type { Field, Point } from "../../src/core/types.js";
import { dataPath } from "../data.js";

const rowsOf = (name: string): number[][] =>
  readFileSync(dataPath("thesis-print", name), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(",").map(Number));

export const THESIS_RADII = { hardCore: 10.63, radius: 31.89 };

/** The example print of Wieditz (2021): the author's intensity, and the minutiae in its window. */
export function thesisPattern(): { points: Point[]; intensity: Field } {
  const rows = rowsOf("intensity.csv");
  return {
    points: rowsOf("points.csv")
      .slice(1)
      .map(([x, y]) => ({ x, y })),
    intensity: { width: rows[0].length, height: rows.length, values: Float64Array.from(rows.flat()) },
  };
}
