// Fusion on two matchers of NIST's BSSR1, and on simulated systems whose true ratio is known.
import { readFileSync } from "node:fs";
import { dataPath, hasData } from "../../datasets/data.js";
import { type FusionDesign, twoSystemScores } from "../../datasets/simulated-scores.js";
import { formatEstimate, formatPercent, formatRate, formatTable } from "../../src/core/format.js";
import { createRandom } from "../../src/core/random.js";
import { mean, variance } from "../../src/core/summary.js";
import type { Estimate } from "../../src/core/types.js";
import { readSystems } from "../../src/io/index.js";
import { cllr } from "../../src/scores/check/cllr.js";
import { applyFusion, fuse, roc } from "../../src/scores/index.js";
import { tallyOf } from "../../src/scores/input/tally.js";
import { equalErrorRate } from "../../src/scores/roc/metrics.js";

const SETS = 100;
const REPLICATES = { replicates: 200 };

function realTable(): string {
  const files = ["face-C", "finger-left"].map((name) => ({
    name,
    content: readFileSync(dataPath("scores", `bssr1-${name}.csv`)),
  }));
  const { table, systems } = readSystems(files);
  const result = fuse(table, systems, REPLICATES);
  const [face, finger] = systems.map(({ scores }) => {
    const [centre, spread] = [mean(scores), Math.sqrt(variance(scores))];
    return scores.map((score) => (score - centre) / spread);
  });
  const summed = roc({ ...table, scores: face.map((z, i) => z + finger[i]) }, REPLICATES);
  const random = createRandom(1);
  const gapped = systems.map(({ name, scores }) => ({
    name,
    scores: scores.map((score) => (random() < 0.2 ? Number.NaN : score)),
  }));
  const rows = [
    ...result.systems,
    { name: "Fused", ...result.fusion },
    { name: "Fused, with a fifth of each missing", ...fuse(table, gapped, REPLICATES).fusion },
  ];
  return formatTable([
    ["BSSR1", "EER", "Cllr"],
    ...rows.map(({ name, eer, cllr: cost }) => [name, formatRate(eer), formatEstimate(cost)]),
    ["Summed z-scores", formatRate(summed.eer)],
  ]);
}

// Each turns normal scores into a matcher's, and keeps their order or reverses it, so the true ratio stays known.
const SCALES = {
  normal: [(x: number) => x, (x: number) => x],
  skewed: [Math.exp, (x: number) => 1 / (1 + Math.exp(x))],
};
const POINTS = [
  [1, 1],
  [2.5, 1.5],
];

function simulatedRow(design: FusionDesign, scale: keyof typeof SCALES): string[] {
  const scaled = (columns: Float64Array[]) =>
    Object.fromEntries(columns.map((column, k) => [`s${k}`, column.map(SCALES[scale][k])]));
  const fresh = twoSystemScores(createRandom(0), { ...design, fingers: 3000 });
  const { genuine } = fresh.table;
  const best = cllr(
    tallyOf({ genuine, scores: fresh.columns[0].map((x, i) => fresh.log10Lr([x, fresh.columns[1][i]])) }),
  );
  const holds = ({ lower, upper }: Estimate, truth: number): number => +(lower <= truth && truth <= upper);
  const at = POINTS.map((point) => Object.fromEntries(point.map((x, k) => [`s${k}`, SCALES[scale][k](x)])));
  const trials = Array.from({ length: SETS }, (_, set) => {
    const { table, columns } = twoSystemScores(createRandom(1 + set, design.fingers), design);
    const result = fuse(
      table,
      Object.entries(scaled(columns)).map(([name, scores]) => ({ name, scores })),
      { replicates: 100, at },
    );
    const tally = tallyOf({ genuine, scores: applyFusion(result.model, scaled(fresh.columns)).log10Lrs });
    const ofRatios = mean(result.at.map(({ log10Lr }, k) => holds(log10Lr, fresh.log10Lr(POINTS[k]))));
    return [
      result.cllr,
      cllr(tally),
      holds(result.fusion.cllr, cllr(tally)),
      holds(result.eer, equalErrorRate(tally)),
      ofRatios,
      +!result.check.agrees,
    ];
  });
  const [stated, found, ...shares] = trials[0].map((_, k) => mean(trials.map((trial) => trial[k])));
  return [
    String(design.fingers),
    scale,
    String(design.correlation),
    ...[best, found, stated].map((cost) => cost.toFixed(3)),
    ...shares.map((share) => formatPercent(share, 2)),
  ];
}

export function run(): string {
  const design = { separations: [2.5, 2] as [number, number], shared: 0.4 };
  return [
    hasData ? realTable() : "BSSR1 is skipped: it needs the public data sets (set RIDGESTAT_DATA).",
    `${SETS} simulated trials each, whose models then weigh 3,000 new fingers. A coverage's Monte Carlo error is 2 points.`,
    formatTable([
      [
        "Fingers",
        "Scores",
        "Correlation",
        "Cllr: best possible",
        "On new fingers",
        "As stated",
        "95% interval holds: Cllr",
        "EER",
        "An LR",
        "poor-fit",
      ],
      simulatedRow({ ...design, fingers: 30, correlation: 0 }, "normal"),
      simulatedRow({ ...design, fingers: 100, correlation: 0.6 }, "skewed"),
    ]),
  ].join("\n\n");
}
