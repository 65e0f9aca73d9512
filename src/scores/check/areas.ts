// Checks a covariate model's AUC against that of the pairs near the covariates.
import { locate } from "../../../bindings/scores/sort.js";
import { formatNumber } from "../../core/format.js";
import { clamp } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
import type { CovariateValues } from "../covariate/covariate.js";
import { valuesAt } from "../covariate/local/patches.js";
import type { Prepared } from "../covariate/prepare.js";
import { curvesOf } from "../covariate/regression/model.js";
import { picked } from "../input/rows.js";
import { asSimilarities, type ScoreCounts } from "../input/scores.js";
import { classSizes, pooled, type Tally, tallyOf } from "../input/tally.js";
import { logitInterval, twoSidedP, withoutCertainty } from "../resampling/intervals.js";
import { type Binormal, binormalArea } from "../roc/binormal.js";
import { placements } from "../roc/delong.js";
import { areaUnderCurve } from "../roc/metrics.js";
import { dependentVariance, type Test } from "./evidence.js";
import { describeExtent, type Extent, zoneNear } from "./zones.js";

/** The pairs near some covariates: their own AUC, and the one that the model gives them. */
export interface NearbyArea {
  covariates: Extent;
  counts: ScoreCounts;
  /** Both are absent where a class has fewer than two pairs. */
  observed?: Estimate;
  model?: number;
}

/** The AUC of the model's distributions in some patches, mixed as the pairs are. */
function impliedArea({ model, patchwork }: Prepared, numbers: readonly number[]): number {
  const patches = numbers.map((p) => patchwork().patches[p]);
  const curveAt = curvesOf(model);
  const curves = patches.map((patch) => curveAt(valuesAt(model.covariates, patch)));
  if ("values" in curves[0]) {
    const parts = (curves as Tally[]).map((tally, p) => {
      const [m, n] = classSizes(tally);
      const [impostors, genuines] = patches[p].sizes;
      return {
        values: tally.values,
        genuine: tally.genuine.map((w) => (w * genuines) / m),
        impostor: tally.impostor.map((w) => (w * impostors) / n),
      };
    });
    return areaUnderCurve(pooled(parts));
  }
  let [total, weight] = [0, 0];
  for (const [a, { genuine }] of (curves as Binormal[]).entries()) {
    for (const [b, { impostor }] of (curves as Binormal[]).entries()) {
      total += patches[a].sizes[1] * patches[b].sizes[0] * binormalArea({ genuine, impostor });
      weight += patches[a].sizes[1] * patches[b].sizes[0];
    }
  }
  return total / weight;
}

// An AUC that is out by less than this is as good as right.
const LEAST_GAP = 0.01;

/** Compares the model with the pairs near complete covariates. */
export function checkArea(
  prepared: Prepared,
  values: CovariateValues,
  level: number,
): { nearby: NearbyArea; test?: Test } {
  const { table, model } = prepared;
  const { extent, rows, patches } = zoneNear(model.covariates, prepared.patchwork(), values);
  const scores = asSimilarities(picked(table.scores, rows), model.settings.distances);
  const genuine = picked(table.genuine, rows);
  const tally = tallyOf({ scores, genuine });
  const [m, n] = classSizes(tally);
  if (Math.min(m, n) < 2) return { nearby: { covariates: extent, counts: { genuine: m, impostor: n } } };

  const area = areaUnderCurve(tally);
  const [shares, places] = [placements(tally), locate(tally.values, scores)];
  const terms = scores.map((_, k) =>
    genuine[k] ? (shares.genuine[places[k]] - area) / m : (shares.impostor[places[k]] - area) / n,
  );
  const dependent = table.fingers && dependentVariance(rows, terms, table.fingers);
  const sd = Math.sqrt(dependent?.variance ?? terms.reduce((total, term) => total + term * term, 0));
  const counts = { genuine: m, impostor: n, ...(dependent && { fingers: Math.max(3, dependent.count) }) };
  const observed = withoutCertainty(logitInterval(area, sd, { level, counts }), { level, counts });
  const implied = impliedArea(prepared, patches);

  // Pairs that happen to lack the hard cases look too sure. So their spread is stretched to suit the model's rate of
  // errors, and is at least half of the most that independent pairs could have under the model.
  const least = Math.sqrt((implied * (1 - implied)) / Math.min(m, n)) / 2;
  const stretch = implied < area ? Math.sqrt(clamp((1 - implied) / (1 - area), 1, 4)) : 1;
  const deviate = (area - implied) / Math.max(sd * stretch, least);
  const words = `the pairs with ${describeExtent(extent)} have an AUC of ${formatNumber(area)}, but the model gives them ${formatNumber(implied)}`;
  const pValue = Math.abs(area - implied) > LEAST_GAP ? twoSidedP(deviate, counts.fingers) : 1;
  return { nearby: { covariates: extent, counts, observed, model: implied }, test: { pValue, words } };
}
