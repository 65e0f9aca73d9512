// Everything that leaves the page as a file: the case, its report, its JSON, and a print's minutiae.
import { fileName, marksOf, personOf } from "../../case/exhibits.js";
import type { CaseOptions } from "../../case/reference.js";
import type { Case, CaseExhibit } from "../../case/types.js";
import { stored } from "../../case/work/sitting.js";
import { toJson } from "../../core/json.js";
import { mirroredTemplate } from "../../core/mirror.js";
import type { Pair, Side } from "../../evidence/match/scale.js";
import type { WeighResult } from "../../evidence/person/types.js";
import type { TemplateFormat } from "../../io/templates/write.js";
import { createJobRunner, type Job } from "../jobs.js";
import { download } from "../ui/download.js";
import type { Laboratory } from "./laboratory.js";
import { isSavedPair, type Results } from "./results.js";
import { sourceOf } from "./sources.js";
import { markInView, shownOf, type Workbench } from "./workbench.js";

/** Each takes the case as it is at the press, whatever is done while the file is made. */
export interface Saving {
  /** Where a failure is told. */
  output: HTMLElement;
  saveCase(): void;
  saveReport(appendix: boolean): void;
  saveJson(): void;
  saveMinutiae(side: Side, format: TemplateFormat): void;
}

const nameOf = ({ details }: Case, kind: string, extension: string): string =>
  `${[kind, ...(details?.number?.match(/[\p{L}\d]+/gu) ?? [])].join("-")}.${extension}`;

export function createSaving(bench: Workbench, laboratory: Laboratory, results: Results): Saving {
  const runner = createJobRunner();

  function required(
    { mark, print }: Partial<Pair<CaseExhibit>>,
    options?: CaseOptions,
  ): [Pair<CaseExhibit>, CaseOptions] {
    if (!mark || !print || !options) throw new Error("There is no result yet. The case can be saved without one.");
    return [{ mark, print }, options];
  }

  /** While a person's print is in view, the report and the JSON are of all marks against all people. */
  async function peopleInView(
    held: Case,
    chosen: Workbench["chosen"],
    job: Job,
  ): Promise<{ weighing: WeighResult; options: CaseOptions } | undefined> {
    const options = laboratory.optionsFor(held);
    const weighing =
      options && personOf(held, shownOf(held, chosen).print) && (await results.weigh(held, options, job));
    return weighing && { weighing, options };
  }

  return {
    output: runner.output,
    saveCase() {
      const { held } = bench;
      const [options, [mark], { print }] = [laboratory.optionsFor(held), marksOf(held), held];
      // What is typed from here on is another step.
      bench.sit(stored(bench.sitting, bench.sitting.stored));
      runner.queue(async (job) => {
        // A case whose prints cannot be compared is saved without a result.
        const result =
          mark &&
          print &&
          options &&
          (await results.compare(held, { mark, print }, options, job).catch(() => undefined));
        const weighing = options && (await results.weigh(held, options, job).catch(() => undefined));
        const run = result || weighing ? { ...options, result, weighing } : {};
        const text = await job.ask("Saving the case", (worker) => worker.saveCase(held, run));
        download(nameOf(held, "case", "json"), text);
        if (bench.held === held) bench.sit(stored(bench.sitting, held));
      });
    },
    saveReport(appendix) {
      const { held, chosen } = bench;
      runner.queue(async (job) => {
        const { ask } = job;
        const people = await peopleInView(held, chosen, job);
        if (people)
          return download(
            nameOf(held, "report", "html"),
            await ask("Writing the report", (worker) => worker.reportPeople(held, people.weighing, people.options)),
          );
        const shown = { mark: markInView(held, chosen), print: shownOf(held, chosen).print };
        const [pair, options] = required(shown, laboratory.optionsFor(held));
        // A report is of the first mark.
        const marks = [pair.mark, ...marksOf(held).filter((mark) => mark !== pair.mark)];
        const one = { ...held, marks, saved: isSavedPair(held, pair) ? held.saved : undefined };
        download(
          nameOf(held, "report", "html"),
          await ask("Writing the report", (worker) => worker.reportCase(one, { ...options, appendix })),
        );
      });
    },
    saveJson() {
      const { held, chosen, showsSensitivity: sensitivity } = bench;
      runner.queue(async (job) => {
        const people = await peopleInView(held, chosen, job);
        if (people) return download(nameOf(held, "weighing", "json"), toJson(people.weighing));
        const [pair, options] = required(shownOf(held, chosen), laboratory.optionsFor(held));
        const result = await results.compare(held, pair, { ...options, sensitivity }, job);
        download(nameOf(held, "comparison", "json"), toJson(result));
      });
    },
    saveMinutiae(side, format) {
      const { exhibit } = bench.slots[side];
      if (!exhibit) return;
      runner.queue(async ({ ask }) => {
        const { mirrored, ...marked } = await ask("Finding the minutiae", (worker) =>
          worker.markupIn(sourceOf(exhibit), exhibit.analysis ?? {}),
        );
        const name = `${fileName(exhibit.name).replace(/\.\w+$/, "")}-${mirrored ? "mirrored-" : ""}minutiae.${format}`;
        download(
          name,
          await ask("Writing the minutiae", (worker) =>
            worker.writeTemplate(mirrored ? mirroredTemplate(marked) : marked, format),
          ),
        );
      });
    },
  };
}
