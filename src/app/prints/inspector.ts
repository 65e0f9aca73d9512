// The row under a print that belongs to what is in hand: a selected minutia, or a ruler that waits for its length.
import { rulerDpi } from "../../case/edits.js";
import { degreesOf, measuring, rounded } from "../../case/work/markup.js";
import type { Minutia } from "../../core/types.js";
import { button, h, type Part } from "../ui/dom.js";
import { labelled } from "../ui/fields.js";
import { clearSketch } from "./tools.js";
import type { Viewer } from "./viewer.js";

const TYPES: Minutia["type"][] = ["ending", "bifurcation", "other"];
// The resolutions at which an image can be read.
const DPI_RANGE = { least: 100, most: 10_000 };

/** For exact values and for touch. It is updated in place, to keep the focus. */
export function createMinutiaForm({ editor, focus }: Viewer): Part {
  function numberBox(change: (value: number) => Partial<Minutia>): HTMLInputElement {
    const input = h("input", { type: "number", step: "any" });
    input.addEventListener("change", () => {
      if (Number.isFinite(input.valueAsNumber)) editor.change(change(input.valueAsNumber));
      showValues();
    });
    return input;
  }
  const x = numberBox((value) => ({ x: value }));
  const y = numberBox((value) => ({ y: value }));
  const direction = numberBox((degrees) => ({ angle: (degrees * Math.PI) / 180 }));
  const type = h(
    "select",
    { "aria-label": "Type" },
    TYPES.map((name) => h("option", {}, name)),
  );
  type.addEventListener("change", () => editor.change({ type: TYPES[type.selectedIndex] }));
  const remove = button("Delete", () => {
    editor.remove();
    focus();
  });
  const fields = [labelled("x", x), labelled("y", y), labelled("Angle (°)", direction), labelled("Type", type), remove];
  const element = h("fieldset", { class: "values", "aria-label": "The selected minutia" }, fields);

  let shown: Minutia | undefined;
  function showValues(): void {
    shown = editor.selected;
    if (!shown) return;
    [x.value, y.value] = Object.values(rounded(shown)).map(String);
    direction.value = String(degreesOf(shown.angle));
    type.value = shown.type;
  }

  function render(): void {
    element.hidden = !editor.selected;
    // A result that arrives while a number is being typed must not wipe it.
    if (shown !== editor.selected) showValues();
  }
  return { element, render };
}

export function createRulerForm({ bench, sketch, editor, focus }: Viewer): Part {
  const length = h("input", { type: "number", step: "any", required: true });
  const outcome = h("output");
  const submit = button("Set the scale", setScale, { class: "primary" });
  const element = h("div", { class: "ruler" }, labelled("Distance (mm)", length), submit, outcome);

  function check(): void {
    const dpi = sketch.measured && rulerDpi({ ...sketch.measured, millimetres: length.valueAsNumber });
    const isUsable = dpi !== undefined && dpi >= DPI_RANGE.least && dpi <= DPI_RANGE.most;
    outcome.textContent = Number.isFinite(dpi) ? `${dpi} dpi` : "";
    length.setCustomValidity(
      isUsable
        ? ""
        : `Give the distance in millimetres. It must come to between ${DPI_RANGE.least} and ${DPI_RANGE.most} dpi.`,
    );
  }

  function setScale(): void {
    const { measured } = sketch;
    if (!measured || !length.reportValidity()) return;
    clearSketch(sketch);
    editor.act((hand) => measuring(hand, { ...measured, millimetres: length.valueAsNumber }));
    focus();
  }

  length.addEventListener("input", check);
  length.addEventListener("keydown", ({ key }) => key === "Enter" && setScale());
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    focus();
    bench.attend({ tool: "select" });
  });

  function render(): void {
    const appears = element.hidden && sketch.measured;
    element.hidden = !sketch.measured;
    if (!appears) return;
    length.value = "";
    check();
    length.focus();
  }
  return { element, render };
}
