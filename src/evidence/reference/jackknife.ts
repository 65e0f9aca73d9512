// Refits a regression on impostors without some of their units, which are people where those are known, else fingers.
import { RidgestatError } from "../../core/error.js";
import type { Jackknifed } from "../weigh/types.js";

/** Fits coefficients on the cases that pass a test, from a start near them; undefined if those cases show nothing. */
export type Fitter<Case> = (keep: (one: Case) => boolean, start?: number[]) => number[] | undefined;

interface OfUnits {
  units: [number, number];
}

const JACKKNIFE_BATCHES = 30;
const FOLDS = 5;

const rounded = (values: number[]): number[] => values.map((value) => Number(value.toFixed(3)) + 0);

/** The fit with its jackknife over so many units, and for any impostor the coefficients of a fit that saw neither of its units. */
export function jackknifed<Case extends OfUnits>(
  units: number,
  fit: Fitter<Case>,
): { fit: Jackknifed; heldOut: (impostor: Case) => number[] | undefined } {
  const coefficients = fit(() => true);
  if (!coefficients) {
    const message = "Prints of different fingers match in every minutia or in none. Check that the fingers differ.";
    throw new RidgestatError("too-little-data", message);
  }
  const fitWithout = (batches: number[], count: number): number[] | undefined =>
    fit((impostor) => !impostor.units.some((unit) => batches.includes(unit % count)), coefficients);

  const batches = Math.min(units, JACKKNIFE_BATCHES);
  const jackknife = Array.from({ length: batches }, (_, batch) => fitWithout([batch], batches));
  if (!jackknife.every((replicate) => replicate !== undefined)) {
    const message = `The impostor pairs are of ${units} fingers; a PRC needs at least 3. Add fingers to a set.`;
    throw new RidgestatError("too-little-data", message);
  }
  const foldFits = Array.from({ length: FOLDS }, (_, a) =>
    Array.from({ length: a + 1 }, (_, b) => fitWithout([a, b], FOLDS)),
  );
  return {
    fit: { coefficients: rounded(coefficients), jackknife: jackknife.map(rounded) },
    heldOut(impostor) {
      const [a, b] = impostor.units.map((unit) => unit % FOLDS);
      return foldFits[Math.max(a, b)][Math.min(a, b)];
    },
  };
}
