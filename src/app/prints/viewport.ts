import { clamp } from "../../core/summary.js";
import type { Point } from "../../core/types.js";

/** A rectangle in a print's pixels. */
export interface Box extends Point {
  width: number;
  height: number;
}

/** Which part of a print a drawing shows. Points on the screen are in a pointer event's client coordinates. */
export interface Viewport {
  /** The pixels of the print in one of the screen. */
  readonly unit: number;
  readonly centre: Point;
  readonly zoomed: boolean;
  /** Shows the whole of a new print, or with no box of the same one. */
  fit(box?: Box): void;
  /** Keeps the point of the screen in place; by default, the centre. */
  zoom(factor: number, about?: Point): void;
  /** Moves the print by so many pixels of the screen. */
  pan(dx: number, dy: number): void;
  /** Centres the point of the print if it is out of sight. */
  reveal(point: Point): void;
  toPrint(screen: Point): Point;
}

// A few ridges then fill the drawing.
const MOST_ZOOM = 16;

/** Keeps the drawing's viewBox, and calls `onChange` whenever that changes. */
export function createViewport(drawing: SVGSVGElement, onChange: () => void): Viewport {
  let whole: Box = { x: 0, y: 0, width: 1, height: 1 };
  let magnification = 1;
  let shown = whole;
  let unit = 1;
  const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

  function centreOn(centre: Point): void {
    const screen = drawing.getBoundingClientRect();
    if (screen.width === 0) return;
    unit = Math.max(whole.width / screen.width, whole.height / screen.height) / magnification;
    const [width, height] = [unit * screen.width, unit * screen.height];
    // The print may not be dragged out of sight, and is centred along a side on which all of it fits.
    const start = (middle: number, size: number, from: number, room: number): number =>
      size >= room ? from + (room - size) / 2 : clamp(middle - size / 2, from, from + room - size);
    const [x, y] = [start(centre.x, width, whole.x, whole.width), start(centre.y, height, whole.y, whole.height)];
    shown = { x, y, width, height };
    drawing.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    drawing.classList.toggle("zoomed", magnification > 1);
    onChange();
  }

  function toPrint({ x, y }: Point): Point {
    const { left, top } = drawing.getBoundingClientRect();
    return { x: shown.x + unit * (x - left), y: shown.y + unit * (y - top) };
  }

  new ResizeObserver(() => centreOn(centreOf(shown))).observe(drawing);

  return {
    get unit() {
      return unit;
    },
    get centre() {
      return centreOf(shown);
    },
    get zoomed() {
      return magnification > 1;
    },
    fit(box = whole) {
      whole = box;
      magnification = 1;
      centreOn(centreOf(box));
    },
    zoom(factor, about) {
      const centre = centreOf(shown);
      const fixed = about ? toPrint(about) : centre;
      const next = clamp(magnification * factor, 1, MOST_ZOOM);
      const shrink = magnification / next;
      magnification = next;
      centreOn({ x: fixed.x + shrink * (centre.x - fixed.x), y: fixed.y + shrink * (centre.y - fixed.y) });
    },
    pan(dx, dy) {
      const { x, y } = centreOf(shown);
      centreOn({ x: x - unit * dx, y: y - unit * dy });
    },
    reveal(point) {
      const { x, y } = centreOf(shown);
      if (Math.abs(point.x - x) > shown.width / 2 || Math.abs(point.y - y) > shown.height / 2) centreOn(point);
    },
    toPrint,
  };
}
