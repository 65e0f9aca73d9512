// The actions of an analysis. No minutia is altered: a changed one is a new object.
import { formatCounted, formatDegrees, formatGiven } from "../../core/format.js";
import { areaOf } from "../../core/region.js";
import type { Minutia, Point, Template } from "../../core/types.js";
import type { Side } from "../../evidence/match/scale.js";
import { rulerDpi, settled } from "../edits.js";
import { exhibitById } from "../exhibits.js";
import type { Case, CaseExhibit, MinutiaEdits, PrintAnalysis, PrintDisplay, Ruler } from "../types.js";
import { changing } from "./exhibits.js";
import type { Action } from "./sitting.js";

/** An exhibit that is being marked up. */
export interface InHand {
  side: Side;
  exhibit: CaseExhibit;
  /** The minutiae that its edits are laid over. It is absent while they are being found. */
  found?: Template;
}

/** Quality is the extractor's trust in its own finding. A minutia that an examiner adds has none stated. */
const UNSTATED_QUALITY = 0;
const NO_EDITS: MinutiaEdits = { added: [], removed: [], cleared: [] };

/** A direction in whole degrees, from 0 to 359. */
export const degreesOf = (angle: number): number => Math.round((angle * 180) / Math.PI) % 360;

/** To a tenth of a pixel, so that the steps can state it exactly. */
export const rounded = ({ x, y }: Point): Point => ({ x: Number(x.toFixed(1)) + 0, y: Number(y.toFixed(1)) + 0 });

export const describePoint = (point: Point): string => Object.values(rounded(point)).join(", ");

/** As in "ending at 120, 88, pointing 45°". */
export const describeMinutia = (minutia: Minutia): string =>
  `${minutia.type === "other" ? "minutia" : minutia.type} at ${describePoint(minutia)}, pointing ${degreesOf(minutia.angle)}°`;

export const analysing = (
  { side, exhibit }: InHand,
  changes: Partial<PrintAnalysis>,
  text: Action["text"],
): Action => ({
  side,
  kind: "change",
  text,
  ...changing(exhibit.id, ({ analysis }) => ({ analysis: { ...analysis, ...changes } })),
});

/** Changes what the minutiae are found from. They are found anew, and the edits laid over them. */
export function refinding(hand: InHand, changes: Omit<PrintAnalysis, "edits" | "mirror">, text: string): Action {
  const { edits } = settled(hand.exhibit.analysis ?? {}, hand.found);
  const open = edits && { ...edits, kept: undefined, keptBefore: edits.kept ?? edits.keptBefore };
  return analysing(hand, { ...changes, edits: open }, text);
}

export function measuring(hand: InHand, ruler: Ruler): Action {
  const dpi = rulerDpi(ruler);
  return refinding(
    hand,
    { dpi, ruler },
    `Measured ${formatGiven(ruler.millimetres)} mm on a ruler, which gives ${dpi} dpi.`,
  );
}

function editsOf({ exhibit: { analysis }, found }: InHand): MinutiaEdits {
  return settled({ edits: analysis?.edits ?? NO_EDITS }, found).edits as MinutiaEdits;
}

const withOne = (edits: MinutiaEdits, minutia: Minutia): MinutiaEdits => ({
  ...edits,
  added: [...edits.added, minutia],
});

function without(edits: MinutiaEdits, minutiae: readonly Minutia[]): MinutiaEdits {
  const { added, removed, kept, keptBefore } = edits;
  const stays = (minutia: Minutia): boolean => !minutiae.includes(minutia);
  const found = minutiae.filter((minutia) => !added.includes(minutia));
  return {
    ...edits,
    added: added.filter(stays),
    removed: [...removed, ...found],
    kept: kept?.filter(stays),
    keptBefore: keptBefore?.filter(stays),
  };
}

/** A minutia as an examiner marks it. */
export const marked = (given: Omit<Minutia, "quality">): Minutia => ({ ...given, quality: UNSTATED_QUALITY });

export const adding = (hand: InHand, minutia: Minutia): Action =>
  analysing(hand, { edits: withOne(editsOf(hand), minutia) }, `Added the ${describeMinutia(minutia)}.`);

export const deleting = (hand: InHand, minutia: Minutia): Action =>
  analysing(hand, { edits: without(editsOf(hand), [minutia]) }, `Deleted the ${describeMinutia(minutia)}.`);

/** Puts `next` in the place of `old`. With `run`, the step tells of the minutia as it was when the run began. */
export function altering(hand: InHand, old: Minutia, next: Minutia, run?: string): Action {
  const edits = withOne(without(editsOf(hand), [old]), next);
  function text(before: Case): string {
    const earlier = exhibitById(before, hand.exhibit.id)?.analysis?.edits ?? NO_EDITS;
    const first = earlier.added.find((own) => !edits.added.includes(own)) ?? edits.removed[earlier.removed.length];
    return `Changed the ${describeMinutia(first ?? old)} to the ${describeMinutia(next)}.`;
  }
  return { ...analysing(hand, { edits }, text), run };
}

/** The area stays clear of found minutiae at any later scale, even if it holds none now. */
export function erasing(hand: InHand, corners: Point[]): Action {
  const before = editsOf(hand);
  const { contains } = areaOf(corners, { width: Infinity, height: Infinity });
  const erased = [...(before.kept ?? []), ...before.added].filter(({ x, y }) => contains(x, y));
  const edits = { ...without(before, erased), cleared: [...before.cleared, corners] };
  const held = before.kept ? `, which held ${formatCounted(erased.length, "minutia", "minutiae")}` : "";
  return analysing(
    hand,
    { edits },
    `Erased the area from ${describePoint(corners[0])} to ${describePoint(corners[2])}${held}.`,
  );
}

/** Records the analysis as it stands. It can still be changed, and each change is then a later one. */
export const fixing = ({ exhibit, found }: InHand): Action => ({
  side: "mark",
  exhibit: exhibit.id,
  kind: "fix",
  text: "Fixed the analysis.",
  analysis: settled(exhibit.analysis ?? {}, found),
  keepsResult: true,
  apply: (held) => held,
});

function describeDisplay({ rotation, inverted, contrast, brightness }: PrintDisplay): string {
  if (rotation !== undefined)
    return `Turned the view by ${formatDegrees(Math.abs(rotation))} ${rotation < 0 ? "clockwise" : "anticlockwise"}.`;
  if (inverted !== undefined) return inverted ? "Inverted the view." : "Stopped inverting the view.";
  return `Set the view's ${contrast ? "contrast" : "brightness"} to ${(contrast ?? brightness ?? 1).toFixed(2)}.`;
}

/** Changes one setting of how an exhibit is shown. */
export const showing = ({ side, exhibit }: InHand, change: PrintDisplay): Action => ({
  side,
  kind: "note",
  text: describeDisplay(change),
  run: "inverted" in change ? undefined : `${exhibit.id} ${Object.keys(change)}`,
  keepsResult: true,
  ...changing(exhibit.id, ({ display }) => ({ display: { ...display, ...change } })),
});
