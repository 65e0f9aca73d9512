// Several marks that one person is stated to have left. Marks of different fingers are separate tests, whose ratios
// multiply. Marks that may be of one finger are one test, with the mean of their ratios.
import { ranked } from "../../core/severity.js";
import { bounded } from "../../scores/check/elub.js";
import type { Confidence } from "../../scores/resampling/intervals.js";
import { estimateOf } from "../weigh/calibration.js";
import type { Cell } from "./average.js";
import { agree, type Comparer } from "./compared.js";
import { linkedSets, meanOf, productOf } from "./ratios.js";
import type { CombinedMarks, ExaminedMark, WeighedMark } from "./types.js";
import { PERSON_DOUBTS } from "./wording.js";

// Two marks may show the same skin from this log10 ratio between them. A wrong join only weakens the figure.
const SAME_SKIN = 1;
// Two marks of a group contradict each other if one passes the first of these log10 ratios and another the second.
const CONTRARY = { for: 1, against: -0.5 };

const favours = ({ fingers, finger }: WeighedMark): boolean =>
  fingers.some((one) => one.finger === finger && one.log10Lr > 0);

export function combineMarks(
  group: string,
  marks: readonly ExaminedMark[],
  cells: readonly Cell[],
  { compare, confidence }: { compare: Comparer; confidence: Confidence },
): CombinedMarks {
  const places = [...marks.keys()].filter((place) => marks[place].group === group);
  const used = places.filter((place) => cells[place].weighed.conclusive);
  const names = (some: readonly number[]): string[] => some.map((place) => marks[place].name);
  const leftOut = places.filter((place) => !used.includes(place));
  const warnings = leftOut.length > 0 ? [PERSON_DOUBTS.leftOut(names(leftOut), used.length === 0)] : [];
  if (used.length === 0)
    return { group, marks: places, tests: [], conclusive: false, log10Lr: null, bounds: null, warnings };

  // Two parts of one finger share its pattern even if they share no skin, so a stranger's may well fit both.
  const tests = linkedSets(used, (i, j) => {
    const [a, b] = [cells[i].weighed, cells[j].weighed];
    return (
      (a.finger === b.finger && favours(a) && favours(b)) ||
      agree(compare, marks[i].examined, marks[j].examined, SAME_SKIN)
    );
  });
  warnings.push(...tests.filter(({ length }) => length > 1).map((test) => PERSON_DOUBTS.sameSkin(names(test))));
  const values = used.map((place) => cells[place].ratios[0]);
  if (Math.max(...values) >= CONTRARY.for && Math.min(...values) <= CONTRARY.against)
    warnings.push(PERSON_DOUBTS.contrary());

  // The reference holds no more people for several marks than for one, so it can check no stronger figure. And one
  // missing finger could have left them all.
  const ofTests = (end: "lower" | "upper"): number[] =>
    tests.map((test) => meanOf(test.map((place) => [cells[place].weighed.bounds?.[end] ?? 0]))[0]);
  const bounds = { lower: Math.min(...ofTests("lower")), upper: Math.max(...ofTests("upper")) };
  const product = productOf(tests.map((test) => meanOf(test.map((place) => cells[place].ratios))));
  const log10Lr = estimateOf(
    product.map((ratio) => bounded(ratio, bounds)),
    bounds,
    confidence,
  );
  return { group, marks: places, tests, conclusive: true, log10Lr, bounds, warnings: ranked(warnings) };
}
