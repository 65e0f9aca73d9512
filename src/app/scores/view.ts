import type { TablePreview } from "../../io/scores/preview.js";
import { createJobRunner, type Job } from "../jobs.js";
import { button, type Child, fill, h, keepingFocus } from "../ui/dom.js";
import { fileButton } from "../ui/fields.js";
import { announce, warningList } from "../ui/messages.js";
import type { Findings } from "../worker/scores.js";
import type { LoadedTable } from "../worker/tables.js";
import { previewOf, sourceFields } from "./columns.js";
import { createCovariateSection } from "./covariate.js";
import { fileFields } from "./files.js";
import { findingsOf } from "./findings.js";
import { belongsWith, completedLists, guessed, lacking, type Source, scoreFiles, systemCount } from "./source.js";

const WELCOME = "Drop a table of comparison scores to see its ROC, DET, Tippett and calibration plots.";
const FORMATS =
  "CSV, xlsx or JSON, with a column of scores and one that tells genuine pairs from impostor pairs. Or two lists, one of each kind. Several systems' scores for the same pairs can be fused.";

const card = (title: string, content: Child): HTMLElement =>
  h("section", { class: "card", "aria-label": title }, h("h2", {}, title), content);

const NO_PREVIEW: TablePreview = { columns: [], rows: [], chosen: {}, spare: [], sheets: [] };

const notice = (words: string): HTMLElement => h("p", { class: "notice", role: "status" }, words);

/** Fills the container with the part of the page that analyses a table of scores. */
export function createScoresView(container: HTMLElement): { take(files: File[]): void } {
  const runner = createJobRunner(() => covariate.cancel());
  const covariate = createCovariateSection(() => runner.cancel());
  let current: Source | undefined;
  /** Files that have come but are not yet looked at. A second drop must not lose the first. */
  const arrivals: { files: File[]; how?: "add" | "replace" }[] = [];
  /** The error rates, which a change of the likelihood ratio's method leaves as they are. */
  let known: { source: Source; loaded: LoadedTable; roc: Findings } | undefined;
  const names = h("span", { class: "name" });
  const [rows, form] = [h("div"), h("div")];
  const head = h(
    "div",
    { class: "head" },
    h("h2", {}, "Scores"),
    names,
    fileButton("Add a file", (files) => open(files, "add"), { multiple: true, class: "quiet" }),
    fileButton("Replace", (files) => open(files, "replace"), {
      multiple: true,
      class: "quiet",
      "aria-label": "Replace the scores",
    }),
  );
  const columns = h("section", { class: "card", "aria-label": "Columns", hidden: true }, head, rows, form);
  const start = h(
    "div",
    {},
    h(
      "div",
      { class: "welcome" },
      h("h2", {}, "How well do these scores tell sources apart?"),
      h("p", {}, WELCOME),
      button("Try example scores", tryExample, { class: "primary" }),
      h("p", { class: "note" }, FORMATS),
    ),
    h(
      "div",
      { class: "dropzone" },
      h("p", {}, "Drop the scores here"),
      fileButton("Choose the scores", open, { multiple: true }),
    ),
  );
  fill(container, start, columns, runner.output, covariate.element);

  async function fuse(
    { files, reading, distances, fuse: others = [] }: Source,
    preview: TablePreview,
    job: Job,
  ): Promise<void> {
    const isOneTable = systemCount(files) < 2;
    if (isOneTable && others.length === 0)
      return job.show(notice("Tick the other systems' columns, or add their files."));
    const options = isOneTable
      ? { ...reading, systems: [reading.score ?? preview.chosen.score ?? "score", ...others] }
      : reading;
    const loaded = await job.ask("Reading the scores", (worker) => worker.loadSystems(files, options, job.onProgress));
    const fusion = await job.ask("Fusing the systems", (worker) =>
      worker.analyseFusion(loaded, { distances }, job.onProgress),
    );
    job.show(warningList(loaded.warnings), card("Fusion", findingsOf(fusion, loaded.warnings, "fused-")));
    announce(`The plots are ready. ${fusion.sentences[0]}`);
  }

  async function analyse(source: Source, job: Job): Promise<void> {
    const { files, reading, distances, method } = source;
    const looks = await job.ask("Opening the table", (worker) => worker.lookAtScores(files, reading));
    const preview = looks[files.indexOf(scoreFiles(files)[0])]?.preview ?? NO_PREVIEW;
    fill(rows, preview.rows.length > 0 && previewOf(preview));
    const fields = [fileFields(files, looks, (own) => change({ files: own })), sourceFields(source, preview, change)];
    keepingFocus(form, () => fill(form, fields));
    const lack = lacking(files, looks);
    if (lack) return job.show(notice(lack));
    if (source.fuse) return fuse(source, preview, job);

    const isNew = !known;
    if (!known) {
      const loaded = await job.ask("Reading the scores", (worker) => worker.loadScores(files, reading, job.onProgress));
      const roc = await job.ask("Finding the error rates", (worker) =>
        worker.analyseRoc(loaded, { distances }, job.onProgress),
      );
      known = { source, loaded, roc };
    }
    const { loaded, roc } = known;
    job.show(warningList(loaded.warnings), card("Error rates", findingsOf(roc, loaded.warnings)));
    if (isNew) covariate.open(source, preview, roc.warnings);
    const lr = await job.ask("Fitting likelihood ratios", (worker) =>
      worker.analyseLr(loaded, { distances, method }, job.onProgress),
    );
    runner.output.append(card("Likelihood ratios", findingsOf(lr, roc.warnings)));
    announce(`The plots are ready. ${roc.sentences[0]}`);
  }

  /** A control may change again before the form is redrawn, so each change is made to the latest source. */
  function change({ reading, ...changes }: Partial<Source>): void {
    if (current) update({ ...current, ...changes, ...(reading && { reading: { ...current.reading, ...reading } }) });
  }

  function update(source: Source): void {
    const isSame = (["files", "reading", "distances", "fuse"] as const).every(
      (key) => known?.source[key] === source[key],
    );
    if (!isSame) {
      known = undefined;
      covariate.close();
    }
    current = source;
    names.textContent = names.title = [...new Set(source.files.map(({ file }) => file.name))].join(", ");
    runner.run((job) => analyse(source, job));
  }

  /** Unless told, new files replace the old, but for those that the old were waiting for. */
  function open(files: File[], how?: "add" | "replace"): void {
    const focusWasInStart = start.contains(document.activeElement);
    start.hidden = true;
    columns.hidden = false;
    if (focusWasInStart) head.querySelector("button")?.focus();
    covariate.close();
    known = undefined;
    for (const part of [rows, form]) fill(part);
    arrivals.push({ files, how });
    runner.run(async ({ ask }) => {
      for (; arrivals.length > 0; arrivals.shift()) {
        const [{ files: dropped, how: asked }] = arrivals;
        const old = asked === "replace" ? undefined : current;
        const all = [...(old?.files ?? []), ...dropped.map((file) => ({ file }))];
        const looks = await ask("Opening the table", (worker) => worker.lookAtScores(all, {}));
        const own = looks.slice(-dropped.length);
        const added = guessed(dropped, own);
        const adds = old && (asked === "add" || belongsWith(old.files, looks, added, own));
        if (!adds) covariate.reset();
        current = adds
          ? { ...old, files: completedLists([...old.files, ...added], looks) }
          : { files: completedLists(added, own), reading: {} };
      }
      if (current) update(current);
    });
  }

  function tryExample(): void {
    runner.run(async ({ ask }) =>
      open([await ask("Simulating scores", (worker) => worker.exampleScores())], "replace"),
    );
  }

  return { take: (files) => open(files) };
}
