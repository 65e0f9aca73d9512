// Whether a validation's intervals hold the true figure, on simulated ratios in which a few people have poor skin.
import { formatPercent, formatTable } from "../../src/core/format.js";
import { createRandom, type Random, randomNormal } from "../../src/core/random.js";
import { clamp, mean } from "../../src/core/summary.js";
import { figuresOf } from "../../src/evidence/reference/validate.js";
import { figuresFor } from "../../src/evidence/validate/figures.js";
import { createSample, type KnownPair } from "../../src/evidence/validate/sample.js";
import { tallyOf } from "../../src/scores/input/tally.js";

const RUNS = 300;
// People, the fingers of each, and the true pairs of each finger.
const DESIGNS = [
  [10, 1, 28],
  [20, 8, 1],
  [100, 2, 1],
];
const STRANGERS = 2000;
const POOR = { share: 0.08, loss: 3.5 };

function simulate([people, fingers, mates]: number[], strangers: number, random: Random) {
  const skins = Array.from({ length: people }, (_, person) => {
    const skin = 0.5 * randomNormal(random) - (random() < POOR.share ? POOR.loss : 0);
    return Array.from({ length: fingers }, (_, finger) => ({
      ...{ set: 0, subject: `${person}`, finger: `${person} ${finger}` },
      ...{ skin: skin + 0.7 * randomNormal(random), typical: 0.3 * randomNormal(random) },
    }));
  }).flat();
  const [pairs, values]: [KnownPair[], number[]] = [[], []];
  for (const one of skins) {
    for (let k = 0; k < mates; k++) {
      pairs.push({ mark: one, print: one, genuine: true });
      values.push(3.5 + one.skin + randomNormal(random));
    }
  }
  while (pairs.length < skins.length * mates + strangers) {
    const [mark, print] = [0, 1].map(() => skins[Math.floor(random() * skins.length)]);
    if (mark === print) continue;
    pairs.push({ mark, print, genuine: false });
    values.push(-1.6 + mark.typical + print.typical + 0.6 * randomNormal(random));
  }
  // The ratios are bounded, and given to a tenth.
  return { pairs, log10Lrs: Float64Array.from(values, (value) => Math.round(10 * clamp(value, -2, 4)) / 10) };
}

export function run(): string {
  const { pairs, log10Lrs } = simulate([100_000, 1, 1], 200_000, createRandom(1, -1));
  const tally = tallyOf({ scores: log10Lrs, genuine: Uint8Array.from(pairs, ({ genuine }) => Number(genuine)) });
  const { cllr, cllrMin, eer, misleading } = figuresOf(tally, tally);
  const truths = [cllr, cllrMin, eer, misleading.genuine, misleading.impostor];
  const rows = DESIGNS.map((design, place) => {
    const runs = Array.from({ length: RUNS }, (_, seed) => {
      const some = simulate(design, STRANGERS, createRandom(seed, place));
      const found = figuresFor(createSample(some.pairs, { seed, level: 0.95 }), some.log10Lrs);
      return [found.cllr, found.cllrMin, found.eer, found.misleading.genuine, found.misleading.impostor];
    });
    const cells = truths.map((truth, k) => {
      const [under, over] = [
        runs.map((run) => Number(run[k].upper < truth)),
        runs.map((run) => Number(run[k].lower > truth)),
      ];
      return `${formatPercent(mean(under), 2)} / ${formatPercent(mean(over), 2)}`;
    });
    return [design.join(" x "), ...cells];
  });
  const heads = ["People x fingers x pairs", "Cllr", "Cllr-min", "EER", "Same, LR < 1", "Different, LR > 1"];
  const table = formatTable([heads, ["True figure", ...truths.map((truth) => truth.toFixed(3))], ...rows]);
  return `The share of ${RUNS} intervals that lie under / over the true figure. Each should be 2.5% at most.\n\n${table}`;
}
