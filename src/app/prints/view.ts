import { exhibitsOf } from "../../case/exhibits.js";
import { blindMarkup } from "../../case/work/exhibits.js";
import { begin, isUnsaved, perform, type Sitting } from "../../case/work/sitting.js";
import { createJobRunner } from "../jobs.js";
import { button, fill, group, h, liveWords, onChange, type Part, shownIf } from "../ui/dom.js";
import { fileButton } from "../ui/fields.js";
import { liveTick } from "../ui/live.js";
import { createLink } from "./alignment.js";
import { createCaseControls } from "./case-controls.js";
import { bringUpToDate, resultKey } from "./comparing.js";
import { areMinutiaeShown } from "./editor.js";
import { createGallery } from "./gallery.js";
import { createIntake, type Intake, NEW_CASE } from "./intake.js";
import { createLaboratory, createLaboratoryCard, departuresOf } from "./laboratory.js";
import { createPane } from "./pane.js";
import { createPeopleTable } from "./people.js";
import { createResults } from "./results.js";
import { createSaving } from "./saving.js";
import { emptySlot, follow, minutiaeOf } from "./slot.js";
import { createConclusion, createExhibitsCard } from "./statements.js";
import { createLegend, createToolbar } from "./toolbar.js";
import { createViewer, type Viewer } from "./viewer.js";
import { followingStep, SIDES, shownOf, type Workbench } from "./workbench.js";

/** The part of the page that compares prints. */
export interface PrintsView {
  /** Takes files that were dropped on `target`. */
  take(files: File[], target: Element): void;
}

const WELCOME =
  "Drop the mark, analyse it, and then add the print. Or drop both at once, to see their paired minutiae and the likelihood ratio.";
const FORMATS =
  "PNG, TIFF, JPEG, JPEG 2000, BMP, PGM or WSQ images; ISO, INCITS, xyt or CSV minutiae; ANSI/NIST-ITL files; galleries; saved cases.";

function createWelcome(intake: Intake): HTMLElement {
  const example = button("Try an example", intake.tryExample, { class: "primary" });
  return h(
    "div",
    { class: "welcome" },
    h("h2", {}, "How strong is this fingerprint evidence?"),
    h("p", {}, WELCOME),
    h("p", {}, example, " ", fileButton("Open a saved case", intake.take)),
    h("p", { class: "note" }, FORMATS),
  );
}

/** Fills the container with the view. */
export function createPrintsView(container: HTMLElement): PrintsView {
  let sitting = begin(NEW_CASE);
  // Counts the cases that were begun, since two of them may be alike.
  let cases = 0;
  const bench: Workbench = {
    get sitting() {
      return sitting;
    },
    get held() {
      return sitting.held;
    },
    chosen: {},
    slots: { mark: emptySlot("mark"), print: emptySlot("print") },
    outcome: {},
    tool: "select",
    showsMinutiae: true,
    act: (action) => sit(perform(sitting, action)),
    sit,
    attend(changes) {
      Object.assign(bench, changes);
      update();
    },
    render,
  };
  const runner = createJobRunner();
  const [laboratory, results] = [createLaboratory(bench), createResults()];
  const gallery = createGallery(bench, laboratory);
  const intake = createIntake(bench, laboratory, gallery);
  const saving = createSaving(bench, laboratory, results);
  const services = { bench, laboratory, results, intake };
  const weighAgain = onChange(() => runner.run((job) => bringUpToDate(services, job)));

  function sit(next: Sitting): void {
    if (next.done !== sitting.done && next.done.length + next.undone.length > 0)
      bench.chosen = followingStep(next.held, bench.chosen);
    else if (next.done !== sitting.done) [cases, bench.outcome] = [cases + 1, {}];
    sitting = next;
    results.keepOnly(next.held);
    update();
  }

  function update(): void {
    const shown = shownOf(bench.held, bench.chosen);
    for (const side of SIDES)
      if (follow(bench.slots[side], shown[side])) bench.outcome = { weighing: bench.outcome.weighing };
    weighAgain(resultKey(services), cases);
    render();
  }

  const link = createLink(bench, () => ({ mark: viewers[0], print: viewers[1] }));
  const viewers: Viewer[] = SIDES.map((side) => createViewer(bench, bench.slots[side], () => link.lead(side)));
  const panes = viewers.map((viewer) => createPane(viewer, intake, saving));
  const { actions, details } = createCaseControls(bench, intake, saving);
  const hasExhibits = (): boolean => exhibitsOf(bench.held).length > 0;
  const isStarted = (): boolean => hasExhibits() || sitting.undone.length > 0 || !!bench.held.details;
  const isSighted = (): boolean => !blindMarkup(bench.held);
  const box = (name: string, ...parts: Part[]): Part => group(h("div", { class: name }), parts);
  // On a narrow screen the result is far below the prints, so its first line stays in view.
  const strip = liveWords(h("a", { class: "strip", href: "#result" }), () => bench.outcome.headline ?? "");
  const departures = liveWords(h("p", { class: "notice" }), () => departuresOf(bench.held, laboratory).join(" "));
  const result = group(h("section", { id: "result", class: "card result", "aria-label": "Result" }, runner.output), [
    departures,
    shownIf(
      () => bench.outcome.comparison?.conclusive,
      liveTick(
        "Say how much rests on the markup",
        () => bench.showsSensitivity,
        (showsSensitivity) => bench.attend({ showsSensitivity }),
      ),
    ),
    createConclusion(bench),
  ]);
  const parts = [
    shownIf(() => !isStarted(), createWelcome(intake)),
    shownIf(() => true, intake.output),
    shownIf(isStarted, createToolbar(bench)),
    box(
      "comparison",
      box(
        "prints",
        box("pair", panes[0], shownIf(isSighted, panes[1])),
        shownIf(hasExhibits, createLegend(bench)),
        shownIf(() => bench.outcome.headline && !runner.output.inert, strip),
      ),
      box(
        "aside",
        shownIf(isStarted, actions),
        gallery,
        shownIf(
          () => isSighted() && bench.held.people?.length && bench.outcome.weighing,
          createPeopleTable(bench, () => runner.output.inert),
        ),
        shownIf(hasExhibits, result),
      ),
      box(
        "paperwork",
        shownIf(() => isStarted() && isSighted(), createExhibitsCard(bench, intake)),
        shownIf(() => isStarted() && isSighted(), details),
        createLaboratoryCard(bench, intake.load),
      ),
    ),
  ];

  function render(): void {
    for (const pointed of ["selected", "hovered"] as const) {
      const { side, minutia } = bench[pointed] ?? {};
      if (side && minutia && !(areMinutiaeShown(bench) && minutiaeOf(bench.slots[side]).includes(minutia)))
        bench[pointed] = undefined;
    }
    const hadFocus = container.contains(document.activeElement);
    container.classList.toggle("started", isStarted());
    container.classList.toggle("analysing", hasExhibits() && !bench.slots.print.exhibit);
    for (const part of [...viewers, link, ...parts]) part.render();
    if (hadFocus && !document.activeElement?.checkVisibility())
      (bench.slots.mark.exhibit
        ? viewers[0]
        : container.querySelector<HTMLElement>(isStarted() ? ".dropzone button" : "button")
      )?.focus();
  }

  fill(
    container,
    parts.map(({ element }) => element),
  );
  render();
  runner.warm();
  addEventListener("beforeunload", (event) => isUnsaved(sitting) && event.preventDefault());

  return {
    take: (dropped, target) =>
      intake.take(
        dropped,
        SIDES.find((_, k) => panes[k].element.contains(target)),
      ),
  };
}
