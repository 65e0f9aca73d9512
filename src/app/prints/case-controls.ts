// The buttons that save and open a case, and the form that heads its report.
import type { CaseDetails } from "../../case/types.js";
import { blindMarkup } from "../../case/work/exhibits.js";
import { isUnsaved, perform, signed } from "../../case/work/sitting.js";
import { DETAILS, settingDetail } from "../../case/work/statements.js";
import { stepRows } from "../../report/comparison/subject.js";
import { button, fill, group, h, liveWords, onChange, type Part, shownIf, table } from "../ui/dom.js";
import { fileButton, tick } from "../ui/fields.js";
import { liveText } from "../ui/live.js";
import type { Intake } from "./intake.js";
import type { Saving } from "./saving.js";
import type { Workbench } from "./workbench.js";

/** Whoever signs a case that has no examiner is its examiner. */
function sign(bench: Workbench, name: string | undefined): void {
  const next = signed(bench.sitting, name);
  bench.sit(name && !next.held.details?.examiner ? perform(next, settingDetail("examiner", name)) : next);
}

function createSteps(bench: Workbench): Part {
  const count = liveWords(h("summary"), () => `The steps so far (${bench.held.steps?.length ?? 0})`);
  const list = h("div");
  const element = h("details", {}, count.element, list);
  const redraw = onChange(() => fill(list, element.open && table("Every step", stepRows(bench.held))));
  function render(): void {
    count.render();
    redraw(element.open, bench.held.steps);
  }
  element.addEventListener("toggle", render);
  return { element, render };
}

/** `actions` stays in view beside the result; `details` follows it. */
export function createCaseControls(
  bench: Workbench,
  intake: Intake,
  saving: Saving,
): Record<"actions" | "details", Part> {
  const appendix = tick("Add the appendix to the report", false, () => {});
  const hasAppendix = (): boolean => (appendix.control as HTMLInputElement).checked;
  const status = liveWords(h("span", { class: "name" }), () =>
    [bench.held.details?.number, isUnsaved(bench.sitting) && "not saved"].filter(Boolean).join(" · "),
  );
  const open = fileButton("Open", intake.take, { class: "quiet", "aria-label": "Open a case" });
  const fresh = button("New", intake.newCase, { class: "quiet", "aria-label": "New case" });
  const isSighted = (): boolean => !blindMarkup(bench.held);
  const actions = group(h("section", { class: "card case", "aria-label": "Case" }), [
    { ...status, element: h("div", { class: "head" }, h("h2", {}, "Case"), status.element, open, fresh) },
    shownIf(
      isSighted,
      liveText(
        "Your name",
        () => bench.sitting.by,
        (name) => sign(bench, name),
        { placeholder: "for the record of steps" },
      ),
    ),
    group(h("div", { class: "row" }, button("Save the case", saving.saveCase, { class: "primary" })), [
      shownIf(
        isSighted,
        button("Download the report", () => saving.saveReport(hasAppendix())),
      ),
    ]),
  ]);
  actions.element.append(saving.output);

  const fields = (Object.keys(DETAILS) as (keyof CaseDetails)[]).map((key) =>
    liveText(
      DETAILS[key],
      () => bench.held.details?.[key],
      (value) => bench.act(settingDetail(key, value)),
      {
        eager: true,
        rows: key === "notes" ? 4 : undefined,
        placeholder: key === "date" && "today",
      },
    ),
  );
  // Whoever names the examiner of a case that they began, and has given no name of their own, is that examiner.
  fields[Object.keys(DETAILS).indexOf("examiner")].element.addEventListener("change", () => {
    if (!bench.sitting.by && bench.sitting.inherited === 0) sign(bench, bench.held.details?.examiner);
  });
  const details = group(
    h("section", { class: "card", "aria-label": "For the report" }, h("h2", {}, "For the report")),
    [group(h("div", { class: "fields" }), fields), createSteps(bench)],
  );
  details.element.append(appendix, h("div", { class: "row" }, button("Download the JSON", saving.saveJson)));
  return { actions, details };
}
