// Brings the two panes and the result up to date with the case, doing only the stages that have changed.
import { exhibitsOf } from "../../case/exhibits.js";
import { type CaseOptions, wantedReference } from "../../case/reference.js";
import { type Differences, differencesOf, type Markup } from "../../case/second.js";
import type { CaseExhibit } from "../../case/types.js";
import { blindMarkup } from "../../case/work/exhibits.js";
import type { Warning } from "../../core/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Examination } from "../../evidence/examine/examine.js";
import type { Pair } from "../../evidence/match/scale.js";
import { findingHeadline } from "../../evidence/person/wording.js";
import { headline } from "../../evidence/state/wording.js";
import { numberMinutiae } from "../../report/evidence/numbering.js";
import type { Job } from "../jobs.js";
import { button, type Child, h } from "../ui/dom.js";
import { announce } from "../ui/messages.js";
import type { Intake } from "./intake.js";
import type { Laboratory } from "./laboratory.js";
import { cellInView, impressionResult, personResult, showLikeliest } from "./people.js";
import { assessmentOf, resultOf, secondOpinion } from "./result.js";
import { isRefusal, isSavedPair, type Results } from "./results.js";
import { laneOf, noteFindings, prepare, type Slot } from "./slot.js";
import { examinationKey, sourceOf } from "./sources.js";
import { markInView, SIDES, type Workbench } from "./workbench.js";

export interface Services {
  bench: Workbench;
  laboratory: Laboratory;
  results: Results;
  intake: Intake;
}

/** A text of all that the result depends on. Typing a note or turning a view does not change it. */
export function resultKey({ bench: { held, slots, layer, showsSensitivity }, laboratory }: Services): string {
  const exhibits = exhibitsOf(held).map((one) => [
    one.id,
    examinationKey(one),
    one.search,
    one.searches,
    one.finger,
    one.fingerLabel,
    one.fingers,
    one.group,
  ]);
  return JSON.stringify([
    exhibits,
    held.people?.map(({ prints, ...person }) => [person, prints.length]),
    held.steps?.filter(({ kind }) => kind !== "note").length,
    [held.options, held.verbalScale, held.reference, !laboratory.optionsFor(held), !held.saved],
    [slots.mark.exhibit?.id, slots.print.exhibit?.id, layer, showsSensitivity],
  ]);
}

const notice = (words: string): Child => h("p", { class: "notice" }, words);

function whatIsMissing({ held, slots }: Workbench): Child {
  const sides = (test: (slot: Slot) => boolean): string =>
    SIDES.filter((side) => test(slots[side]))
      .map((side) => `the ${side}`)
      .join(" and ");
  const blind = blindMarkup(held);
  if (blind)
    return notice(
      `${blind.examiner} is marking blind. The first markup, the prints and the result are hidden until this analysis is fixed. To hand the case over, save it now.`,
    );
  const unusable = sides(({ problem }) => problem !== undefined);
  if (unusable) return notice(`There is no result, because ${unusable} cannot be used as it is.`);
  return notice(`Add ${sides(({ exhibit }) => !exhibit)} to see the weight of the evidence.`);
}

/** It gives nothing if the slot is empty or has a problem. */
async function examineSlot({ bench, results }: Services, slot: Slot, job: Job): Promise<Examination | undefined> {
  const { exhibit, side } = slot;
  try {
    await prepare(slot, bench.layer === "agreement" ? undefined : bench.layer, job, bench.render);
    const examination = exhibit && (await results.examine(exhibit, bench.held.options, job, laneOf(side)));
    slot.problem = undefined;
    return examination;
  } catch (error) {
    job.signal.throwIfAborted();
    slot.problem = error;
    return undefined;
  }
}

async function differencesIn({ second, ...first }: CaseExhibit, job: Job): Promise<Differences | undefined> {
  if (!second) return undefined;
  const markupOf = (one: CaseExhibit): Promise<Markup> =>
    job.ask("Comparing the two markups", (worker) => worker.markupIn(sourceOf(one), one.analysis ?? {}));
  return differencesOf(await markupOf(first), await markupOf(second));
}

/** With no print in view, the mark is assessed. */
async function withoutPair(
  { bench }: Services,
  mark: Examination | undefined,
  { reference }: CaseOptions,
  job: Job,
): Promise<Child> {
  const { held, slots } = bench;
  const examined = mark ?? (isRefusal(slots.mark.problem) ? slots.mark.problem.message : undefined);
  if (!examined || slots.print.exhibit) return whatIsMissing(bench);
  const assessment = await job.ask("Assessing the mark", (worker) => worker.assessMark(examined, reference));
  const advice = mark || blindMarkup(held) ? whatIsMissing(bench) : false;
  return blindMarkup(held) ? [advice, assessmentOf(assessment, held)] : [assessmentOf(assessment, held), advice];
}

/** The pair in view, which the panes draw as soon as it is there. */
async function comparedPair(
  { bench, results }: Services,
  pair: Pair<CaseExhibit>,
  options: CaseOptions,
  job: Job,
): Promise<Comparison> {
  const comparison = await results.compare(bench.held, pair, { ...options, sensitivity: bench.showsSensitivity }, job);
  const numbers = numberMinutiae(comparison);
  for (const side of SIDES) noteFindings(bench.slots[side], comparison, numbers[side]);
  bench.outcome.comparison = comparison;
  return comparison;
}

function forgetPair(bench: Workbench): void {
  bench.outcome.comparison = undefined;
  for (const side of SIDES) bench.slots[side].findings = new Map();
}

const isAsSaved = (saved: unknown, { warnings }: { warnings: readonly Warning[] }): string | false =>
  !!saved && !warnings.some(({ code }) => code === "case-differs") && "This is the result that was saved in the case.";

async function outcomeOf(services: Services, job: Job): Promise<Child> {
  const { bench, laboratory, results, intake } = services;
  const { held, slots } = bench;
  const [mark, print, first] = [slots.mark.exhibit, slots.print.exhibit, markInView(held, bench.chosen)];
  const [options, isBlind] = [laboratory.optionsFor(held), !!blindMarkup(held)];
  const examined = await Promise.all(SIDES.map((side) => examineSlot(services, slots[side], job)));
  const differences = first && !isBlind ? await differencesIn(first, job) : undefined;
  bench.outcome.differences = differences;
  const pair = mark && print && !examined.includes(undefined) ? { mark, print } : undefined;
  const comparison = pair && options && (await comparedPair(services, pair, options, job));
  if (!comparison) forgetPair(bench);
  const weighing = options && first && !isBlind ? await results.weigh(held, options, job) : undefined;
  Object.assign(bench.outcome, { weighing, headline: undefined });
  // The page never falls back on the built-in reference unasked.
  if (!options) {
    const wanted = `This case is weighed with the reference “${wantedReference(held)?.name}”. Drop that file here, or load it below.`;
    return [notice(wanted), button("Use the built-in one instead", () => intake.load("reference"))];
  }
  const other = comparison && print && differences && (mark === first ? first?.second : first);
  const theirs = other
    ? await results.compare(held, { mark: other, print }, options, job).catch(() => undefined)
    : undefined;
  const second =
    first &&
    differences &&
    secondOpinion(
      first,
      differences,
      other ? { whose: other === first ? "first" : "second", comparison: theirs } : undefined,
    );
  const cell = weighing && mark === first ? cellInView(bench, weighing) : undefined;
  if (weighing && cell) {
    bench.outcome.headline = findingHeadline(cell.finding, cell.person.name, held.verbalScale);
    return [
      personResult(weighing, cell, held, isAsSaved(held.saved?.weighing, weighing)),
      comparison && impressionResult(comparison, held),
      second,
    ];
  }
  if (!comparison) return [await withoutPair(services, examined[0], options, job), second];
  bench.outcome.headline = headline(comparison, held.verbalScale);
  const remarks = [
    isAsSaved(pair && isSavedPair(held, pair) && held.saved?.result, comparison),
    mark !== first && `This is the result of the second markup, by ${first?.second?.examiner}, against this one print.`,
  ];
  return [resultOf(comparison, held, remarks), second];
}

export async function bringUpToDate(services: Services, job: Job): Promise<void> {
  const { bench } = services;
  try {
    const content = await outcomeOf(services, job);
    job.signal.throwIfAborted();
    job.show(content);
    announce(bench.outcome.headline ?? "");
    showLikeliest(bench);
  } catch (error) {
    if (!job.signal.aborted) {
      forgetPair(bench);
      bench.outcome = {};
    }
    throw error;
  } finally {
    bench.render();
  }
}
