// Everything that leaves the page as a file: the case, its report, its JSON, and a print's minutiae.
import type { Case, CaseExhibit } from "../../case/types.js";
import { toJson } from "../../core/json.js";
import { mirroredTemplate } from "../../core/mirror.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Side } from "../../evidence/match/scale.js";
import type { TemplateFormat } from "../../io/templates/write.js";
import { createJobRunner, type Job } from "../jobs.js";
import { download } from "../ui/download.js";
import type { OwnFiles } from "./comparing.js";
import { minutiaeOf, regionTest, settledAnalysis } from "./slot.js";
import type { Workbench } from "./workbench.js";

export interface Saving {
  /** Where a failure is told. */
  output: HTMLElement;
  saveCase(): void;
  saveReport(appendix: boolean): void;
  saveJson(): void;
  saveMinutiae(side: Side, format: TemplateFormat): void;
}

/** The case as it is at this moment, whatever is done while its files are read. */
async function caseOf({ work, slots }: Workbench, own: OwnFiles): Promise<Case> {
  const { details, options, saved } = work;
  const rest = { details, steps: [...work.steps], options, saved, verbalScale: own.verbalScale.value };
  async function exhibitOf(side: Side): Promise<CaseExhibit | undefined> {
    const exhibit = work.exhibits[side];
    if (!exhibit) return undefined;
    const { file } = exhibit.source;
    const known = { name: file.name, analysis: settledAnalysis(slots[side]), display: work.displays[side] };
    return { ...known, search: exhibit.search, bytes: new Uint8Array(await file.arrayBuffer()) };
  }
  const [mark, print] = await Promise.all([exhibitOf("mark"), exhibitOf("print")]);
  return { ...rest, mark, print };
}

/** `latest` waits for any weighing in hand, and gives nothing if the case as it now is has no result. */
export function createSaving(bench: Workbench, own: OwnFiles, latest: () => Promise<Comparison | undefined>): Saving {
  const runner = createJobRunner();
  const nameOf = (kind: string, extension: string): string =>
    `${[kind, ...(bench.work.details.number?.match(/[\p{L}\d]+/gu) ?? [])].join("-")}.${extension}`;

  function save(work: (job: Job, result: Comparison | undefined) => Promise<void> | void): void {
    runner.queue(async (job) => work(job, await latest()));
  }

  function required(result: Comparison | undefined): Comparison {
    if (!result) throw new Error("There is no result yet. The case can be saved without one.");
    return result;
  }

  return {
    output: runner.output,
    saveCase: () =>
      save(async ({ ask }, result) => {
        const { work } = bench;
        const [{ revision }, options] = [work, { result, reference: own.reference.value }];
        const held = await caseOf(bench, own);
        download(nameOf("case", "json"), await ask("Saving the case", (worker) => worker.writeCase(held, options)));
        work.savedRevision = revision;
        bench.render();
      }),
    saveReport: (appendix) =>
      save(async ({ ask }, result) => {
        const [comparison, options] = [required(result), { appendix, reference: own.reference.value }];
        const held = await caseOf(bench, own);
        const html = await ask("Writing the report", (worker) => worker.reportCase(held, comparison, options));
        download(nameOf("report", "html"), html);
      }),
    saveJson: () => save((_, result) => download(nameOf("comparison", "json"), toJson(required(result)))),
    saveMinutiae: (side, format) =>
      save(async ({ ask }) => {
        const slot = bench.slots[side];
        if (!slot.found || !slot.exhibit) return;
        const { analysis, source } = slot.exhibit;
        const marked = { ...slot.found.template, minutiae: minutiaeOf(slot).filter(regionTest(slot)) };
        const template = analysis.mirror ? mirroredTemplate(marked) : marked;
        const name = `${source.file.name.replace(/\.\w+$/, "")}-${analysis.mirror ? "mirrored-" : ""}minutiae.${format}`;
        download(name, await ask("Writing the minutiae", (worker) => worker.writeTemplate(template, format)));
      }),
  };
}
