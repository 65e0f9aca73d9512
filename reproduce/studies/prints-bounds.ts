// Do the bounds hold for other people, and is a print larger than any in the reference paid for?
import { formatCount, formatNumber, formatTable } from "../../src/core/format.js";
import { createRandom, shuffled } from "../../src/core/random.js";
import { mean } from "../../src/core/summary.js";
import { MODEL_DPI } from "../../src/core/units.js";
import { examine } from "../../src/evidence/examine/examine.js";
import { trialsOf } from "../../src/evidence/reference/assemble.js";
import { cropAtRandom } from "../../src/evidence/reference/crop.js";
import { createFitter } from "../../src/evidence/reference/fit.js";
import { unboundedLog10Lr } from "../../src/evidence/weigh/calibration.js";
import type { Minutia } from "../../src/index.js";
import { bitsLost } from "../../src/scores/check/cllr.js";
import { compared, heldOutPrints, type Known, statedOf } from "../prints/examined.js";
import { scoredPlan } from "../prints/strangers.js";

const SPLITS = 12;

/**
 * The bounds are fitted on half of the people, and tried on the other half. A ratio of x may mislead in 1 pair in x, so
 * each figure, a share of misleading pairs at a bound times that bound, should be at most 1.
 */
function onOtherPeople(withRidges: boolean): string[][] {
  const trials = trialsOf(scoredPlan(withRidges));
  const { genuine, fingers, scores, minutiae, strata, knots, shares = new Float64Array() } = trials;
  const fit = createFitter(trials);
  const sums = knots.map(() => [0, 0]);
  for (let split = 0; split < SPLITS; split++) {
    const order = shuffled(createRandom(split), [...trials.setOfFinger.keys()]);
    const sideOf = (row: number): number => (order[fingers.probe[row]] % 2) + (order[fingers.gallery[row]] % 2);
    const curve = fit(genuine.map((_, row) => Number(sideOf(row) === 0)));
    const [all, misleading] = [0, 1].map(() => knots.map(() => [0, 0]));
    for (let row = 0; row < genuine.length; row++) {
      if (sideOf(row) !== 2) continue;
      const [{ lower, upper }, log10Lr] = [
        curve.bounds[strata[row]],
        unboundedLog10Lr(curve, scores[row], minutiae[row]),
      ];
      all[strata[row]][genuine[row]] += shares[row];
      if (genuine[row] ? log10Lr <= lower : log10Lr >= upper)
        misleading[strata[row]][genuine[row]] += shares[row] * 10 ** (genuine[row] ? -lower : upper);
    }
    for (const [k, sum] of sums.entries())
      for (const kind of [0, 1]) sum[kind] += misleading[k][kind] / all[k][kind] / SPLITS;
  }
  const name = withRidges ? "With ridges" : "Minutiae alone";
  return [
    [name, ...knots.map((knot) => `${knot} minutiae`)],
    ...["Upper bound", "Lower bound"].map((end, kind) => [end, ...sums.map((sum) => formatNumber(sum[kind], 2))]),
  ];
}

// Flat prints laid this far apart just touch.
const TILE = 330;

/** Marks of 12 minutiae against prints of MINEX III laid side by side, which stand in for one large print. */
function onLargePrints(): string[][] {
  const prints = heldOutPrints()
    .filter(({ name }) => name === "MINEX III")[0]
    .prints.filter(({ examined }) => examined);
  const [marks, mates] = ["_1", "_2"].map((end) => prints.filter(({ name }) => name.endsWith(end)));
  const asKnown = (label: Known, minutiae: Minutia[]): Known => ({
    ...label,
    examined: examine({ width: 2000, height: 2000, dpi: MODEL_DPI, minutiae }, { name: "print" }),
  });
  const minutiaeOf = ({ examined }: Known): Minutia[] => examined?.print.minutiae ?? [];
  const usable = marks.filter(
    (mark) => minutiaeOf(mark).length >= 12 && mates.some(({ finger }) => finger === mark.finger),
  );
  const rows = [1, 3, 5].map((count) => {
    const outcomes = usable.flatMap((source, place) => {
      const mark = asKnown(
        source,
        cropAtRandom({ width: 0, height: 0, dpi: MODEL_DPI, minutiae: minutiaeOf(source) }, 12, createRandom(3, place))
          .minutiae,
      );
      const others = mates.filter(({ subject }) => subject !== source.subject);
      return [0, 1, 2, 3, 4, 5].map((round) => {
        const tiles = shuffled(createRandom(round, place), others).slice(0, count);
        if (round === 0) tiles[0] = mates.filter(({ finger }) => finger === source.finger)[0];
        const minutiae = tiles.flatMap((tile, k) =>
          minutiaeOf(tile).map((one) => ({
            ...one,
            x: one.x + TILE * (k % 3),
            y: one.y + 1.3 * TILE * Math.floor(k / 3),
          })),
        );
        const result = compared([mark, asKnown(source, minutiae.slice(0, 250))]);
        return {
          same: round === 0,
          size: Math.min(250, minutiae.length),
          log10Lr: statedOf(result),
          prc: result?.prc.value ?? 1,
        };
      });
    });
    const [same, different] = [true, false].map((kind) => outcomes.filter((outcome) => outcome.same === kind));
    const share = (some: typeof same, test: (outcome: (typeof same)[number]) => boolean): string =>
      formatNumber(mean(some.map((outcome) => Number(test(outcome)))), 2);
    const cost =
      mean(same.map(({ log10Lr }) => bitsLost(-log10Lr))) + mean(different.map(({ log10Lr }) => bitsLost(log10Lr)));
    return [
      formatCount(Math.round(mean(outcomes.map(({ size }) => size)))),
      formatNumber(cost / 2, 2),
      share(same, ({ log10Lr }) => log10Lr <= -1),
      ...[0, 1, 2].map((least) => share(different, ({ log10Lr }) => log10Lr > least)),
      ...[0.1, 0.01].map((level) => share(different, ({ prc }) => prc <= level)),
    ];
  });
  return [
    ["Minutiae", "Cllr", "True, 1/10 or less", "Strangers over 1", "10", "100", "PRC under 0.1", "0.01"],
    ...rows,
  ];
}

export const run = (): string =>
  [onOtherPeople(false), onOtherPeople(true), onLargePrints()].map(formatTable).join("\n\n");
