import type { Estimate } from "./types.js";

/** A number for people, to `digits` significant figures: plain where that is short, else as 1.2e-7. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  const size = Math.abs(value);
  if (size < 1e-3 || size >= 1e7) return value.toExponential(digits - 1).replace("e+", "e");
  return size >= 10 ** digits - 0.5 ? formatCount(Math.round(value)) : value.toPrecision(digits);
}

/** A whole number with its thousands marked. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A count with its noun, as in "1 minutia" and "1,200 prints". */
export const formatCounted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** A proportion as a percentage. */
export function formatPercent(proportion: number, digits = 3): string {
  return `${formatNumber(100 * proportion, digits)}%`;
}

/** As in "0.979 (0.973 to 0.985)". */
export function formatEstimate(
  { value, lower, upper }: Estimate,
  format: (value: number) => string = formatNumber,
): string {
  return `${format(value)} (${format(lower)} to ${format(upper)})`;
}

/** Rows of text as aligned columns. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** A number that the user gave, or a score: as it is, without rounding noise. */
export const formatGiven = (value: number): string => String(Number(value.toPrecision(6)));

/** As in "5.66% (3.48% to 8.07%)". */
export const formatRate = (rate: Estimate): string => formatEstimate(rate, (value) => formatPercent(value));

/** An angle in radians as whole degrees, as in "45°". */
export const formatDegrees = (angle: number): string => `${Math.round((angle * 180) / Math.PI)}°`;
