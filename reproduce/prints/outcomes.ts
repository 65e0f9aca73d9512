// The likelihood ratio and the PRC of the pairs within a set, by fits on the other sets.
import { createRandom } from "../../src/core/random.js";
import { mean } from "../../src/core/summary.js";
import type { Template } from "../../src/core/types.js";
import { binsOf, logScoreTail, scoreFitter } from "../../src/evidence/correspondence/continuation-ratio/score.js";
import {
  cropAtRandom,
  impostorComparer,
  impostorPairs,
  numberFingers,
} from "../../src/evidence/correspondence/impostors.js";
import { type Agreement, agreementOf } from "../../src/evidence/correspondence/index.js";
import { unboundedLog10Lr } from "../../src/evidence/weigh/calibration.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { MODEL } from "../../src/match/model.js";
import { calibrate, countsOf, scoresUnder } from "./cost.js";
import { drawTrials, type KnownPrint, type KnownSet, MARK_SIZES } from "./templates.js";

export const KINDS = ["Whole prints", "Cropped marks", "Spoiled marks"] as const;
type Kind = (typeof KINDS)[number];

export interface Outcome {
  mark: Template;
  genuine: boolean;
  /** Whether both fingers are whorls, and whether nothing was tuned on either. */
  whorls: boolean;
  heldOut: boolean;
  pairs: number;
  prc: number;
  log10Lr: number;
}

type Judge = (agreement: Agreement) => Pick<Outcome, "prc" | "log10Lr">;

// A mark of a large set is compared with a sample of its prints.
const MOST_MARK_PAIRS = 40_000;
const CROP_SIZES = MARK_SIZES.filter(Number.isFinite);

/** For each set, the fits on the other real sets. The impostors are drawn as a reference draws them. */
export function judgesOf(sets: readonly KnownSet[]): Judge[] {
  const random = createRandom(1);
  const numbered = numberFingers(sets.map(({ prints }) => prints));
  const setOf = new Map(numbered.flatMap((prints, set) => prints.map(({ unit }) => [unit, set] as const)));
  const impostors = impostorPairs(numbered, random).flatMap(impostorComparer(random));
  const trials = drawTrials(sets, { genuine: 300, impostor: 600 });
  const [scores, counts] = [scoresUnder(MODEL, trials), countsOf(trials)];
  return sets.map((_, set) => {
    const isFitted = (other: number): boolean => other !== set && !sets[other].synthetic;
    const others = impostors.filter(({ units }) => isFitted(setOf.get(units[0]) as number));
    const bins = binsOf(others);
    const tail = scoreFitter(bins, others)(() => true) as number[];
    const coefficients = calibrate(trials, scores, counts, (trial) => isFitted(trial.set));
    return (agreement) => ({
      prc: Math.exp(logScoreTail(bins, tail, agreement)),
      log10Lr: unboundedLog10Lr(
        { coefficients },
        agreement.score,
        Math.min(agreement.effectiveM, agreement.effectiveN),
      ),
    });
  });
}

function marksOf(prints: readonly KnownPrint[], kind: Kind): (Template | undefined)[] {
  const random = createRandom(2);
  return prints.map(({ template, spoiled }, i) => {
    if (kind === "Cropped marks") return cropAtRandom(template, CROP_SIZES[i % CROP_SIZES.length], random);
    return kind === "Whole prints" ? template : spoiled;
  });
}

/** Whether at least half of the finger's impressions show a whorl or a double loop. */
const isWhorl = (prints: readonly KnownPrint[], finger: string): boolean =>
  mean(prints.flatMap((print) => (print.finger === finger ? Number(print.pattern === "whorl") : []))) >= 0.5;

/** Each mark of a kind against the other prints of its set. */
export function outcomesOf({ prints }: KnownSet, kind: Kind, judge: Judge): Outcome[] {
  const random = createRandom(3);
  const marks = marksOf(prints, kind);
  const prepared = prints.map(({ template }) => prepareTemplate(template));
  const whorls = prints.map(({ finger }) => isWhorl(prints, finger));
  const isWhole = kind === "Whole prints";
  const share = isWhole ? 1 : MOST_MARK_PAIRS / (prints.length * marks.filter(Boolean).length);
  return prints.flatMap((source, i) => {
    const mark = marks[i];
    if (!mark) return [];
    const probe = prepareTemplate(mark);
    return prints.flatMap((print, j) => {
      const genuine = source.finger === print.finger;
      // Two whole prints take turns to be the mark.
      if (i === j || (isWhole && (i + j) % 2 !== Number(i < j)) || (!genuine && random() >= share)) return [];
      const agreement = agreementOf(mark, print.template, matchTemplates(probe, prepared[j]));
      const { prc, log10Lr } = judge(agreement);
      const heldOut = source.heldOut && print.heldOut;
      return { mark, genuine, whorls: whorls[i] && whorls[j], heldOut, pairs: agreement.w, prc, log10Lr };
    });
  });
}
