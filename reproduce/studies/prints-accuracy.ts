// The error rates and the cost of the likelihood ratio that ships, on people whom the matcher was not tuned on.
import { OVERLAYS } from "../../datasets/overlays.js";
import { splitSets } from "../../datasets/prints.js";
import { formatNumber, formatPercent, formatTable } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { mean } from "../../src/core/summary.js";
import { cllr } from "../../src/scores/check/cllr.js";
import { type Tally, tallyOf } from "../../src/scores/input/tally.js";
import { equalErrorRate } from "../../src/scores/roc/metrics.js";
import { compared, examinedOf, heldOutPrints, type Known, pairsOf, statedOf } from "../prints/examined.js";
import { kept, SPOILS } from "../prints/readings.js";

// All that a set of ten fingers has.
const MOST_STRANGERS = 2880;
const SPOILED_SETS = ["FVC2002 DB2", "FVC2002 DB4"];
const KINDS = {
  "A disc 8 mm across": SPOILS.partial,
  "Wet skin": SPOILS.wet,
  "Dry skin": SPOILS.dry,
  "The rim turned 45 degrees": SPOILS.turned45,
  "Under another finger": ((image, random, _, earlier) =>
    OVERLAYS["A second finger"](image, Math.floor(1e9 * random()), earlier())) as (typeof SPOILS)[string],
};
// Under every score, so that a refused true pair is a miss.
const REFUSED = -1000;

const withoutRidges = (prints: readonly Known[]): Known[] =>
  prints.map((print) => ({ ...print, examined: print.examined && { ...print.examined, ridges: undefined } }));

function figuresOf(groups: ReturnType<typeof pairsOf>[]): { cells: string[]; cost: number } {
  const [same, different] = (["same", "different"] as const).map((kind) =>
    groups.flatMap((group) => group[kind]).map(compared),
  );
  const all = [...same, ...different];
  const genuine = Uint8Array.from(all, (_, k) => Number(k < same.length));
  const tally = (values: number[]): Tally => tallyOf({ scores: Float64Array.from(values), genuine });
  const share = (some: typeof all, test: (log10Lr: number) => boolean): string =>
    formatPercent(mean(some.map((result) => Number(test(statedOf(result))))), 2);
  const cost = cllr(tally(all.map(statedOf)));
  const cells = [
    String(same.length),
    formatPercent(equalErrorRate(tally(all.map((result) => result?.score ?? REFUSED))), 2),
    formatNumber(cost, 2),
    formatPercent(mean(all.map((result) => Number(!result?.conclusive))), 2),
    share(same, (log10Lr) => log10Lr <= -1),
    share(different, (log10Lr) => log10Lr >= 1),
  ];
  return { cells, cost };
}

/** Every other impression, spoiled. The second finger of an overlay is of the other set. */
function spoiledOf(kind: keyof typeof KINDS, set: string, wholes: readonly Known[]): Known[] {
  return kept(`examined ${kind} ${set}`, () => {
    const [own, other] = [true, false].map(
      (isOwn) =>
        splitSets(true).filter(({ name }) => SPOILED_SETS.includes(name) && (name === set) === isOwn)[0].prints,
    );
    return wholes.flatMap(({ examined, ...label }, i) => {
      if (i % 2 === 1 || !examined) return [];
      return {
        ...label,
        examined: examinedOf(KINDS[kind](own[i].read(), createRandom(7, i), examined.print, other[i].read)),
      };
    });
  });
}

export function run(): string {
  const sets = heldOutPrints();
  const heads = ["True pairs", "EER", "Cllr", "No conclusion", "True, 1/10 or less", "Strangers, 10 or more"];
  const tables = [(prints: Known[]) => prints, withoutRidges].map((view, k) => {
    const whole = sets.map(({ name, prints }) => {
      const seen = view(prints);
      return { name, ...figuresOf([pairsOf(seen, seen, MOST_STRANGERS)]) };
    });
    const spoiled = (Object.keys(KINDS) as (keyof typeof KINDS)[]).map((kind) => {
      const groups = sets
        .filter(({ name }) => SPOILED_SETS.includes(name))
        .map(({ name, prints }) => pairsOf(view(spoiledOf(kind, name, prints)), view(prints), MOST_STRANGERS / 4));
      return [kind, ...figuresOf(groups).cells];
    });
    const rows = [
      [k ? "Minutiae alone" : "Two images", ...heads],
      ...whole.map(({ name, cells }) => [name, ...cells]),
      ...spoiled,
    ];
    return `${formatTable(rows)}\n\nMean Cllr of whole prints ${formatNumber(mean(whole.map(({ cost }) => cost)), 2)}`;
  });
  return tables.join("\n\n");
}
