// The pairs that the built-in reference is fitted on, scored, for the studies of its PRC and its bounds.
import { publicSets } from "../../datasets/prints.js";
import { withSpoiledMarks } from "../../datasets/reference-sets.js";
import { mean } from "../../src/core/summary.js";
import { type ExtractedSet, extractSet, withoutSmall } from "../../src/evidence/collections/sets.js";
import type { Fitted } from "../../src/evidence/reference/assemble.js";
import { planTrials } from "../../src/evidence/reference/plan.js";
import { createTasks } from "../../src/evidence/tasks.js";
import { analyseRidges } from "../../src/ridges/index.js";
import { patternClassOf } from "./pattern-class.js";
import { kept } from "./readings.js";
import { unlessRefused } from "./templates.js";

export interface ScoredPlan extends Pick<Fitted, "plan" | "scored"> {
  names: string[];
  /** For each pair, whether both fingers are whorls. */
  whorls: Uint8Array;
}

const realSets = (): ReturnType<typeof publicSets> => publicSets().filter(({ synthetic }) => !synthetic);

/** For each set, the fingers of which at least half of the first two impressions show a whorl or a double loop. */
const whorlsBySet = (): Set<string>[] =>
  kept("whorls", () =>
    realSets().map(({ prints }) => {
      const fingers = [...new Set(prints.map(({ finger }) => finger))];
      const isWhorl = ({ read }: (typeof prints)[number]): number =>
        Number(unlessRefused(() => patternClassOf(analyseRidges(read())).pattern) === "whorl");
      const firstTwo = (finger: string): typeof prints => prints.filter((print) => print.finger === finger).slice(0, 2);
      return new Set(fingers.filter((finger) => mean(firstTwo(finger).map(isWhorl)) >= 0.5));
    }),
  );

export function scoredPlan(withRidges: boolean): ScoredPlan {
  const tasks = createTasks();
  const extracted = kept("reference prints", (): ExtractedSet[] =>
    withSpoiledMarks(realSets()).map((set) => extractSet(set, tasks, { ridgeEvidence: true })),
  );
  const sets = withRidges ? extracted : extracted.map(withoutSmall);
  const plan = planTrials(sets, 1, withRidges);
  tasks.load(plan.prints);
  const scored = kept(`reference scores ${withRidges}`, () => tasks.score(plan));
  // A crop keeps the very minutiae of its print.
  const ofWhorls = new Set(
    whorlsBySet().flatMap((fingers, set) =>
      sets[set].prints.flatMap(({ finger, template }) => (fingers.has(finger) ? template.minutiae : [])),
    ),
  );
  const isWhorl = (place: number): number => Number(ofWhorls.has(plan.prints[place].print.minutiae[0]));
  const whorls = plan.genuine.map((_, row) => isWhorl(plan.probes[row]) & isWhorl(plan.galleries[row]));
  return { plan, scored, whorls, names: sets.map(({ name }) => name) };
}
