// An examiner's edits are kept apart from the found minutiae, so that they outlast a new scale or region.
import { distance } from "../core/plane.js";
import { areaOf } from "../core/region.js";
import type { Minutia, Template } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import type { MinutiaEdits, PrintAnalysis, Ruler } from "./types.js";

// In pixels at 500 dpi, two thirds of a ridge period: a minutia found again this near an edited one is the same one.
const SAME_PLACE = 6;
// The cosine of 45 degrees. Two readings of one minutia differ by less, and the two ends of a short ridge by far more.
const SAME_WAY = Math.SQRT1_2;
const MILLIMETRES_IN_AN_INCH = 25.4;

export const pointAlike = (a: Minutia, b: Minutia): boolean => Math.cos(a.angle - b.angle) >= SAME_WAY;

/** Pairs two lists one to one, the nearest first. A pair whose gap is infinite is never made. */
export function pairNearest(
  first: readonly Minutia[],
  second: readonly Minutia[],
  gapOf: (a: Minutia, b: Minutia) => number,
): Map<Minutia, Minutia> {
  const all = first.flatMap((a) => second.map((b) => ({ a, b, gap: gapOf(a, b) })).filter(({ gap }) => gap < Infinity));
  const [partners, taken] = [new Map<Minutia, Minutia>(), new Set<Minutia>()];
  for (const { a, b } of all.sort((one, other) => one.gap - other.gap)) {
    if (partners.has(a) || taken.has(b)) continue;
    partners.set(a, b);
    taken.add(b);
  }
  return partners;
}

/** The found minutiae that the edits leave. */
export function keptOf(found: Template, { kept, keptBefore = [], added, removed, cleared }: MinutiaEdits): Minutia[] {
  if (kept) return kept;
  const reach = (SAME_PLACE * found.dpi) / MODEL_DPI;
  const areas = cleared.map((corners) => areaOf(corners, { width: Infinity, height: Infinity }));
  // A deleted minutia may be found again pointing another way. Any other claims only one that points its own way.
  const partners = pairNearest(found.minutiae, [...removed, ...keptBefore, ...added], (minutia, known) => {
    const gap = distance(minutia, known);
    if (gap > reach) return Infinity;
    return pointAlike(minutia, known) ? gap : removed.includes(known) ? reach + gap : Infinity;
  });
  const edited = new Set<Minutia | undefined>([...added, ...removed]);
  return found.minutiae.filter(
    (minutia) => !edited.has(partners.get(minutia)) && !areas.some(({ contains }) => contains(minutia.x, minutia.y)),
  );
}

/** The minutiae of a print after its edits. */
export const editedMinutiae = (found: Template, edits: MinutiaEdits | undefined): Minutia[] =>
  edits ? [...keptOf(found, edits), ...edits.added] : found.minutiae;

/** The analysis with its edited minutiae listed in full, whatever a later version of ridgestat would find. */
export function settled(analysis: PrintAnalysis, found: Template | undefined): PrintAnalysis {
  if (!analysis.edits || analysis.edits.kept || !found) return analysis;
  const { keptBefore: _, ...edits } = analysis.edits;
  return { ...analysis, edits: { ...edits, kept: keptOf(found, analysis.edits) } };
}

/** The resolution that a ruler shows, to a tenth of a dot. */
export function rulerDpi({ from, to, millimetres }: Ruler): number {
  return Number(((MILLIMETRES_IN_AN_INCH * distance(from, to)) / millimetres).toFixed(1));
}
