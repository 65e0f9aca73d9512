import { MODEL_DPI } from "../../core/units.js";
import { button, type Child, fill, h, svg } from "../ui/dom.js";
import type { Layers } from "../worker/layers.js";
import type { OpenedPrint } from "../worker/prints.js";
import { createEditor, type Editor, type EditorHost, extentOf } from "./editor.js";
import { glyph } from "./glyphs.js";
import { followKeys, ZOOM_STEP } from "./keys.js";
import { followPointers } from "./pointer.js";
import type { Slot } from "./slot.js";
import { createViewport } from "./viewport.js";

/** What the user has chosen to see, on both prints. */
export interface Display {
  layer?: keyof Layers;
  minutiae: boolean;
  characteristic: boolean;
  editing: boolean;
  /** The pair of the selected minutia, which is marked on the other print too. */
  pair?: number;
}

/** A print that can be zoomed, panned and edited. */
export interface Viewer {
  element: HTMLElement;
  editor: Editor;
  render(): void;
}

// On a large print or a small screen, glyphs shrink with the print from this scale on, so as not to hide the ridges.
const LARGEST_GLYPH = 1.2;

function backdrop(slot: Slot, layer: Display["layer"]): Child {
  const { picture, layers } = slot.opened ?? {};
  const box = { ...extentOf(slot), preserveAspectRatio: "none" };
  if (!picture) return svg("rect", { class: "paper", ...box });
  const overlay = layer && layers?.[layer];
  const image = svg("image", { class: overlay && "faded", href: picture, ...box });
  if (!overlay) return image;
  if (layer === "orientation") return [image, svg("path", { class: "layer flow", d: overlay })];
  return [image, svg("image", { class: "layer heat", href: overlay, ...box })];
}

/** The viewer of one slot. */
export function createViewer(slot: Slot, display: Display, host: EditorHost): Viewer {
  const [under, over] = [svg("g"), svg("g")];
  const label = `The ${slot.side}. N selects the next minutia, plus and minus zoom, and the arrows pan.`;
  const drawing = svg("svg", { class: "drawing", tabindex: 0, role: "application", "aria-label": label }, under, over);
  const viewport = createViewport(drawing, drawMinutiae);
  const editor = createEditor(slot, viewport, host);
  followPointers(drawing, viewport, editor);
  followKeys(drawing, viewport, editor);
  let drawn: { opened?: OpenedPrint; layer?: Display["layer"] } = {};

  function drawMinutiae(): void {
    const smallUnit = Math.min(viewport.unit, (LARGEST_GLYPH * (slot.opened?.template.dpi ?? MODEL_DPI)) / MODEL_DPI);
    const glyphs = slot.edits.minutiae.map((minutia, index) => {
      const { pair, pCharacteristic } = slot.findings.get(minutia) ?? {};
      const selected = index === slot.selected;
      return glyph(minutia, selected ? viewport.unit : smallUnit, {
        pair,
        pCharacteristic: display.characteristic ? pCharacteristic : undefined,
        marked: selected || (pair !== undefined && pair === display.pair),
        turnable: selected && display.editing,
      });
    });
    fill(over, (display.minutiae || display.editing) && glyphs);
  }

  function render(): void {
    const { opened } = slot;
    if (opened !== drawn.opened || display.layer !== drawn.layer) fill(under, backdrop(slot, display.layer));
    if (opened !== drawn.opened) viewport.fit(extentOf(slot));
    drawn = { opened, layer: display.layer };
    drawing.classList.toggle("editing", display.editing);
    drawMinutiae();
  }

  const zoomButtons = [
    button("+", () => viewport.zoom(ZOOM_STEP), { "aria-label": `Zoom in on the ${slot.side}` }),
    button("−", () => viewport.zoom(1 / ZOOM_STEP), { "aria-label": `Zoom out of the ${slot.side}` }),
    button("Fit", () => viewport.fit(), { "aria-label": `Fit the whole ${slot.side}` }),
  ];
  return { element: h("div", { class: "viewer" }, drawing, h("div", { class: "zoom" }, zoomButtons)), editor, render };
}
