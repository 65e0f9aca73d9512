import { boundsOf, cornersOf } from "../../core/plane.js";
import type { Comparison } from "../../evidence/comparison.js";
import { ridgePaths } from "../../report/evidence/ridge-grid.js";
import { button, type Child, fill, h, onChange, svg } from "../ui/dom.js";
import type { Picture } from "../worker/layers.js";
import { createEditor, extentOf } from "./editor.js";
import { followKeys, ZOOM_STEP } from "./keys.js";
import { cornersOfRegion, drawOverlay } from "./overlay.js";
import { followPointers } from "./pointer.js";
import type { Slot } from "./slot.js";
import { type Controls, clearSketch } from "./tools.js";
import { createViewport } from "./viewport.js";
import type { Workbench } from "./workbench.js";

/** A print that can be zoomed, panned and worked on. */
export interface Viewer extends Controls {
  element: HTMLElement;
  /** The buttons that zoom. */
  zoom: HTMLElement;
  focus(): void;
  render(): void;
  /** Fits the print as the examiner had turned it. */
  reset(): void;
}

// The share of a region's width that is shown round it.
const REGION_MARGIN = 0.04;

const imageOf = ({ href, x, y, width, height }: Picture, kind?: string): SVGElement =>
  svg("image", { class: kind, href, x, y, width, height, preserveAspectRatio: "none" });

function backdrop(slot: Slot, layer: Slot["layer"]): Child {
  const { opened, found } = slot;
  if (!opened?.picture) return svg("rect", { class: "paper", ...extentOf(slot) });
  const faded = layer?.drawing && layer.name !== "enhanced" ? "faded" : undefined;
  return [
    svg(
      "g",
      { class: faded },
      [opened.picture, ...(found?.pictures ?? [])].map((picture) => imageOf(picture)),
    ),
    layer?.drawing && layer.name === "enhanced" && imageOf({ ...opened.picture, href: layer.drawing }),
  ];
}

/** A layer whose colours mean something, and so stays clear of the contrast and the inversion. */
function chart({ opened }: Slot, layer: Slot["layer"]): Child {
  if (!opened?.picture || !layer?.drawing || layer.name === "enhanced") return false;
  if (layer.name === "orientation") return svg("path", { class: "flow", d: layer.drawing });
  return imageOf({ ...(layer.covers ?? opened.picture), href: layer.drawing }, "heat");
}

/** Where the ridges of the mark agree with the print's. */
function agreement(comparison: Comparison | undefined): Child {
  if (!comparison?.ridges?.grid) return false;
  const { mirrored, width } = comparison.mark;
  const { agree, disagree } = ridgePaths(comparison.ridges.grid);
  const transform = mirrored ? `matrix(-1 0 0 1 ${width - 1} 0)` : undefined;
  return svg(
    "g",
    { class: "agreement", transform },
    svg("path", { class: "agree", d: agree }),
    svg("path", { d: disagree }),
  );
}

/** The viewer of one slot. `onMove` hears of each change of view that it makes itself. */
export function createViewer(bench: Workbench, slot: Slot, onMove: () => void): Viewer {
  const { side } = slot;
  const [pictures, charts, overlay] = [svg("g"), svg("g"), svg("g")];
  const under = svg("svg", { class: "backdrop", "aria-hidden": "true" }, pictures);
  const label = `The ${side}. N selects the next minutia, plus and minus zoom, and the arrows pan. With a tool in hand, the arrows move a crosshair and Enter gives the point.`;
  const drawing = svg(
    "svg",
    { class: "drawing", tabindex: 0, role: "application", "aria-label": label },
    charts,
    overlay,
  );
  const viewport = createViewport(drawing, { extent: () => extentOf(slot), onDraw: draw, onMove });
  const controls: Controls = {
    bench,
    slot,
    viewport,
    editor: createEditor(bench, slot),
    sketch: { points: [] },
    draw,
    fit,
  };
  followPointers(drawing, controls);
  followKeys(drawing, controls);

  const move = onChange(() => {
    for (const group of [pictures, charts]) group.setAttribute("transform", viewport.projection.transform);
  });

  function draw(): void {
    move(viewport.projection.transform);
    drawing.classList.toggle("zoomed", viewport.zoomed);
    fill(overlay, drawOverlay(controls));
  }

  function fit(rotation = viewport.camera.rotation): void {
    const { region, mirror } = slot.exhibit?.analysis ?? {};
    const corners = region && cornersOfRegion(region);
    const margin = corners ? REGION_MARGIN * boundsOf(corners).width : 0;
    const points = corners?.flatMap((corner) => cornersOf(boundsOf([corner], margin)));
    viewport.fit(points, { rotation, mirrored: mirror });
  }

  const reset = (): void => fit(slot.exhibit?.display?.rotation ?? 0);
  const shownLayer = (): Slot["layer"] => (slot.layer?.name === bench.layer ? slot.layer : undefined);
  const agreeing = (): Comparison | undefined =>
    side === "mark" && bench.layer === "agreement" ? bench.outcome.comparison : undefined;
  const repaint = onChange(() => {
    fill(pictures, backdrop(slot, shownLayer()));
    fill(charts, chart(slot, shownLayer()), agreement(agreeing()));
  });
  const refit = onChange(reset);
  const turn = onChange(() => viewport.turnTo(slot.exhibit?.display?.rotation ?? 0));
  const giveUp = onChange(() => clearSketch(controls.sketch));
  const forgetCursor = onChange(() => {
    controls.sketch.cursor = undefined;
  });
  const whole = button("All", () => viewport.fit(), { "aria-label": `All of the ${side}` });

  function render(): void {
    const { opened, found, exhibit } = slot;
    const { region, mirror } = exhibit?.analysis ?? {};
    // A template takes its size from its minutiae.
    const shape = opened?.picture ?? found;
    repaint(shape, found?.pictures[0] && found, shownLayer(), agreeing());
    giveUp(bench.tool, opened);
    forgetCursor(opened, region);
    turn(exhibit?.display?.rotation ?? 0);
    refit(opened, !shape, region, mirror);
    const { inverted, contrast = 1, brightness = 1 } = exhibit?.display ?? {};
    const isPlain = !inverted && contrast === 1 && brightness === 1;
    under.style.filter = isPlain ? "" : `brightness(${brightness}) contrast(${contrast}) invert(${inverted ? 1 : 0})`;
    drawing.classList.toggle("working", bench.tool !== "select" || controls.editor.selected !== undefined);
    whole.hidden = !region;
    draw();
  }

  const zoomButtons = [
    button("+", () => viewport.zoom(ZOOM_STEP), { "aria-label": `Zoom in on the ${side}` }),
    button("−", () => viewport.zoom(1 / ZOOM_STEP), { "aria-label": `Zoom out of the ${side}` }),
    button("Fit", () => fit(), { "aria-label": `Fit the ${side}` }),
    whole,
  ];
  const element = h("div", { class: "viewer" }, under, drawing);
  const zoom = h("div", { class: "zoom" }, zoomButtons);
  return { ...controls, element, zoom, render, reset, focus: () => drawing.focus({ preventScroll: true }) };
}
