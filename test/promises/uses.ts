// What a program computes from saved files. `library` holds the exports of every subpath.

const SCORES = [5.5, 6.5, 7.25, 8];
const SIZES = [22, 35];

/** By the start of a saved file's name. Each gives numbers that depend on the file alone. */
export const USES = {
  template: ({ readPrint }, saved) => readPrint(new TextEncoder().encode(JSON.stringify(saved))).print,
  population: ({ parsePopulation, randomCorrespondence }, saved) =>
    randomCorrespondence(parsePopulation(saved), { w: 12, m: 24, n: 24 }).prc,
  reference: ({ parseReference, populationOf, randomCorrespondence }, saved) =>
    randomCorrespondence(populationOf(parseReference(saved).correspondence), { w: 12, m: 24, n: 24 }).prc,
  lr: ({ log10Lr }, saved) => Array.from(log10Lr(saved, SCORES)),
  covariate: ({ covariateLog10Lr }, saved) =>
    SIZES.flatMap((size) => SCORES.map((score) => covariateLog10Lr(saved, score, { size }))),
  priors: ({ parsePriors }, saved) => parsePriors(saved).priors,
  roc: ({ rocAt }, saved) => SIZES.map((size) => rocAt(saved, { size }).auc),
};

export const useOf = (file) => USES[/^[a-z]+/.exec(file)[0]];
