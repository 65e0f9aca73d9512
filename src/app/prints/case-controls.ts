// The buttons that save and open a case, and the form that heads its report.
import type { CaseDetails } from "../../case/types.js";
import { formatTime } from "../../report/comparison/subject.js";
import { button, fill, h, type Part, setText } from "../ui/dom.js";
import { fileButton, labelled, tick } from "../ui/fields.js";
import { isUnsaved } from "./casework.js";
import type { Saving } from "./saving.js";
import type { Workbench } from "./workbench.js";

const LABELS: Record<keyof CaseDetails, string> = {
  number: "Case number",
  examiner: "Examiner",
  verifier: "Verifier",
  population: "Relevant population",
  markExhibit: "Mark's exhibit",
  printExhibit: "Print's exhibit",
  date: "Date of the report",
  notes: "Notes",
};
// With these, the report still fits on its four pages.
const LONGEST_LINE = 100;
const LONGEST_NOTES = 1000;

/** `actions` stays in view beside the result; `details` follows it. */
export function createCaseControls(
  bench: Workbench,
  saving: Saving,
  onNew: () => void,
): Record<"actions" | "details", Part> {
  const appendix = tick("Add the appendix to the report", false, () => {});
  const hasAppendix = (): boolean => (appendix.control as HTMLInputElement).checked;
  const status = h("span", { class: "name" });
  const report = button("Download the report", () => saving.saveReport(hasAppendix()));
  const json = button("Download the JSON", saving.saveJson);
  const open = fileButton("Open", (files) => bench.take(files), { class: "quiet", "aria-label": "Open a case" });
  const actions = h(
    "section",
    { class: "card case", "aria-label": "Case" },
    h(
      "div",
      { class: "head" },
      h("h2", {}, "Case"),
      status,
      open,
      button("New", onNew, { class: "quiet", "aria-label": "New case" }),
    ),
    h("div", { class: "row" }, button("Save the case", saving.saveCase, { class: "primary" }), report),
    saving.output,
  );

  const inputs = (Object.keys(LABELS) as (keyof CaseDetails)[]).map((key) => {
    // The browser must not remember what is typed here.
    const input =
      key === "notes"
        ? h("textarea", { autocomplete: "off", spellcheck: "false", maxlength: LONGEST_NOTES, rows: 3 })
        : h("input", {
            type: "text",
            autocomplete: "off",
            maxlength: LONGEST_LINE,
            placeholder: key === "date" && "today",
          });
    input.addEventListener("input", () => {
      bench.work.details = { ...bench.work.details, [key]: input.value.trim() || undefined };
      bench.work.revision++;
      renderActions();
    });
    return { key, input };
  });
  const fields = h(
    "div",
    { class: "fields" },
    inputs.map(({ key, input }) => labelled(LABELS[key], input)),
  );
  const [stepCount, stepList] = [h("summary"), h("ol")];
  const steps = h("details", {}, stepCount, stepList);
  steps.addEventListener("toggle", renderDetails);
  const details = h(
    "section",
    { class: "card", "aria-label": "For the report" },
    h("h2", {}, "For the report"),
    fields,
    appendix,
    steps,
    h("div", { class: "row" }, json),
  );

  function renderActions(): void {
    const { work, comparison } = bench;
    setText(status, [work.details.number, isUnsaved(work) && "not saved"].filter(Boolean).join(" · "));
    report.ariaDisabled = json.ariaDisabled = String(!comparison);
  }

  function renderDetails(): void {
    const { work } = bench;
    for (const { key, input } of inputs)
      if (input.value.trim() !== (work.details[key] ?? "")) input.value = work.details[key] ?? "";
    setText(stepCount, `The steps so far (${work.steps.length})`);
    const items =
      steps.open && work.steps.map(({ time, side, text }) => h("li", {}, `${formatTime(time)}, ${side}: ${text}`));
    fill(stepList, items);
  }

  return { actions: { element: actions, render: renderActions }, details: { element: details, render: renderDetails } };
}
