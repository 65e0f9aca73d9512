import { fixingOf } from "../../case/steps.js";
import type { Side } from "../../evidence/match/scale.js";
import type { TemplateFormat } from "../../io/templates/write.js";
import { button, type Child, fill, h, keepingFocus, type Part, setText } from "../ui/dom.js";
import { fileButton, menu } from "../ui/fields.js";
import { problem } from "../ui/messages.js";
import { createAdjustments } from "./adjustments.js";
import { captionOf } from "./caption.js";
import { fixAnalysis } from "./casework.js";
import { createMinutiaForm, createRulerForm } from "./inspector.js";
import { choosers, readingFields } from "./reading.js";
import { settledAnalysis } from "./slot.js";
import type { Viewer } from "./viewer.js";

const TITLES = { mark: ["Mark", "the questioned print"], print: ["Print", "the known print"] };
const FIRST_THE_MARK =
  "Analyse the mark first, and fix that analysis. The report can then say that the print did not sway it.";
const EXPORTS: [TemplateFormat, string][] = [
  ["iso", "ISO 19794-2"],
  ["ansi", "INCITS 378"],
  ["xyt", "xyt"],
  ["csv", "CSV"],
  ["json", "JSON"],
];

/** The button that fixes the mark's analysis, and then the words that say it was. */
function createFixing({ bench, slot, focus }: Viewer): Part {
  const fix = button("Fix the analysis", () => {
    fixAnalysis(bench.work, settledAnalysis(slot));
    bench.update();
    focus();
  });
  const status = h("span", { class: "badge" });
  function render(): void {
    const fixing = fixingOf(bench.work.steps, undefined);
    const { length } = fixing.later;
    fix.hidden = !!fixing.fix || !slot.found;
    fix.classList.toggle("primary", fixing.isBlind);
    status.hidden = !fixing.fix;
    setText(status, length === 0 ? "Fixed" : `Fixed · ${length} later ${length === 1 ? "change" : "changes"}`);
  }
  return { element: h("span", {}, fix, status), render };
}

function exportFields(onExport: (format: TemplateFormat) => void): Child {
  let format = EXPORTS[0][0];
  const choose = (chosen: TemplateFormat): void => {
    format = chosen;
  };
  return [
    menu("Format of the template", EXPORTS, format, choose),
    button("Export the minutiae", () => onExport(format)),
  ];
}

/** One of the two prints, with all its controls. */
export function createPane(viewer: Viewer, onExport: (side: Side, format: TemplateFormat) => void): Part {
  const { bench, slot } = viewer;
  const { side } = slot;
  const [title, meaning] = TITLES[side];
  const chooser = (label: string, attributes = {}): HTMLElement =>
    fileButton(label, (files) => bench.take(files, side), { multiple: true, ...attributes });
  const name = h("span", { class: "name" });
  const replace = chooser("Replace", { class: "quiet", "aria-label": `Replace the ${side}` });
  const advice = h("p", { class: "note" }, FIRST_THE_MARK);
  const invitation = h("p", {}, side === "mark" ? "Drop the mark here" : "Drop the print or a gallery here");
  const empty = h("div", { class: "dropzone" }, invitation, chooser(`Choose the ${side}`), advice);
  const fixing = side === "mark" ? createFixing(viewer) : undefined;
  const parts = [createRulerForm(viewer), createMinutiaForm(viewer), createAdjustments(viewer)];
  const caption = h("p", { class: "caption", "aria-live": "polite" });
  const [trouble, choices, fields] = [h("div"), h("div", { class: "choices" }), h("div", { class: "fields" })];
  const exporting = h(
    "div",
    { class: "fields" },
    exportFields((format) => onExport(side, format)),
  );
  const settings = h("details", {}, h("summary", {}, "Resolution, ridges and export"), fields, exporting);
  const head = h("div", { class: "head" }, h("h2", {}, title), name, fixing?.element, replace);
  const shown = h("div", {}, viewer.element, h("div", { class: "under" }, caption, viewer.zoom));
  const forms = h(
    "div",
    {},
    parts.map(({ element }) => element),
  );
  // A problem comes and goes as minutiae are marked, so it stands where it cannot move the image.
  const element = h(
    "section",
    { class: "card pane", "aria-label": title },
    head,
    choices,
    empty,
    shown,
    trouble,
    forms,
    settings,
  );
  let drawn: { problem?: unknown; controls?: string } = {};

  function render(): void {
    const { exhibit, opened, found } = slot;
    const focusWasInEmpty = empty.contains(document.activeElement);
    name.textContent = name.title = exhibit?.source.file.name ?? meaning;
    replace.hidden = settings.hidden = !exhibit;
    // While a file is being read the viewer stays, blank, and so do the controls: the page does not jump.
    shown.hidden = forms.hidden = !exhibit || (slot.problem !== undefined && !opened);
    empty.hidden = !shown.hidden;
    advice.hidden = side === "mark" || !bench.slots.mark.exhibit || !!fixingOf(bench.work.steps, undefined).fix;
    exporting.hidden = !found;
    if (focusWasInEmpty && empty.hidden) viewer.focus();
    if (slot.problem !== drawn.problem) fill(trouble, slot.problem !== undefined && problem(slot.problem));
    const { edits, ...analysis } = exhibit?.analysis ?? {};
    const controls = JSON.stringify([exhibit?.source.id, analysis, !edits, opened?.key, found?.fingers]);
    if (controls !== drawn.controls) {
      const hadFocus = element.contains(document.activeElement);
      keepingFocus(element, () => {
        fill(choices, choosers(viewer));
        fill(fields, readingFields(viewer));
      });
      if (hadFocus && !element.contains(document.activeElement)) viewer.focus();
    }
    drawn = { problem: slot.problem, controls };
    for (const part of [...parts, fixing]) part?.render();
    setText(caption, captionOf(viewer));
  }

  return { element, render };
}
