// Fits every combination of systems, and weighs each pair by fits that saw neither of its fingers.
import { seal } from "../../core/digest.js";
import { naming } from "../../core/naming.js";
import { cllr } from "../check/cllr.js";
import { bounded, elub, type LrBounds } from "../check/elub.js";
import type { CheckedScores } from "../input/scores.js";
import { type Tally, tallyOf } from "../input/tally.js";
import { splitsByFinger } from "../resampling/folds.js";
import { createFitter, type FusionRows, setsToFit } from "./fit.js";
import { type Combination, chooser, combined, type FusionModel, type SystemSet, setOf } from "./model.js";
import type { CalibratedSystem } from "./systems.js";

/** The held-out log10 ratio of each pair, before and after its bounds. */
export interface HeldOut {
  unbounded: Float64Array;
  log10Lrs: Float64Array;
}

/** A model, with the means to say how it does on pairs that it has not seen. */
export interface ValidatedFusion {
  model: FusionModel;
  /** Those of the combination that a pair takes first. */
  bounds: LrBounds;
  /** As if there were only these systems. A pair that none of them scored has a ratio of 1. */
  heldOut(allowed: SystemSet): HeldOut;
}

/** The tally of the values that are not NaN. */
export function tallyOfPresent(values: Float64Array, genuine: Uint8Array): Tally {
  if (!values.includes(Number.NaN)) return tallyOf({ scores: values, genuine });
  const isPresent = (_: number, i: number): boolean => !Number.isNaN(values[i]);
  return tallyOf({ scores: values.filter(isPresent), genuine: genuine.filter(isPresent) });
}

/** Fits and cross-validates. Both steps are fitted anew in each fold; the shape of each system's curve is not chosen again. */
export function validateFusion(
  table: CheckedScores,
  rows: Omit<FusionRows, "systems"> & { systems: CalibratedSystem[] },
  { folds, seed, unbounded }: { folds: number; seed: number; unbounded?: boolean },
): ValidatedFusion {
  const { genuine, sets, systems } = rows;
  const fit = createFitter(rows);
  const subsets = setsToFit(rows);
  const whole = fit(new Uint8Array(genuine.length).fill(1));
  const fitted = subsets.map((some) => ({
    own: whole.combine(some),
    values: new Float64Array(genuine.length).fill(Number.NaN),
  }));
  for (const { train, test } of splitsByFinger(table, folds, seed)) {
    naming("With part of the pairs held out", () => {
      const fold = fit(train);
      for (const { own, values } of fitted) {
        const [combination, set] = [fold.combine(own.systems, own), setOf(own.systems)];
        for (let i = 0; i < test.length; i++)
          if (test[i] && (sets[i] & set) === set) values[i] = combined(combination, (k) => fold.voteOf(k, i));
      }
    });
  }
  const ranked = fitted
    .map(({ own, values }) => {
      const tally = tallyOfPresent(values, genuine);
      return { own, values, bounds: elub(tally), cost: cllr(tally) };
    })
    .sort((a, b) => b.own.systems.length - a.own.systems.length || a.cost - b.cost);
  const combinations = ranked.map(({ own, bounds }): Combination => (unbounded ? own : { ...own, bounds }));
  const choose = chooser(combinations.map((own) => setOf(own.systems)));
  return {
    model: seal({
      format: "ridgestat-fusion",
      version: 1,
      systems: systems.map(({ name, range }, k) => ({ name, range, spline: whole.splines[k] })),
      combinations,
    }),
    bounds: ranked[0].bounds,
    heldOut(allowed) {
      const result = { unbounded: new Float64Array(sets.length), log10Lrs: new Float64Array(sets.length) };
      for (let i = 0; i < sets.length; i++) {
        const place = choose(sets[i] & allowed);
        if (place < 0) continue;
        result.unbounded[i] = ranked[place].values[i];
        result.log10Lrs[i] = bounded(result.unbounded[i], combinations[place].bounds);
      }
      return result;
    },
  };
}
