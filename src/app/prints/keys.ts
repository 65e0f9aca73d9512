// The keyboard on a print. It can do all that a pointer can.
import type { Editor } from "./editor.js";
import type { Viewport } from "./viewport.js";

/** How much a key or a button zooms. */
export const ZOOM_STEP = 1.5;

const PAN_PIXELS = 40;
const TURN = (5 * Math.PI) / 180;
const SHIFTED_STEP = 10;
const ARROWS: Record<string, [dx: number, dy: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The keys, and the pointer's way to do the same. */
export const KEY_HELP = [
  ["To", "Pointer", "Keys"],
  ["Zoom", "wheel, or pinch", "+ and −; 0 shows all"],
  ["Pan", "drag", "arrows"],
  ["Select a minutia", "click it", "N for the next, P for the previous; Esc for none"],
  ["Add one", "double-click", "A"],
  ["Move it", "drag it", "arrows; with Shift, by 10 pixels"],
  ["Turn it", "drag its handle", "R; with Shift, clockwise"],
  ["Delete it", "the Delete button", "Delete"],
  ["Undo", "the Undo button", "Ctrl+Z"],
];

type Action = (() => void) | undefined;

function viewAction({ key }: KeyboardEvent, viewport: Viewport, editor: Editor): Action {
  if (key in ARROWS) return () => viewport.pan(-PAN_PIXELS * ARROWS[key][0], -PAN_PIXELS * ARROWS[key][1]);
  if (key === "Escape") return editor.selected && (() => editor.select(undefined));
  return {
    "+": () => viewport.zoom(ZOOM_STEP),
    "=": () => viewport.zoom(ZOOM_STEP),
    "-": () => viewport.zoom(1 / ZOOM_STEP),
    "0": () => viewport.fit(),
    n: () => editor.step(1),
    p: () => editor.step(-1),
  }[key.toLowerCase()];
}

function editAction({ key, shiftKey, repeat }: KeyboardEvent, editor: Editor): Action {
  const { selected } = editor;
  if (key.toLowerCase() === "a") return () => repeat || editor.add();
  if (!selected) return undefined;
  if (key === "Delete" || key === "Backspace") return editor.remove;
  if (key.toLowerCase() === "r")
    return () => editor.change({ angle: selected.angle + (shiftKey ? -TURN : TURN) }, repeat);
  if (!(key in ARROWS)) return undefined;
  const [dx, dy] = ARROWS[key].map((step) => step * (shiftKey ? SHIFTED_STEP : 1));
  return () => editor.change({ x: selected.x + dx, y: selected.y + dy }, repeat);
}

function actionOf(event: KeyboardEvent, viewport: Viewport, editor: Editor): Action {
  if (event.ctrlKey || event.metaKey || event.altKey)
    return editor.enabled && event.key === "z" ? editor.undo : undefined;
  return (editor.enabled && editAction(event, editor)) || viewAction(event, viewport, editor);
}

/** Makes the drawing answer to keys while it has the focus. */
export function followKeys(drawing: SVGSVGElement, viewport: Viewport, editor: Editor): void {
  drawing.addEventListener("keydown", (event) => {
    const action = actionOf(event, viewport, editor);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
