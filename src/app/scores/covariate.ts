import type { Warning } from "../../core/types.js";
import type { TablePreview } from "../../io/scores/preview.js";
import type { RegressionOptions } from "../../scores/covariate/settings.js";
import { createJobRunner, type Job } from "../jobs.js";
import { fill, h } from "../ui/dom.js";
import { type Choice, menu, tick } from "../ui/fields.js";
import { CONTROLS } from "../ui/messages.js";
import { columnChoices } from "./columns.js";
import { findingsOf } from "./findings.js";
import { createSlider } from "./slider.js";
import type { Source } from "./source.js";

/** The section with the covariate-specific ROC curve. */
export interface CovariateSection {
  element: HTMLElement;
  /** Offers the table's other columns, and fits the one that the user chose, if any. `known` are the warnings that the page shows already. */
  open(source: Source, preview: TablePreview, known: readonly Warning[]): void;
  close(): void;
  /** Closes it, and forgets every choice. */
  reset(): void;
  cancel(): void;
}

interface Choices extends Pick<RegressionOptions, "method" | "ordered"> {
  name?: string;
  categorical?: boolean;
  /** Where the user has put the slider. */
  at?: number | string;
}

const METHODS: Choice<Choices["method"]>[] = [
  [undefined, "chosen to fit"],
  ["wls", "least squares"],
  ["cqr", "composite quantiles"],
  ["he", "He's method"],
];
// The slider must rest this long before the intervals are worth their resampling.
const REST_MS = 350;
const PREFIX = "covariate-";

/** A closed section. */
export function createCovariateSection(onCancel: () => void): CovariateSection {
  const runner = createJobRunner(onCancel);
  const [controls, sliderPlace] = [h("div", { class: "fields" }), h("div")];
  const title = h("h2", {}, "Error rates by covariate");
  const element = h("section", { class: "card", "aria-label": title.textContent, hidden: true });
  fill(element, title, controls, sliderPlace, runner.output);
  let choices: Choices = {};

  function close(): void {
    runner.clear();
    runner.output.style.minHeight = "";
    element.hidden = true;
  }

  async function fit({ files, reading, distances }: Source, known: readonly Warning[], job: Job): Promise<void> {
    const { name, categorical, method, ordered } = choices;
    fill(sliderPlace);
    runner.output.style.minHeight = "";
    if (name === undefined)
      return job.show(h("p", { class: "notice" }, "Choose a column to see how the error rates change with it."));
    const columns = { ...reading, [categorical ? "categorical" : "covariates"]: [name] };
    const loaded = await job.ask("Reading the covariate", (worker) =>
      worker.loadScores(files, columns, job.onProgress),
    );
    const options = { distances, method, ordered };
    const model = await job.ask("Fitting the regression", (worker) => worker.fitRocModel(loaded.table, options));
    const [covariate] = model.covariates;
    const slider = createSlider(covariate, loaded.table.covariates?.[name] ?? [], choices.at, (at) => {
      choices.at = at;
      // A sketch has no tables, and if the page grew shorter it would scroll under the pointer.
      runner.output.style.minHeight = `${runner.output.offsetHeight}px`;
      runner.run(follow);
    });
    fill(sliderPlace, slider.element);

    /** The curve at once, and then its intervals from the other worker, so that this one stays free for the slider. */
    async function follow({ ask, show, onProgress }: Job): Promise<void> {
      const at = { [covariate.name]: slider.value() };
      show(findingsOf(await ask("Drawing", (worker) => worker.sketchCovariate(model, at)), known, PREFIX));
      await new Promise((resume) => setTimeout(resume, REST_MS));
      const asked = { ...options, at: [at] };
      const findings = await ask(
        "Finding the intervals",
        (worker) => worker.analyseCovariate(loaded, asked, onProgress),
        1,
      );
      show(findingsOf(findings, known, PREFIX));
      runner.output.style.minHeight = "";
    }
    await follow(job);
  }

  return {
    element,
    open(source, preview, known) {
      const offered = columnChoices(preview).filter(([name]) => preview.spare.includes(name));
      if (!offered.some(([name]) => name === choices.name)) choices = { ...choices, name: undefined, at: undefined };
      function choose(changes: Choices): void {
        Object.assign(choices, changes);
        runner.run((job) => fit(source, known, job));
      }
      fill(
        controls,
        menu(CONTROLS.covariate, [[undefined, "none"], ...offered], choices.name, (name) =>
          choose({ name, at: undefined }),
        ),
        menu("Regression", METHODS, choices.method, (method) => choose({ method })),
        tick(CONTROLS.categorical, choices.categorical, (categorical) => choose({ categorical })),
        tick(CONTROLS.ordered, choices.ordered === true, (ordered) => choose({ ordered })),
      );
      element.hidden = offered.length === 0;
      if (!element.hidden) choose({});
    },
    close,
    reset() {
      close();
      choices = {};
    },
    cancel: runner.cancel,
  };
}
