import type { VerbalScale } from "../../core/verbal.js";
import type { Reference } from "../../evidence/reference/types.js";
import { lrStatement, NO_CONCLUSION, reasonsAgainst } from "../../evidence/state/wording.js";
import { numberMinutiae } from "../../report/evidence/numbering.js";
import type { Job } from "../jobs.js";
import { button, type Child, h } from "../ui/dom.js";
import { announce, warningList } from "../ui/messages.js";
import { SIDES } from "./casework.js";
import type { OwnFile } from "./reference-chooser.js";
import { resultOf } from "./result.js";
import { examineSlot, noteFindings, type Slot } from "./slot.js";
import type { Workbench } from "./workbench.js";

/** The files with which a laboratory makes the page its own. */
export interface OwnFiles {
  reference: OwnFile<Reference>;
  verbalScale: OwnFile<VerbalScale>;
}

function whatIsMissing(slots: readonly Slot[]): Child {
  const sides = (test: (slot: Slot) => boolean): string =>
    slots
      .filter(test)
      .map(({ side }) => `the ${side}`)
      .join(" and ");
  const unusable = sides(({ problem }) => problem !== undefined);
  if (unusable) return h("p", { class: "notice" }, `There is no result, because ${unusable} cannot be used as it is.`);
  return [
    h("p", { class: "notice" }, `Add ${sides(({ exhibit }) => !exhibit)} to see the weight of the evidence.`),
    warningList(slots.flatMap(({ examined }) => examined?.warnings ?? [])),
  ];
}

/** The page never falls back on the built-in reference unasked. */
function referenceWanted(bench: Workbench): Child {
  const { saved } = bench.work;
  if (!saved || saved.reference.builtIn) return false;
  const useBuiltIn = (): void => {
    // The digest stays, so the result will say that it is not the saved one.
    bench.work.saved = { ...saved, reference: { ...saved.reference, builtIn: true } };
    bench.update();
  };
  const words = `This case was weighed with the reference “${saved.reference.name}”. Drop that file here, or load it below.`;
  return [h("p", { class: "notice" }, words), button("Use the built-in one instead", useBuiltIn)];
}

async function weighBoth(bench: Workbench, own: OwnFiles, job: Job): Promise<void> {
  const { work, slots } = bench;
  const { steps, options, saved } = work;
  const wanted = { layer: bench.layer, options };
  const [mark, print] = await Promise.all(SIDES.map((side) => examineSlot(slots[side], wanted, job, bench.render)));
  const reference = await own.reference.load(job);
  const scale = await own.verbalScale.load(job);
  job.signal.throwIfAborted();
  const missing = mark && print ? !reference && referenceWanted(bench) : whatIsMissing(Object.values(slots));
  if (missing || !mark || !print) {
    forgetResult(bench);
    return job.show(missing);
  }
  const held = { steps, options, saved, mark: { name: "" }, print: { name: "", search: work.exhibits.print?.search } };
  const comparison = await job.ask("Weighing", (worker) =>
    worker.compareExamined(held, { mark, print }, { reference }),
  );
  const numbers = numberMinutiae(comparison);
  for (const side of SIDES) noteFindings(slots[side], comparison, numbers[side]);
  bench.comparison = comparison;
  const isRepeated = !!saved?.result && !comparison.warnings.some(({ code }) => code === "case-differs");
  job.show(resultOf(comparison, scale, isRepeated));
  announce(comparison.conclusive ? lrStatement(comparison) : `${NO_CONCLUSION}. ${reasonsAgainst(comparison)[0]}`);
}

function forgetResult(bench: Workbench): void {
  bench.comparison = undefined;
  for (const side of SIDES) bench.slots[side].findings = new Map();
  bench.render();
}

/** Brings the result up to date with the case, doing only the stages that have changed. */
export async function compareBoth(bench: Workbench, own: OwnFiles, job: Job): Promise<void> {
  try {
    await weighBoth(bench, own, job);
  } catch (error) {
    if (!job.signal.aborted) forgetResult(bench);
    throw error;
  }
}
