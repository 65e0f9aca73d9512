// Error rates and calibration for degraded copies against untouched prints, on two sets that nothing was tuned on.
import { hasData } from "../../datasets/data.js";
import { DEGRADATIONS } from "../../datasets/degrade.js";
import { publicSets } from "../../datasets/prints.js";
import { formatNumber, formatPercent, formatTable } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { unboundedLog10Lr } from "../../src/evidence/weigh/calibration.js";
import { MODEL } from "../../src/match/model.js";
import { extractMinutiae } from "../../src/ridges/index.js";
import { cllr, cllrMin } from "../../src/scores/check/cllr.js";
import { tallyOf } from "../../src/scores/input/tally.js";
import { equalErrorRate } from "../../src/scores/roc/metrics.js";
import { calibrate, countsOf, scoresUnder } from "../prints/cost.js";
import { drawTrials, knownSets, unlessRefused } from "../prints/templates.js";

const JUDGED = ["FVC2002 DB2", "FVC2002 DB4"];

export function run(): string {
  if (!hasData) return "This needs the public prints: set RIDGESTAT_DATA.";
  const sets = knownSets();
  const known = drawTrials(
    sets.filter(({ name }) => !JUDGED.includes(name)),
    { genuine: 300, impostor: 600 },
  );
  const coefficients = calibrate(known, scoresUnder(MODEL, known), countsOf(known), () => true);
  // Every other impression is degraded.
  const sources = publicSets().flatMap(({ name, prints }, set) =>
    JUDGED.includes(name) ? prints.flatMap((print, i) => (i % 2 ? [] : { ...print, set })) : [],
  );
  const rows = Object.entries(DEGRADATIONS).map(([kind, degrade]) => {
    const marks = sources.map(({ read }, i) =>
      unlessRefused(() => extractMinutiae(degrade(read(), createRandom(1, i)))),
    );
    const pairs = sources.flatMap(({ name, finger, set }, i) =>
      sets[set].prints.flatMap((print) =>
        print.name === name ? [] : { mark: marks[i], print: print.template, genuine: finger === print.finger },
      ),
    );
    // A refused mark has a ratio of 1 in all its pairs.
    const compared = pairs.flatMap(({ mark, ...pair }) => (mark ? { ...pair, mark } : []));
    const [scores, counts] = [scoresUnder(MODEL, compared), countsOf(compared)];
    const outcomes = [
      ...compared.map(({ genuine }, i) => ({
        genuine,
        log10Lr: unboundedLog10Lr({ coefficients }, scores[i], counts[i]),
      })),
      ...pairs.flatMap(({ mark, genuine }) => (mark ? [] : { genuine, log10Lr: 0 })),
    ];
    const tally = tallyOf({
      genuine: Uint8Array.from(outcomes, ({ genuine }) => Number(genuine)),
      scores: Float64Array.from(outcomes, ({ log10Lr }) => log10Lr),
    });
    const misleading = (same: boolean): string => {
      const own = outcomes.filter(({ genuine }) => genuine === same);
      return formatPercent(own.filter(({ log10Lr }) => (same ? -log10Lr : log10Lr) >= 1).length / own.length, 2);
    };
    const rates = [marks.filter((mark) => !mark).length / marks.length, equalErrorRate(tally)];
    const costs = [cllr(tally), cllrMin(tally)].map((cost) => formatNumber(cost, 2));
    return [kind, ...rates.map((rate) => formatPercent(rate, 2)), ...costs, misleading(true), misleading(false)];
  });
  return formatTable([
    ["Mark", "Refused", "EER", "Cllr", "Cllr-min", "Same, LR ≤ 1/10", "Different, LR ≥ 10"],
    ...rows,
  ]);
}
