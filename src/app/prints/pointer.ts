// Mouse, pen and touch on a print: select, pan, pinch and wheel, and when editing move, turn and add.
import type { Point } from "../../core/types.js";
import type { Editor } from "./editor.js";
import { handleOf } from "./glyphs.js";
import type { Viewport } from "./viewport.js";

// In pixels of the screen: how near a press must be to take a minutia, and how far it may slip and still be a click.
const REACH = { mouse: 12, touch: 22 };
const SLIP = 3;
// One notch of a wheel, 100 pixels, then zooms by a fifth. A wheel that counts in lines gives 3 a notch.
const ZOOM_PER_PIXEL = 0.002;
const PIXELS_IN_A_LINE = 33;

type Drag = (to: Point, from: Point, continued: boolean) => void;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
const placeOf = ({ clientX, clientY }: MouseEvent): Point => ({ x: clientX, y: clientY });

function nearest(points: readonly Point[], to: Point, reach: number): number | undefined {
  const distances = points.map((point) => distance(point, to));
  const least = Math.min(...distances);
  return least <= reach ? distances.indexOf(least) : undefined;
}

/** Selects what was pressed, and returns what dragging from there does. */
function press(event: PointerEvent, viewport: Viewport, editor: Editor): Drag {
  const at = viewport.toPrint(placeOf(event));
  const reach = viewport.unit * (event.pointerType === "touch" ? REACH.touch : REACH.mouse);
  const turned = editor.enabled ? editor.selected : undefined;
  if (turned && distance(handleOf(turned, viewport.unit), at) <= reach) {
    return (to, _from, continued) => {
      const { x, y } = viewport.toPrint(to);
      const degrees = Math.round((180 / Math.PI) * Math.atan2(turned.y - y, x - turned.x));
      editor.change({ angle: (degrees * Math.PI) / 180 }, continued);
    };
  }
  editor.select(nearest(editor.minutiae, at, reach));
  const moved = editor.enabled ? editor.selected : undefined;
  if (!moved) return (to, from) => viewport.pan(to.x - from.x, to.y - from.y);
  return (to, _from, continued) => {
    const { x, y } = viewport.toPrint(to);
    editor.change({ x: moved.x + x - at.x, y: moved.y + y - at.y }, continued);
  };
}

/** Makes the drawing answer to pointers. */
export function followPointers(drawing: SVGSVGElement, viewport: Viewport, editor: Editor): void {
  const pointers = new Map<number, Point>();
  let drag: Drag | undefined;
  let dragging = false;

  drawing.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    drawing.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    drag = pointers.size === 1 ? press(event, viewport, editor) : undefined;
    dragging = false;
  });

  drawing.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), placeOf(event)];
    if (!from || (drag && !dragging && distance(from, to) < SLIP)) return;
    const other = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    if (other) viewport.zoom(distance(to, other) / (distance(from, other) || 1), other);
    else drag?.(to, from, dragging);
    dragging = true;
  });

  for (const end of ["pointerup", "pointercancel"] as const) {
    drawing.addEventListener(end, ({ pointerId }) => pointers.delete(pointerId));
  }

  drawing.addEventListener("dblclick", (event) => {
    if (!editor.enabled) viewport.zoom(2, placeOf(event));
    else if (!editor.selected) editor.add(viewport.toPrint(placeOf(event)));
  });

  const onWheel = (event: WheelEvent): void => {
    // With nothing to zoom out of, the wheel scrolls the page.
    if (event.deltaY >= 0 && !viewport.zoomed) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_LINE);
    viewport.zoom(Math.exp(-ZOOM_PER_PIXEL * pixels), placeOf(event));
  };
  drawing.addEventListener("wheel", onWheel, { passive: false });
}
