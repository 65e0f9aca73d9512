// A saved fusion, checked, and applied to new scores.
import { RidgestatError } from "../../core/error.js";
import { formatCount, formatNumber } from "../../core/format.js";
import { finite, listOf, objectOf, oneOf, optional, parseSaved, text } from "../../core/shape.js";
import { type AppliedLrs, boundWarnings } from "../lr/apply.js";
import { boundsShape, splineShape } from "../lr/saved.js";
import { type FusionModel, fusedRatios } from "./model.js";
import { checkedColumn, MOST_FUSED } from "./systems.js";

/** New scores by the name of their system. NaN or null is a missing score, and a system that is left out has none. */
export type SystemScores = Record<string, ArrayLike<number | null>>;

/** The value, if it is a whole fusion. */
export function requireFusionModel(value: unknown): FusionModel {
  const kind = { noun: "fusion", version: 1, makers: "lr --fuse --out", remedy: "Fit the model again." };
  return parseSaved<FusionModel>(value, kind, (model) => {
    const system = objectOf({ name: text, range: listOf(finite, 2, 2), spline: splineShape });
    objectOf({ version: oneOf(1), systems: listOf(system, 2, MOST_FUSED) })(model, "model");
    const places = listOf(oneOf(...model.systems.keys()), 1);
    const combination = objectOf({ systems: places, intercept: finite, bounds: optional(boundsShape) });
    objectOf({ combinations: listOf(combination, model.systems.length) })(model, "model");
    for (const [c, { systems, weights }] of model.combinations.entries())
      listOf(finite, systems.length, systems.length)(weights, `model.combinations[${c}].weights`);
  });
}

/** The scores as one column for each system, in the order of `names`. */
export function columnsFor(names: readonly string[], scores: SystemScores): Float64Array[] {
  const given = Object.keys(scores ?? {});
  const unknown = given.find((name) => !names.includes(name));
  if (given.length === 0 || unknown !== undefined) {
    const fault =
      unknown === undefined ? "No system's scores are given" : `"${unknown}" is not a system of this fusion`;
    throw new RidgestatError("invalid-option", `${fault}; expected ${names.join(" or ")}.`);
  }
  const { length } = checkedColumn(given[0], scores[given[0]]);
  return names.map((name) =>
    given.includes(name) ? checkedColumn(name, scores[name], length) : new Float64Array(length).fill(Number.NaN),
  );
}

/** The fused log10 likelihood ratio of each new pair, within the bounds of the systems that scored it. */
export function applyFusion(saved: FusionModel, scores: SystemScores): AppliedLrs {
  const model = requireFusionModel(saved);
  const columns = columnsFor(
    model.systems.map(({ name }) => name),
    scores,
  );
  const { log10Lrs, unbounded, warnings } = fusedRatios(model, columns);
  const atBound = Uint8Array.from(log10Lrs, (value, i) => +(value !== unbounded[i]));
  const outside = model.systems.flatMap(({ name, range: [lowest, highest] }, k) => {
    const { length } = columns[k].filter((score) => Number.isFinite(score) && (score < lowest || score > highest));
    const message = `${formatCount(length)} of the ${formatCount(log10Lrs.length)} scores of ${name} lie outside those that the model saw, ${formatNumber(lowest)} to ${formatNumber(highest)}. Check that they are that system's.`;
    return length > 0 ? { code: "extrapolated", message } : [];
  });
  const hasBounds = model.combinations.every(({ bounds }) => bounds);
  return { log10Lrs, atBound, warnings: [...warnings, ...outside, ...boundWarnings(atBound, hasBounds)] };
}
