import { readFileSync } from "node:fs";
import { mean, variance } from "../src/core/summary.js";
import type { Field, GreyImage, Point } from "../src/core/types.js";
import { readPrint } from "../src/io/prints/read.js";
import { dataPath } from "./data.js";

const rowsOf = (name: string): number[][] =>
  readFileSync(dataPath("thesis-print", name), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(",").map(Number));

/** The author's mean ridge period for the example print, and three times that. */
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

/** The example print, which is binarised, with light ridges. */
export const thesisImage = (): GreyImage =>
  readPrint(readFileSync(dataPath("thesis-print", "print.png"))).print as GreyImage;

/** Pearson's correlation. */
export function correlation(a: number[], b: number[]): number {
  const covariance = (variance(a.map((value, i) => value + b[i])) - variance(a) - variance(b)) / 2;
  return covariance / Math.sqrt(variance(a) * variance(b));
}

/** How an intensity agrees with another, over the pixels where both are defined. */
export function agreement(ours: Field, theirs: Field): { correlation: number; ratio: number; shared: number } {
  const both = [...ours.values.keys()].filter((i) => Number.isFinite(ours.values[i] + theirs.values[i]));
  const [a, b] = [ours, theirs].map(({ values }) => both.map((i) => values[i]));
  return {
    correlation: correlation(a, b),
    ratio: mean(a) / mean(b),
    shared: both.length / theirs.values.filter(Number.isFinite).length,
  };
}
