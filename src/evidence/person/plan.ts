// Marks and people whose prints are yet to be examined, on this thread or on workers.
import script from "#worker/evidence";
import { withPool } from "../../../bindings/pool.js";
import type { ParallelOptions } from "../../core/types.js";
import type { Examination, ExamineOptions } from "../examine/examine.js";
import type { Exhibit } from "../examine/exhibit.js";
import type { Settings } from "../stages.js";
import { createTasks } from "../tasks.js";
import { attempt, type Compared, createComparer } from "./compared.js";
import { requireStatements, weighExamined } from "./people.js";
import type { Attempt, ExaminedImpression, ExaminedMark, ExaminedPerson, WeighResult } from "./types.js";

/** What to examine and how, unless the outcome is known. */
export type Job = { exhibit: Exhibit; options: ExamineOptions } | Pick<Attempt, "examined">;

type Planned<Item> = Omit<Item, "examined"> & { job: Job };

export interface Plan {
  marks: Planned<ExaminedMark>[];
  people: (Omit<ExaminedPerson, "prints"> & { prints: Planned<ExaminedImpression>[] })[];
}

const runHere = (job: Job): Attempt["examined"] =>
  "examined" in job ? job.examined : attempt(job.exhibit, job.options);

export function examinedOf({ marks, people }: Plan, run = runHere): [ExaminedMark[], ExaminedPerson[]] {
  const done = <Item extends { job: Job }>({ job, ...item }: Item) => ({ ...item, examined: run(job) });
  return [marks.map(done), people.map((person) => ({ ...person, prints: person.prints.map(done) }))];
}

export async function weighPlan(plan: Plan, settings: Settings, options: ParallelOptions): Promise<WeighResult> {
  requireStatements(plan.marks, plan.people);
  const jobs = [...plan.marks, ...plan.people.flatMap(({ prints }) => prints)].map(({ job }) => job);
  const known = new Map<Examination, Map<Examination, Compared | string>>();
  const results = await withPool({ script, createTasks, maxWorkers: jobs.length }, options, async (pool) => {
    const all = await pool.map("Examining the prints", jobs, async (worker, job) =>
      "examined" in job ? job.examined : worker.attempt(job.exhibit, job.options),
    );
    const [marks, prints] = [all.slice(0, plan.marks.length), all.slice(plan.marks.length)].map((some) =>
      some.filter((examined) => typeof examined !== "string"),
    );
    await Promise.all(pool.workers.map((worker) => worker.load(marks, settings)));
    await pool.map("Comparing", prints, async (worker, print) => {
      const found = await worker.compareLoaded(print);
      known.set(print, new Map(marks.map((mark, k) => [mark, found[k]])));
    });
    return all;
  });
  // The few pairs of two marks, or of two prints, are left to this thread.
  const compare = createComparer(settings);
  const [marks, people] = examinedOf(plan, (job) => results[jobs.indexOf(job)]);
  return weighExamined(marks, people, settings, (a, b) => known.get(b)?.get(a) ?? compare(a, b));
}
