// The scores of any number of pairs, counted in cells: by the mark's stratum and person, the score, and the minutiae.

// A step is 0.04 of a score near 0, and 4% of a high one, which is under 0.1 in a log10 ratio. Scores under 0 decide
// no bound, and get longer steps.
const SCORE_STEPS = { above: 25, below: 5, offset: 64, span: 512 };
// Steps of a fifth in the count of minutiae.
const COUNT_STEPS = { each: 5, span: 64 };
const STRATA = 16;

export interface Cell {
  stratum: number;
  unit: number;
  /** The highest score of the cell, so that no stranger is flattered. */
  score: number;
  count: number;
}

const stepsAt = (value: number): number => (value > 0 ? SCORE_STEPS.above : SCORE_STEPS.below);

export function cellOf({ stratum, unit, score, count }: Cell): number {
  const scoreStep = Math.max(0, Math.ceil(stepsAt(score) * Math.asinh(score)) + SCORE_STEPS.offset);
  const countStep = Math.round(COUNT_STEPS.each * Math.log(count));
  return ((unit * STRATA + stratum) * SCORE_STEPS.span + scoreStep) * COUNT_STEPS.span + countStep;
}

export function cellAt(key: number): Cell {
  const row = Math.floor(key / COUNT_STEPS.span);
  const [step, mark] = [(row % SCORE_STEPS.span) - SCORE_STEPS.offset, Math.floor(row / SCORE_STEPS.span)];
  return {
    stratum: mark % STRATA,
    unit: Math.floor(mark / STRATA),
    score: Math.sinh(step / stepsAt(step)),
    count: Math.exp((key % COUNT_STEPS.span) / COUNT_STEPS.each),
  };
}

/** A pair weighs a whole number of these parts of a pair of fingers, so that sums do not depend on their order. */
export const PARTS_OF_A_PAIR = 5040;
