import { HEAT_SCALES, type HeatScale, RAMP } from "../heat.js";
import { type Child, fill, h, svg, table } from "../ui/dom.js";
import { switcher, tick } from "../ui/fields.js";
import { newMinutia } from "./edits.js";
import { type GlyphState, glyph } from "./glyphs.js";
import { KEY_HELP } from "./keys.js";
import type { Display } from "./viewer.js";

const LAYERS = [
  [undefined, "Plain"],
  ["orientation", "Orientation"],
  ["frequency", "Frequency"],
  ["intensity", "Intensity"],
] as const;

const MEANINGS = {
  orientation: "The strokes follow the flow of the ridges.",
  frequency: "How closely the ridges lie.",
  intensity: "Where the flow and spacing of the ridges make minutiae necessary.",
  characteristic:
    "Characteristic: not made necessary by the ridge flow. The larger the disc, the more probably so. No disc: not assessed.",
  editing: "Drag a minutia to move it, and its handle to turn it. Double-click to add one.",
};

function sample(state: GlyphState, meaning: string): HTMLElement {
  const drawing = svg("svg", { class: "sample", viewBox: "-22 -16 42 32", "aria-hidden": "true" });
  fill(drawing, glyph(newMinutia(0, 0), 1, state));
  return h("li", {}, drawing, meaning);
}

function ramp({ from, to, unit }: HeatScale): Child {
  const bar = h("span", { class: "ramp", role: "img", "aria-label": "from dark to light" });
  bar.style.backgroundImage = `linear-gradient(to right, ${RAMP.map((colour) => `rgb(${colour})`)})`;
  return h("span", { class: "range" }, String(from), bar, `${to} ${unit}`);
}

function legendOf({ layer, minutiae, characteristic, editing }: Display): Child {
  return [
    (minutiae || editing) && [
      sample({ pair: 1 }, "Paired, by number"),
      sample({}, "No partner"),
      characteristic && sample({ pCharacteristic: 0.9 }, MEANINGS.characteristic),
    ],
    layer && h("li", { class: "wide" }, layer !== "orientation" && ramp(HEAT_SCALES[layer]), MEANINGS[layer]),
    editing && h("li", { class: "wide" }, MEANINGS.editing),
  ];
}

/** The controls of what both prints show, and the legend that explains it. They change `display` in place. */
export function createToolbar(display: Display, onChange: () => void): { toolbar: HTMLElement; legend: HTMLElement } {
  const entries = h("ul", { "aria-label": "Legend" }, legendOf(display));
  function set(changes: Partial<Display>): void {
    Object.assign(display, changes);
    fill(entries, legendOf(display));
    onChange();
  }
  const toolbar = h(
    "div",
    { class: "toolbar" },
    switcher("Layer", LAYERS, (layer) => set({ layer })),
    tick("Minutiae", display.minutiae, (minutiae) => set({ minutiae })),
    tick("Characteristic", display.characteristic, (characteristic) => set({ characteristic })),
    tick("Edit minutiae", display.editing, (editing) => set({ editing })),
  );
  const help = h("details", {}, h("summary", {}, "Pointer and keys"), table("On a print", KEY_HELP));
  return { toolbar, legend: h("div", { class: "legend" }, entries, help) };
}
