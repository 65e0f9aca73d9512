// Each tool but Select takes points on the print, from a pointer or from the keyboard's crosshair alike.
import type { Ruler } from "../../case/types.js";
import { describePoint, erasing, refinding, rounded } from "../../case/work/markup.js";
import { boundsOf, cornersOf, distance } from "../../core/plane.js";
import type { Minutia, Point } from "../../core/types.js";
import { type Editor, extentOf, inside } from "./editor.js";
import type { Slot } from "./slot.js";
import type { Viewport } from "./viewport.js";
import type { ToolName, Workbench } from "./workbench.js";

const DIRECTION = "and then in its direction. Or drag from it.";

export const TOOLS: Record<ToolName, { label: string; key: string; hint: string }> = {
  select: {
    label: "Select",
    key: "v",
    hint: "Point at a minutia to see its partner and its weight. Click to select it; then drag it, or its handle.",
  },
  crop: { label: "Crop", key: "c", hint: "Drag a rectangle round the finger, or click two opposite corners." },
  outline: {
    label: "Outline",
    key: "o",
    hint: "Draw round the ridges to use, or click each corner and then the last one again.",
  },
  ruler: { label: "Ruler", key: "s", hint: "Click two marks on a ruler, far apart, and then give their distance." },
  ending: { label: "Ending", key: "e", hint: `Click where a ridge ends, ${DIRECTION} The tail runs along the ridge.` },
  bifurcation: {
    label: "Bifurcation",
    key: "b",
    hint: `Click where a ridge forks, ${DIRECTION} The tail runs between the two branches.`,
  },
  erase: { label: "Erase", key: "x", hint: "Drag a rectangle, or click two corners, to delete the minutiae in it." },
};

/** What is being drawn on one print and is not yet a step. Its points are in the print's pixels. */
export interface Sketch {
  points: Point[];
  /** Where the next point would go. */
  cursor?: Point;
  /** Whether the keyboard put the cursor there, so that it needs a crosshair. */
  byKeys?: boolean;
  /** The selected minutia as it is being dragged. */
  dragged?: Minutia;
  /** A ruler that waits for its length. */
  measured?: Omit<Ruler, "millimetres">;
}

/** The parts of a viewer that the pointer and the keyboard work. */
export interface Controls {
  bench: Workbench;
  slot: Slot;
  viewport: Viewport;
  editor: Editor;
  sketch: Sketch;
  /** Redraws this print alone. */
  draw(): void;
  /** Shows the region, or with none the whole print. */
  fit(): void;
}

// In pixels of the screen. Two points that are nearer than this are one point, given twice.
const SAME_POINT = 4;

export function clearSketch(sketch: Sketch): void {
  Object.assign(sketch, { points: [], dragged: undefined, measured: undefined });
}

/** The corners of the rectangle between two points of the print. It is upright on the screen, however the print is turned. */
export function rectangleBetween({ projection }: Viewport, from: Point, to: Point): Point[] {
  return cornersOf(boundsOf([from, to].map(projection.toDrawing))).map(projection.toPrint);
}

export const directionBetween = (from: Point, to: Point): number =>
  (Math.round((180 / Math.PI) * Math.atan2(from.y - to.y, to.x - from.x)) * Math.PI) / 180;

/** Whether any of the print lies within the bounds of these points. */
function touches(slot: Slot, points: readonly Point[]): boolean {
  const [a, b] = [boundsOf(points), extentOf(slot)];
  return a.x < b.x + b.width - 1 && b.x + 1 < a.x + a.width && a.y < b.y + b.height - 1 && b.y + 1 < a.y + a.height;
}

function finishPair({ bench, slot, viewport, editor, sketch }: Controls, from: Point, to: Point): void {
  const { tool } = bench;
  const corners = rectangleBetween(viewport, from, to).map(rounded);
  const isThin = Math.min(distance(corners[0], corners[1]), distance(corners[1], corners[2])) < 1;
  const text = `Cropped it from ${describePoint(from)} to ${describePoint(to)}.`;
  if (tool === "ruler") sketch.measured = { from, to };
  else if (tool === "ending" || tool === "bifurcation")
    editor.add({ ...from, angle: directionBetween(from, to), type: tool });
  else if (!isThin && touches(slot, corners))
    editor.act((hand) => (tool === "erase" ? erasing(hand, corners) : refinding(hand, { region: corners }, text)));
}

/** Makes the corners so far the region, if they are enough. */
export function closeOutline({ sketch, editor, slot, bench }: Controls): void {
  const { points } = sketch;
  if (points.length < 3) return;
  clearSketch(sketch);
  const text = `Drew an outline with ${points.length} corners round the part to use.`;
  if (touches(slot, points)) editor.act((hand) => refinding(hand, { region: points }, text));
  bench.render();
}

/** Gives the tool its next point. */
export function place(controls: Controls, at: Point): void {
  const { bench, slot, sketch, viewport } = controls;
  const { points } = sketch;
  // Until the print is drawn, a point on the screen is no point of it.
  if (!slot.opened?.picture && !slot.found) return;
  const isMinutia = points.length === 0 && (bench.tool === "ending" || bench.tool === "bifurcation");
  // A direction may point out of the image, and the corners of a turned rectangle lie outside it.
  const point = isMinutia || bench.tool === "ruler" ? inside(slot, at) : rounded(at);
  const isAt = (other?: Point): boolean => !!other && distance(other, point) * viewport.camera.scale < SAME_POINT;
  sketch.measured = undefined;
  if (bench.tool === "outline" && (isAt(points[0]) || isAt(points.at(-1)))) closeOutline(controls);
  else if (bench.tool === "outline" || points.length === 0) points.push(point);
  else if (!isAt(points[0])) {
    clearSketch(sketch);
    finishPair(controls, points[0], point);
  }
  bench.render();
}
