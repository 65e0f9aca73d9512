// Does the PRC hold on a set that its fit never saw, between whorls too?
import { formatCount, formatNumber, formatTable } from "../../src/core/format.js";
import { sum } from "../../src/core/summary.js";
import { strangersOf } from "../../src/evidence/reference/strangers.js";
import { weighingOf } from "../../src/evidence/reference/types.js";
import { binsOf, logScoreTail, scoreFitter } from "../../src/evidence/weigh/tail.js";
import { defaultReference } from "../../src/index.js";
import { type ScoredPlan, scoredPlan } from "../prints/strangers.js";

const LEVELS = [0.1, 0.03, 0.01, 0.003, 1e-3, 3e-4, 1e-4, 3e-5];
// A level can be tested where this many pairs are expected under it.
const LEAST_EXPECTED = 5;

/** Each stranger's PRC, by a fit on the other sets, with the built-in reference's correction. */
function heldOutPrcs({ plan, scored, names }: ScoredPlan, power?: number): Float64Array {
  const prcs = new Float64Array(plan.genuine.length);
  for (const set of names.keys()) {
    const isOwn = (row: number): boolean => plan.setOfFinger[plan.fingers.probe[row]] === set;
    const [own, others] = [isOwn, (row: number) => !isOwn(row)].map((keep) => strangersOf(plan, scored, keep));
    const plain = binsOf(others.scores);
    const tail = scoreFitter(plain, others)(() => true) as number[];
    const bins = { ...plain, power };
    for (const place of own.scores.keys()) {
      const stranger = own.at(place);
      prcs[stranger.row] = Math.exp(logScoreTail(bins, tail, stranger));
    }
  }
  return prcs;
}

function tablesOf(withRidges: boolean): string {
  const scored = scoredPlan(withRidges);
  const { plan, whorls, names } = scored;
  const prcs = heldOutPrcs(
    scored,
    weighingOf(defaultReference(), withRidges ? { ridges: true } : {}).correspondence.tail?.power,
  );
  const strangers = [...plan.genuine.keys()].filter((row) => !plan.genuine[row]);
  const kindOf = (row: number): number => (plan.extraMarks[row] ? 2 : Number(plan.strata[row] < plan.knots.length - 1));
  const multiple = (rows: number[], level: number): number =>
    rows.filter((row) => prcs[row] <= level).length / rows.length / level;
  /** The least and the most, over whole, cropped and spoiled marks, and the levels that so many pairs can test. */
  function range(rows: number[], countOf: (rows: number[]) => number): string {
    const multiples = [0, 1, 2].flatMap((kind) => {
      const own = rows.filter((row) => kindOf(row) === kind);
      const count = countOf(own);
      return LEVELS.filter((level) => level * count >= LEAST_EXPECTED).map((level) => multiple(own, level));
    });
    const ends = [Math.min(...multiples), Math.max(...multiples)].map((end) => formatNumber(end, 2));
    return multiples.length > 0 ? ends.join(" to ") : "too few";
  }
  const ofFingers = (rows: number[]): number => sum(rows.map((row) => plan.shares[row]));
  const bySet = names.map((name, set) => {
    const own = strangers.filter((row) => plan.setOfFinger[plan.fingers.probe[row]] === set);
    const views = [own, own.filter((row) => whorls[row])];
    return [name, ...views.flatMap((rows) => [range(rows, ofFingers), range(rows, ({ length }) => length)])];
  });
  const pooled = [strangers, strangers.filter((row) => whorls[row])].map((rows, k) => [
    `${k ? "Whorls" : "All"}, ${formatCount(rows.length)} pairs`,
    ...LEVELS.map((level) => formatNumber(multiple(rows, level), 2)),
  ]);
  const title = withRidges ? "With ridges" : "Minutiae alone";
  const heads = ["All, by pairs of fingers", "by pairs of prints", "Whorls, by pairs of fingers", "by pairs of prints"];
  return [formatTable([[title, ...heads], ...bySet]), formatTable([[title, ...LEVELS.map(String)], ...pooled])].join(
    "\n\n",
  );
}

export function run(): string {
  const note = "The share of strangers with a PRC under a level, as a multiple of that level.";
  return [note, tablesOf(false), tablesOf(true)].join("\n\n");
}
