import { sum } from "../../core/summary.js";
import type { Tally } from "../input/tally.js";

/** A run of scores, from `lowest` to `highest`, to which the best monotone calibration gives one likelihood ratio. */
export interface PavBlock {
  lowest: number;
  highest: number;
  /** Infinite where the run holds one class only. */
  log10Lr: number;
  genuine: number;
  impostor: number;
}

/** Isotonic regression of the class on the score, by pooling adjacent violators. Tied scores stay together. */
export function poolAdjacentViolators(tally: Tally): PavBlock[] {
  const blocks: PavBlock[] = [];
  for (let j = 0; j < tally.values.length; j++) {
    let genuine = tally.genuine[j];
    let impostor = tally.impostor[j];
    if (genuine + impostor === 0) continue;
    let lowest = tally.values[j];
    for (let last = blocks.at(-1); last && last.genuine * impostor >= genuine * last.impostor; last = blocks.at(-1)) {
      genuine += last.genuine;
      impostor += last.impostor;
      lowest = last.lowest;
      blocks.pop();
    }
    blocks.push({ lowest, highest: tally.values[j], log10Lr: 0, genuine, impostor });
  }
  const priorOdds = sum(tally.genuine) / sum(tally.impostor);
  for (const block of blocks) block.log10Lr = Math.log10(block.genuine / block.impostor / priorOdds);
  return blocks;
}

/** The tally of the likelihood ratios that the blocks give. */
export function calibratedTally(blocks: readonly PavBlock[]): Tally {
  const column = (name: keyof PavBlock): Float64Array => Float64Array.from(blocks, (block) => block[name]);
  return { values: column("log10Lr"), genuine: column("genuine"), impostor: column("impostor") };
}
