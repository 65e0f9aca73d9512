// Each system beside the fusion, and what it adds.
import { variance } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
import { asSimilarities } from "../input/scores.js";
import {
  areaInterval,
  type Coverage,
  costInterval,
  equalErrorInterval,
  normalInterval,
  twoSidedP,
} from "../resampling/intervals.js";
import { curveOf } from "../roc/curve.js";
import { signed } from "../roc/figures.js";
import { type Contender, contenderOf } from "./replicate.js";
import type { CalibratedSystem } from "./systems.js";
import type { Accuracy, SystemAccuracy } from "./types.js";
import { tallyOfPresent, type ValidatedFusion } from "./validation.js";

/** A contender has these figures, in this order. */
export const FIGURES = ["auc", "eer", "cllr"] as const;

/** The fusion, and then for each system its own scores and the fusion without it, each under its name. */
export function contendersOf(
  genuine: Uint8Array,
  systems: readonly CalibratedSystem[],
  { heldOut }: ValidatedFusion,
): [string, Contender][] {
  function fusionOf(allowed: number): Contender {
    const { unbounded, log10Lrs } = heldOut(allowed);
    return contenderOf(genuine, unbounded, log10Lrs);
  }
  return [
    ["fusion", fusionOf(~0)],
    ...systems.flatMap(({ name, scores, distances }, k): [string, Contender][] => [
      [`${name} alone`, contenderOf(genuine, asSimilarities(scores, distances), heldOut(1 << k).log10Lrs)],
      [`without ${name}`, fusionOf(~(1 << k))],
    ]),
  ];
}

/** The figures of those contenders with their intervals. `draws` starts with theirs. */
export function accuraciesOf(
  genuine: Uint8Array,
  systems: readonly CalibratedSystem[],
  contenders: readonly Contender[],
  draws: readonly number[][],
  coverage: Coverage,
): { fusion: Accuracy; systems: SystemAccuracy[] } {
  const drawsOf = (c: number, figure: number): number[] => draws[FIGURES.length * c + figure];
  function accuracyOf(c: number, own: Coverage): Accuracy {
    const [auc, eer, cllr] = contenders[c].figures;
    return {
      auc: areaInterval(auc, drawsOf(c, 0), own),
      eer: equalErrorInterval(eer, drawsOf(c, 1), own),
      cllr: costInterval(cllr, drawsOf(c, 2), own),
    };
  }
  function aboveFusion(c: number, figure: number): Estimate {
    const gaps = drawsOf(c, figure).map((value, r) => value - drawsOf(0, figure)[r]);
    return normalInterval(
      contenders[c].figures[figure] - contenders[0].figures[figure],
      Math.sqrt(variance(gaps)),
      coverage,
    );
  }
  return {
    fusion: accuracyOf(0, coverage),
    systems: systems.map(({ name, distances, counts, scores }, k) => {
      const [eer, cllr] = [1, 2].map((figure) => aboveFusion(2 * k + 2, figure));
      const pValue = cllr.value === 0 ? 1 : twoSidedP(cllr.value / (cllr.sd ?? 0), coverage.counts.fingers);
      const curve = signed(curveOf(tallyOfPresent(asSimilarities(scores, distances), genuine)), distances ? -1 : 1);
      return {
        name,
        distances,
        counts,
        ...accuracyOf(2 * k + 1, { ...coverage, counts }),
        adds: { eer, cllr, pValue },
        curve,
      };
    }),
  };
}
