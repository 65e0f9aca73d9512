import { fill, h, keepingFocus } from "../ui/dom.js";
import { fileButton } from "../ui/fields.js";
import { problem } from "../ui/messages.js";
import type { Reading } from "../worker/prints.js";
import type { EditorHost } from "./editor.js";
import { describeMinutia } from "./edits.js";
import { createInspector } from "./inspector.js";
import { readingFields } from "./reading.js";
import type { Slot } from "./slot.js";
import { createViewer, type Display } from "./viewer.js";

/** What a pane needs of the page around it. */
export interface PaneHost extends EditorHost {
  onFiles(files: File[], slot: Slot): void;
  onReading(reading: Reading, slot: Slot): void;
}

const TITLES = { mark: ["Mark", "the questioned print"], print: ["Print", "the known print"] };

function caption({ opened, edits, selected, findings }: Slot, { layer }: Display): string {
  if (!opened) return "";
  if (selected === undefined) {
    const count = `${edits.minutiae.length} minutiae${edits.edited ? ", edited" : ""}`;
    const lacking = layer && !opened.layers?.[layer] ? ` · no ridges to give the ${layer}` : "";
    return `${count} · ${Math.round(opened.template.dpi)} dpi${lacking}`;
  }
  const minutia = edits.minutiae[selected];
  const { pair, pCharacteristic } = findings.get(minutia) ?? {};
  const chance =
    pCharacteristic === undefined ? "" : ` · characteristic with probability ${pCharacteristic.toFixed(2)}`;
  return `${pair === undefined ? "Unpaired" : `Pair ${pair}`}: ${describeMinutia(minutia)}${chance}`;
}

/** One of the two prints, with all its controls. */
export function createPane(slot: Slot, display: Display, host: PaneHost): { element: HTMLElement; render(): void } {
  const [title, meaning] = TITLES[slot.side];
  const chooser = (label: string, attributes = {}): HTMLElement =>
    fileButton(label, (files) => host.onFiles(files, slot), { multiple: true, ...attributes });
  const name = h("span", { class: "name" });
  const replace = chooser("Replace", { class: "quiet", "aria-label": `Replace the ${slot.side}` });
  const empty = h(
    "div",
    { class: "dropzone" },
    h("p", {}, `Drop the ${slot.side} here`),
    chooser(`Choose the ${slot.side}`),
  );
  const viewer = createViewer(slot, display, host);
  const inspector = createInspector(slot, viewer.editor);
  const facts = h("p", { class: "caption", "aria-live": "polite" });
  const trouble = h("div");
  const fields = h("div", { class: "fields" });
  const note = h("p", { class: "note" }, "A change here reads the file again, and drops any edits.");
  const settings = h("details", {}, h("summary", {}, "How the file is read"), fields, note);
  const head = h("div", { class: "head" }, h("h2", {}, title), name, replace);
  const parts = [head, empty, viewer.element, facts, trouble, inspector.element, settings];
  let drawn: Partial<Slot> = {};

  function renderSettings(): void {
    keepingFocus(fields, () =>
      fill(
        fields,
        readingFields(slot, (reading) => host.onReading(reading, slot)),
      ),
    );
    if (slot.opened && slot.opened.prints.length > 1) settings.open = true;
  }

  function render(): void {
    name.textContent = name.title = slot.file?.name ?? meaning;
    replace.hidden = settings.hidden = !slot.file;
    const settled = slot.opened !== undefined || slot.problem !== undefined;
    // While a file is being read the viewer stays, blank, and so do the controls: the page does not jump.
    viewer.element.hidden = !slot.file || (settled && !slot.opened);
    empty.hidden = !viewer.element.hidden;
    const words = caption(slot, display);
    // Setting the same words again would have a screen reader repeat them.
    if (facts.textContent !== words) facts.textContent = words;
    if (slot.problem !== drawn.problem) fill(trouble, slot.problem !== undefined && problem(slot.problem));
    if (slot.file !== drawn.file || (settled && (slot.opened !== drawn.opened || !slot.opened))) renderSettings();
    drawn = { ...slot };
    viewer.render();
    inspector.render();
  }

  return { element: h("section", { class: "card pane", "aria-label": title }, parts), render };
}
