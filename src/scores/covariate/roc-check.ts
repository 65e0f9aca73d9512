import type { Warning } from "../../core/types.js";
import { checkArea, type NearbyArea } from "../check/areas.js";
import { judge, remedyOf, type Verdict } from "../check/evidence.js";
import { checkResiduals, type ResidualBox } from "../check/residuals.js";
import { bandsOf } from "../check/zones.js";
import { type CovariateValues, pointsOutside } from "./covariate.js";
import type { Prepared } from "./prepare.js";

/** A covariate model beside the pairs. */
export interface RocCheck extends Verdict {
  /** For each of `at`, the pairs with covariates near it. */
  nearby: NearbyArea[];
  residuals: ResidualBox[];
  /** Those of the covariates asked for that lie outside the range of the pairs. The verdict says nothing of them. */
  unchecked: CovariateValues[];
}

/** Checks the model's AUC near each point, and its residuals throughout. */
export function checkRoc(
  prepared: Prepared,
  points: readonly CovariateValues[],
  { level, seed }: { level: number; seed: number },
): RocCheck & { warnings: Warning[] } {
  const areas = points.map((values) => checkArea(prepared, values, level));
  const { boxes, tests } = checkResiduals(prepared, bandsOf(prepared.model.covariates, prepared.patchwork()), seed);
  return {
    ...judge([areas.flatMap(({ test }) => test ?? []), tests], remedyOf(prepared.isDefault)),
    nearby: areas.map(({ nearby }) => nearby),
    residuals: boxes,
    unchecked: pointsOutside(prepared.model.covariates, points),
  };
}
