// Each function takes a tally of log10 likelihood ratios, which may be infinite.
import { sum } from "../../core/summary.js";
import type { Tally } from "../input/tally.js";
import { calibratedTally, poolAdjacentViolators } from "./pav.js";

/** log2(1 + 10^x), without overflow. */
export function bitsLost(x: number): number {
  const natural = x * Math.LN10;
  return (Math.max(natural, 0) + Math.log1p(Math.exp(-Math.abs(natural)))) / Math.LN2;
}

/** The empirical cross-entropy, in bits, at some prior odds (Ramos and Gonzalez-Rodriguez 2013). */
export function crossEntropy({ values, genuine, impostor }: Tally, log10PriorOdds: number): number {
  let genuineLoss = 0;
  let impostorLoss = 0;
  for (let j = 0; j < values.length; j++) {
    if (genuine[j] > 0) genuineLoss += genuine[j] * bitsLost(-values[j] - log10PriorOdds);
    if (impostor[j] > 0) impostorLoss += impostor[j] * bitsLost(values[j] + log10PriorOdds);
  }
  const prior = 1 / (1 + 10 ** -log10PriorOdds);
  return (prior * genuineLoss) / sum(genuine) + ((1 - prior) * impostorLoss) / sum(impostor);
}

/** The log likelihood ratio cost: 0 is perfect, and always saying 1 costs 1 (Brümmer and du Preez 2006). */
export function cllr(tally: Tally): number {
  return crossEntropy(tally, 0);
}

/** The cost after the best monotone calibration. It depends on the order alone, so it also takes a tally of scores. */
export function cllrMin(tally: Tally): number {
  return cllr(calibratedTally(poolAdjacentViolators(tally)));
}

/** The share of genuine pairs with a likelihood ratio under 1, and of impostor pairs with one over 1. */
export function misleadingRates({ values, genuine, impostor }: Tally): { genuine: number; impostor: number } {
  let low = 0;
  let high = 0;
  for (let j = 0; j < values.length; j++) {
    if (values[j] < 0) low += genuine[j];
    if (values[j] > 0) high += impostor[j];
  }
  return { genuine: low / sum(genuine), impostor: high / sum(impostor) };
}
