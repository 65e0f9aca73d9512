// The keyboard on a print. It can do all that a pointer can.
import type { Point } from "../../core/types.js";
import { type Controls, clearSketch, place, TOOLS } from "./tools.js";
import type { ToolName } from "./workbench.js";

/** How much a key or a button zooms. */
export const ZOOM_STEP = 1.5;

const PAN_PIXELS = 40;
const TURN = (5 * Math.PI) / 180;
const SHIFTED_STEP = 10;
const ARROWS: Record<string, Point> = {
  arrowleft: { x: -1, y: 0 },
  arrowright: { x: 1, y: 0 },
  arrowup: { x: 0, y: -1 },
  arrowdown: { x: 0, y: 1 },
};

/** The keys, and the pointer's way to do the same. */
export const KEY_HELP = [
  ["To", "Pointer", "Keys, with a print in focus"],
  [
    "Choose a tool",
    "the buttons above",
    Object.values(TOOLS)
      .map(({ key, label }) => `${key.toUpperCase()} ${label}`)
      .join(", "),
  ],
  ["Give a tool a point", "click", "arrows move the crosshair (with Shift, faster); Enter"],
  ["Give up what was begun", "choose another tool", "Esc; again, to put the tool down"],
  ["Zoom", "wheel, or pinch", "+ and −; 0 fits"],
  ["Pan", "drag; with a tool in hand, hold Shift or use two fingers", "arrows"],
  ["Select a minutia", "click it", "N for the next, P for the previous; Esc for none"],
  ["Move it", "drag it", "arrows; with Shift, by 10 pixels"],
  ["Turn it", "drag its handle", "R; with Shift, clockwise"],
  ["Change its type", "the Type menu", "T"],
  ["Delete it", "the Delete button", "Delete"],
  ["Undo, redo", "the buttons above", "Ctrl+Z, Ctrl+Shift+Z"],
];

type Action = (() => void) | undefined;

/** The point of the print that lies so many pixels of the screen away, in an arrow's direction. */
function shifted({ viewport: { projection } }: Controls, point: Point, arrow: Point, pixels: number): Point {
  const { x, y } = projection.toDrawing(point);
  return projection.toPrint({ x: x + pixels * arrow.x, y: y + pixels * arrow.y });
}

function toolAction(key: string, step: number, controls: Controls): Action {
  const { sketch, viewport, bench } = controls;
  const cursor = sketch.cursor ?? viewport.camera.centre;
  if (key === "enter" || key === " ") return () => place(controls, cursor);
  if (!(key in ARROWS)) return undefined;
  return () => {
    sketch.cursor = shifted(controls, cursor, ARROWS[key], step);
    viewport.reveal(sketch.cursor);
    bench.render();
  };
}

function minutiaAction(key: string, step: number, controls: Controls): Action {
  const { editor, viewport } = controls;
  const { selected } = editor;
  if (!selected) return undefined;
  const { scale, mirrored } = viewport.camera;
  if (key in ARROWS) return () => editor.change(shifted(controls, selected, ARROWS[key], step * scale), "move");
  const isClockwise = step > 1 !== !!mirrored;
  return {
    delete: editor.remove,
    backspace: editor.remove,
    escape: () => editor.select(undefined),
    r: () => editor.change({ angle: selected.angle + (isClockwise ? -TURN : TURN) }, "turn"),
    t: () => editor.change({ type: selected.type === "ending" ? "bifurcation" : "ending" }),
  }[key];
}

function viewAction(key: string, { bench, viewport, editor, fit }: Controls): Action {
  if (key in ARROWS) return () => viewport.pan(-PAN_PIXELS * ARROWS[key].x, -PAN_PIXELS * ARROWS[key].y);
  const tool = (Object.keys(TOOLS) as ToolName[]).find((name) => TOOLS[name].key === key);
  if (tool) return () => bench.attend({ tool });
  return {
    escape: bench.tool === "select" ? undefined : () => bench.attend({ tool: "select" }),
    "+": () => viewport.zoom(ZOOM_STEP),
    "=": () => viewport.zoom(ZOOM_STEP),
    "-": () => viewport.zoom(1 / ZOOM_STEP),
    "0": fit,
    n: () => editor.step(1),
    p: () => editor.step(-1),
  }[key];
}

function actionOf(event: KeyboardEvent, controls: Controls): Action {
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  const { bench, sketch } = controls;
  const [key, step] = [event.key.toLowerCase(), event.shiftKey ? SHIFTED_STEP : 1];
  if (key === "escape" && sketch.points.length > 0) {
    return () => {
      clearSketch(sketch);
      bench.render();
    };
  }
  const ofTool = bench.tool === "select" ? undefined : toolAction(key, step, controls);
  return ofTool ?? minutiaAction(key, step, controls) ?? viewAction(key, controls);
}

/** Makes the drawing answer to keys while it has the focus. */
export function followKeys(drawing: SVGSVGElement, controls: Controls): void {
  const { sketch, viewport, editor, bench } = controls;
  drawing.addEventListener("keydown", (event) => {
    const action = actionOf(event, controls);
    if (!action) return;
    event.preventDefault();
    const before = editor.selected;
    sketch.byKeys = true;
    action();
    if (editor.selected && editor.selected !== before) viewport.reveal(editor.selected);
  });
  drawing.addEventListener("focus", () => {
    sketch.byKeys = drawing.matches(":focus-visible");
    if (sketch.byKeys) bench.render();
  });
  drawing.addEventListener("blur", () => {
    sketch.byKeys = false;
    bench.render();
  });
}
