import { fileName, marksOf, personOf } from "../../case/exhibits.js";
import { fixingOf } from "../../case/steps.js";
import { blindMarkup } from "../../case/work/exhibits.js";
import { fixing } from "../../case/work/markup.js";
import { formatCounted } from "../../core/format.js";
import type { TemplateFormat } from "../../io/templates/write.js";
import { button, fill, group, h, liveWords, onChange, type Part, shownIf } from "../ui/dom.js";
import { fileButton, menu } from "../ui/fields.js";
import { problem } from "../ui/messages.js";
import { createAdjustments } from "./adjustments.js";
import { captionOf } from "./caption.js";
import { createChoosers } from "./choosers.js";
import { createMinutiaForm, createRulerForm } from "./inspector.js";
import type { Intake } from "./intake.js";
import { createReadingFields } from "./reading.js";
import type { Saving } from "./saving.js";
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
function createFixing({ bench, slot, editor, focus }: Viewer): Part {
  const fix = button("Fix the analysis", () => {
    editor.act(fixing);
    focus();
  });
  const status = h("span", { class: "badge" });
  function render(): void {
    const { fix: step, isBlind, unseen, later } = fixingOf(bench.held.steps ?? [], slot.exhibit);
    const changes = unseen.length + later.length;
    fix.hidden = !!step || !slot.found;
    fix.classList.toggle("primary", isBlind);
    status.hidden = !step || !slot.exhibit;
    status.textContent = changes === 0 ? "Fixed" : `Fixed · ${formatCounted(changes, "later change")}`;
  }
  return { element: h("span", {}, fix, status), render };
}

function exportFields(onExport: (format: TemplateFormat) => void): HTMLElement {
  let format = EXPORTS[0][0];
  const choose = (chosen: TemplateFormat): void => {
    format = chosen;
  };
  const press = button("Export the minutiae", () => onExport(format));
  return h("div", { class: "fields" }, menu("Format of the template", EXPORTS, format, choose), press);
}

/** One of the two prints, with all its controls. */
export function createPane(viewer: Viewer, intake: Intake, saving: Saving): Part {
  const { bench, slot } = viewer;
  const { side } = slot;
  const [title, meaning] = TITLES[side];
  const chooser = (label: string, attributes = {}): HTMLElement =>
    fileButton(label, (files) => intake.take(files, side), { multiple: true, ...attributes });
  const isReplaceable = (): boolean =>
    !!slot.exhibit && !blindMarkup(bench.held) && !personOf(bench.held, slot.exhibit);
  const head = group(h("div", { class: "head" }, h("h2", {}, title)), [
    liveWords(h("span", { class: "name" }), () => (slot.exhibit ? fileName(slot.exhibit.name) : meaning)),
    ...(side === "mark" ? [createFixing(viewer)] : []),
    shownIf(isReplaceable, chooser("Replace", { class: "quiet", "aria-label": `Replace the ${side}` })),
  ]);
  const isUnfixed = (): boolean => marksOf(bench.held).some((mark) => !fixingOf(bench.held.steps ?? [], mark).fix);
  const invitation = h(
    "p",
    {},
    side === "mark" ? "Drop the mark here" : "Drop a print, a person's prints or a gallery here",
  );
  const empty = group(h("div", { class: "dropzone" }, invitation, chooser(`Choose the ${side}`)), [
    shownIf(() => side === "print" && isUnfixed(), h("p", { class: "note" }, FIRST_THE_MARK)),
  ]);
  const caption = liveWords(h("p", { class: "caption", "aria-live": "polite" }), () => captionOf(viewer));
  const trouble = h("div");
  const tell = onChange(() => fill(trouble, slot.problem !== undefined && problem(slot.problem)));
  const settings = group(h("details", {}, h("summary", {}, "Resolution, ridges and export")), [
    createReadingFields(viewer),
    shownIf(
      () => slot.found,
      exportFields((format) => saving.saveMinutiae(side, format)),
    ),
  ]);
  const work = group(h("div"), [
    { ...caption, element: h("div", {}, viewer.element, h("div", { class: "under" }, caption.element, viewer.zoom)) },
    // A problem comes and goes as minutiae are marked, so it stands where it cannot move the image.
    { element: trouble, render: () => tell(slot.problem) },
    createRulerForm(viewer),
    createMinutiaForm(viewer),
    createAdjustments(viewer),
    settings,
  ]);
  const { element, render } = group(h("section", { class: "card pane", "aria-label": title }), [
    head,
    createChoosers(viewer, intake),
    shownIf(() => !slot.exhibit, empty),
    shownIf(() => slot.exhibit, work),
  ]);
  return {
    element,
    render() {
      const hadFocus = element.contains(document.activeElement);
      render();
      if (hadFocus && slot.exhibit && !document.activeElement?.checkVisibility()) viewer.focus();
    },
  };
}
