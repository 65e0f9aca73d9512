import { redo, undo } from "../../case/work/sitting.js";
import { askingCharacteristic } from "../../case/work/statements.js";
import type { Minutia } from "../../core/types.js";
import { RIDGES_EXPLAINED } from "../../report/evidence/ridge-grid.js";
import { HEAT_SCALES, type HeatScale, RAMP } from "../heat.js";
import { button, type Child, fill, h, onChange, type Part, setText, svg, table } from "../ui/dom.js";
import { menu, switcher, tick } from "../ui/fields.js";
import { isAligned } from "./alignment.js";
import { KEY_HELP } from "./keys.js";
import { drawDifference, drawGlyph, type GlyphState } from "./overlay.js";
import { TOOLS } from "./tools.js";
import type { ToolName, Workbench } from "./workbench.js";

const LAYERS: [Workbench["layer"], string][] = [
  [undefined, "Original"],
  ["quality", "Quality"],
  ["enhanced", "Enhanced ridges"],
  ["agreement", "Agreement of ridges"],
  ["orientation", "Orientation"],
  ["frequency", "Frequency"],
  ["intensity", "Intensity"],
];

const MEANINGS: Record<NonNullable<Workbench["layer"]>, string> = {
  agreement: `On the mark, where both are images. ${RIDGES_EXPLAINED}`,
  quality: "How clear the ridges are.",
  enhanced: "The ridges as ridgestat reads them. Across a gap it may guess: check against the original.",
  orientation: "The strokes follow the flow of the ridges.",
  frequency: "How closely the ridges lie.",
  intensity: "Where the flow and spacing of the ridges make minutiae necessary.",
};
const CHARACTERISTIC =
  "Characteristic: not made necessary by the ridge flow. The larger the disc, the more probably so. No disc: not assessed.";

const ENDING = { x: 0, y: 0, angle: 0, type: "ending" } as const;

const sampleOf = (glyph: Child, meaning: string): HTMLElement =>
  h("li", {}, svg("svg", { class: "sample", viewBox: "-15 -15 34 30", "aria-hidden": "true" }, glyph), meaning);

const sample = (type: Minutia["type"], state: GlyphState, meaning: string): HTMLElement =>
  sampleOf(drawGlyph({ ...ENDING, type }, state), meaning);

function ramp({ from, to, unit }: HeatScale): Child {
  const bar = h("span", { class: "ramp", role: "img", "aria-label": "from dark to light" });
  bar.style.backgroundImage = `linear-gradient(to right, ${RAMP.map((colour) => `rgb(${colour})`)})`;
  return h("span", { class: "range" }, String(from), bar, `${to} ${unit}`);
}

function legendOf({ layer, held, outcome }: Workbench): Child {
  const scale = layer === "quality" || layer === "frequency" || layer === "intensity" ? HEAT_SCALES[layer] : undefined;
  return [
    sample("ending", {}, "Ending"),
    sample("bifurcation", {}, "Bifurcation"),
    sample("other", {}, "Either"),
    sample("ending", { role: "paired" }, "Paired, by number"),
    sample("ending", { role: "against" }, "Speaks against one source"),
    outcome.differences && [
      sampleOf(drawDifference(ENDING, true), "Only this examiner's"),
      sampleOf(drawDifference(ENDING, false), "Only the other examiner's"),
    ],
    held.options?.characteristic !== false && sample("ending", { pCharacteristic: 0.9 }, CHARACTERISTIC),
    layer && h("li", { class: "wide" }, scale && ramp(scale), MEANINGS[layer]),
  ];
}

/** What the glyphs and the layer mean, and the table of keys. */
export function createLegend(bench: Workbench): Part {
  const entries = h("ul", { "aria-label": "Legend" });
  const help = h("details", {}, h("summary", {}, "Pointer and keys"), table("On a print", KEY_HELP));
  const redraw = onChange(() => fill(entries, legendOf(bench)));
  return {
    element: h("div", { class: "legend" }, entries, help),
    render: () => redraw(bench.layer, bench.held.options, !bench.outcome.differences),
  };
}

/** The tools, undo and redo, and what both prints show. */
export function createToolbar(bench: Workbench): Part {
  const names = Object.keys(TOOLS) as ToolName[];
  const tools = switcher(
    "Tool",
    names.map((name) => [name, TOOLS[name].label]),
    (tool) => bench.attend({ tool }),
  );
  const travel = (way: typeof undo): void => bench.sit(way(bench.sitting));
  const [back, forward] = [button("Undo", () => travel(undo)), button("Redo", () => travel(redo))];
  const aligned = tick("Aligned", false, (on) => bench.attend({ aligned: on }));
  const characteristic = tick("Characteristic", false, (on) => bench.act(askingCharacteristic(on)));
  const hint = h("p", { class: "hint" });
  const element = h(
    "div",
    { class: "toolbar", role: "group", "aria-label": "Tools" },
    tools,
    h("span", { class: "history" }, back, forward),
    menu("Show", LAYERS, bench.layer, (layer) => bench.attend({ layer })),
    tick("Minutiae", bench.showsMinutiae, (showsMinutiae) => bench.attend({ showsMinutiae })),
    aligned,
    characteristic,
    hint,
  );

  addEventListener("keydown", (event) => {
    const isTyping = (event.target as Element).matches("textarea, input:is([type=text], [type=number])");
    if (isTyping || !element.checkVisibility()) return;
    // A tool is put down from anywhere, not only from a print.
    if (event.key === "Escape" && !event.defaultPrevented && bench.tool !== "select") bench.attend({ tool: "select" });
    if (!(event.ctrlKey || event.metaKey)) return;
    const way = { z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
    if (!way) return;
    event.preventDefault();
    travel(way);
  });

  function render(): void {
    const {
      tool,
      sitting: { done, undone },
      held,
      outcome: { comparison },
    } = bench;
    tools.querySelectorAll("input")[names.indexOf(tool)].checked = true;
    // A disabled button would drop the focus at the last undoing.
    back.ariaDisabled = String(done.length === 0);
    forward.ariaDisabled = String(undone.length === 0);
    [back.title, forward.title] = [done, undone].map((changes) => changes.at(-1)?.step.text ?? "");
    Object.assign(aligned.control as HTMLInputElement, { checked: isAligned(bench), disabled: !comparison });
    (characteristic.control as HTMLInputElement).checked = held.options?.characteristic !== false;
    setText(hint, TOOLS[tool].hint);
  }
  return { element, render };
}
