// Brings the two panes and the result up to date with the case, doing only the stages that have changed.
import { exhibitsOf } from "../../case/exhibits.js";
import { wantedReference } from "../../case/reference.js";
import { type Differences, differencesOf, type Markup } from "../../case/second.js";
import type { CaseExhibit } from "../../case/types.js";
import { blindMarkup } from "../../case/work/exhibits.js";
import type { Examination } from "../../evidence/examine/examine.js";
import { headline } from "../../evidence/state/wording.js";
import { numberMinutiae } from "../../report/evidence/numbering.js";
import type { Job } from "../jobs.js";
import { button, type Child, h } from "../ui/dom.js";
import { announce, warningList } from "../ui/messages.js";
import type { Intake } from "./intake.js";
import type { Laboratory } from "./laboratory.js";
import { resultOf, secondOpinion } from "./result.js";
import { isSavedPair, type Results } from "./results.js";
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
export function resultKey({ bench: { held, slots, layer }, laboratory }: Services): string {
  const exhibits = exhibitsOf(held).map((one) => [
    one.id,
    examinationKey(one),
    one.search,
    one.searches,
    one.finger,
    one.fingers,
    one.group,
  ]);
  return JSON.stringify([
    exhibits,
    held.people?.map(({ prints, ...person }) => [person, prints.length]),
    held.steps?.filter(({ kind }) => kind !== "note").length,
    [held.options, held.verbalScale, held.reference, !laboratory.optionsFor(held), !held.saved],
    [slots.mark.exhibit?.id, slots.print.exhibit?.id, layer],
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

async function outcomeOf(services: Services, job: Job): Promise<Child> {
  const { bench, laboratory, results, intake } = services;
  const { held, slots } = bench;
  const [mark, print, first] = [slots.mark.exhibit, slots.print.exhibit, markInView(held, bench.chosen)];
  const examined = await Promise.all(SIDES.map((side) => examineSlot(services, slots[side], job)));
  const differences = first && !blindMarkup(held) ? await differencesIn(first, job) : undefined;
  const options = laboratory.optionsFor(held);
  if (!mark || !print || !first || !options || examined.includes(undefined)) {
    forget(bench, differences);
    // The page never falls back on the built-in reference unasked.
    const wanted = `This case is weighed with the reference “${wantedReference(held)?.name}”. Drop that file here, or load it below.`;
    return [
      options
        ? whatIsMissing(bench)
        : [notice(wanted), button("Use the built-in one instead", () => intake.load("reference"))],
      warningList(examined.flatMap((one) => one?.warnings ?? [])),
      differences && first && secondOpinion(first, differences),
    ];
  }
  const comparison = await results.compare(held, { mark, print }, options, job);
  const other = mark === first ? first.second : first;
  const theirs = other && (await results.compare(held, { mark: other, print }, options, job).catch(() => undefined));
  job.signal.throwIfAborted();
  const numbers = numberMinutiae(comparison);
  for (const side of SIDES) noteFindings(slots[side], comparison, numbers[side]);
  bench.outcome = { comparison, differences };
  announce(headline(comparison, held.verbalScale));
  const isRepeated =
    !!held.saved?.result &&
    isSavedPair(held, { mark, print }) &&
    !comparison.warnings.some(({ code }) => code === "case-differs");
  return [
    resultOf(comparison, held, [
      isRepeated && "This is the result that was saved in the case.",
      mark !== first && `This is the result of the second markup, by ${first.second?.examiner}.`,
    ]),
    differences &&
      secondOpinion(first, differences, { whose: mark === first ? "second" : "first", comparison: theirs }),
  ];
}

function forget(bench: Workbench, differences?: Differences): void {
  bench.outcome = { differences };
  for (const side of SIDES) bench.slots[side].findings = new Map();
}

export async function bringUpToDate(services: Services, job: Job): Promise<void> {
  try {
    const content = await outcomeOf(services, job);
    job.signal.throwIfAborted();
    job.show(content);
  } catch (error) {
    if (!job.signal.aborted) forget(services.bench);
    throw error;
  } finally {
    services.bench.render();
  }
}
