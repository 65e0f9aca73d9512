// Does the PRC that `compare` reports hold on FVC2002 fingers that its reference never saw?
import { hasData } from "../../bench/data.js";
import { countUnder, matchesOf, sideOf } from "../../bench/population-rates.js";
import { DATABASES, dpiOf, fvcPrints } from "../../bench/prints/fvc.js";
import { formatCount, formatNumber, formatTable } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { median } from "../../src/core/summary.js";
import { cropAtRandom } from "../../src/evidence/correspondence/impostors.js";
import {
  alignedCorrespondence,
  type Correspondence,
  type FingerTemplate,
  fitCorrespondenceAsync,
} from "../../src/evidence/correspondence/index.js";
import { extractMinutiae } from "../../src/ridges/index.js";

const LEVELS = [0.1, 0.01];
const MARK_SIZES = [20, 12, 8];
// The first three sets are of real fingers; DB4 is synthetic.
const REAL_SETS = 3;

interface Outcome {
  genuine: boolean;
  prc: number;
}

/** Every pair of a set's whole prints, or each print cropped to `size` minutiae against every other whole. */
function judge(model: Correspondence, set: readonly FingerTemplate[], size?: number): Outcome[] {
  const random = createRandom(1, size);
  const prints = set.map(({ template }) => sideOf(template));
  return set.flatMap(({ finger, template }, i) => {
    const mark = size === undefined ? prints[i] : sideOf(cropAtRandom(template, size, random));
    return prints.flatMap((print, j) => {
      if (j === i || (size === undefined && j < i)) return [];
      return { genuine: finger === set[j].finger, prc: alignedCorrespondence(model, matchesOf(mark, print)).prc.value };
    });
  });
}

function row(name: string, outcomes: readonly Outcome[]): string[] {
  const prcsOf = (genuine: boolean): number[] => outcomes.flatMap((one) => (one.genuine === genuine ? one.prc : []));
  const impostors = prcsOf(false);
  const shares = LEVELS.map((level) => formatNumber(countUnder(impostors, level) / impostors.length, 2));
  return [name, formatCount(impostors.length), ...shares, formatNumber(median(prcsOf(true)), 2)];
}

/** A row for each set, and rows for the real sets together. `judgeSet` judges one set by a fit on other fingers. */
function tableOf(title: string, judgeSet: (index: number, size?: number) => Outcome[]): string {
  const bySet = DATABASES.map((_, index) => judgeSet(index));
  const real = [...DATABASES.keys()].slice(0, REAL_SETS);
  const rows = [
    ["Prints", "Impostor pairs", ...LEVELS.map((level) => `PRC <= ${level}`), "Median genuine PRC"],
    ...DATABASES.map((name, index) => row(name, bySet[index])),
    row("DB1 to DB3", bySet.slice(0, REAL_SETS).flat()),
    ...MARK_SIZES.map((size) =>
      row(
        `DB1 to DB3, marks of ${size}`,
        real.flatMap((index) => judgeSet(index, size)),
      ),
    ),
  ];
  return `${title}\n${formatTable(rows)}`;
}

export async function run(): Promise<string> {
  if (!hasData) return "Skipped: it needs the public data sets (set RIDGESTAT_DATA).";
  const sets = DATABASES.map((database) =>
    fvcPrints(database).map(({ finger, image }) => ({
      finger,
      template: extractMinutiae(image, { dpi: dpiOf(database) }),
    })),
  );
  const halves = [0, 1].map((parity) => sets.map((set) => set.filter(({ finger }) => Number(finger) % 2 === parity)));
  const byHalf: Correspondence[] = [];
  for (const half of halves) byHalf.push(await fitCorrespondenceAsync(half));
  const bySensor: Correspondence[] = [];
  for (const held of sets)
    bySensor.push(await fitCorrespondenceAsync(sets.slice(0, REAL_SETS).filter((set) => set !== held)));
  return [
    tableOf(
      "Fitted on the odd fingers of all four sets and judged on the even ones, and the other way round",
      (index, size) => halves.flatMap((half, parity) => judge(byHalf[1 - parity], half[index], size)),
    ),
    tableOf("Each set judged by a fit on the other real sets", (index, size) =>
      judge(bySensor[index], sets[index], size),
    ),
  ].join("\n\n");
}
