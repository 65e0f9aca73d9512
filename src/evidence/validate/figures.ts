// The characteristics of Meuwly, Ramos and Haraksim (2017), each with its interval.
import { mean, sum } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
import { type VerbalScale, verbalEquivalent } from "../../core/verbal.js";
import { dot } from "../../scores/fitting/algebra.js";
import type { ClassName, Tally } from "../../scores/input/tally.js";
import {
  costInterval,
  equalErrorInterval,
  errorInterval,
  normalInterval,
  ratioInterval,
  unseenShare,
} from "../../scores/resampling/intervals.js";
import { figuresOf } from "../reference/validate.js";
import type { Sample } from "./sample.js";
import type { BandFigures, ChangedFigures, ValidationFigures, ValidationResult } from "./types.js";

// The replicates see the log10 ratios in steps of this size, which makes them quick and moves no interval.
const STEP = 0.02;
const PRC_LEVELS = [0.1, 0.01, 0.001, 0.0001];
// A level is judged only where this many independent strangers are expected under it.
const LEAST_EXPECTED = 10;

const stepped = (value: number): number => Math.sign(value) * STEP * (Math.floor(Math.abs(value) / STEP) + 0.5) + 0;

function statisticsOf(tally: Tally): number[] {
  const { cllr, cllrMin, eer, misleading } = figuresOf(tally, tally);
  const strength = dot(tally.values, tally.genuine) / sum(tally.genuine);
  return [cllr, strength, cllrMin, Math.max(0, cllr - cllrMin), eer, misleading.genuine, misleading.impostor];
}

function measure(sample: Sample, log10Lrs: Float64Array): { value: number; draws: number[] }[] {
  const draws = sample.draws(log10Lrs.map(stepped), statisticsOf);
  return statisticsOf(sample.tallyOf(log10Lrs)).map((value, k) => ({ value, draws: draws[k] }));
}

/**
 * Most errors on true pairs come from a few people with poor skin, and a sample that has too few of them looks both
 * good and steady. So the upper end also allows for people whose true pairs are half wrong, or cost half a bit, in the
 * way that Wilson's interval allows for errors that were not seen.
 */
function withUnseen(interval: Estimate, { mated, coverage }: Sample, margin: number): Estimate {
  const pull = unseenShare(mated, coverage.level) / 4;
  return { ...interval, upper: Math.max(interval.upper, interval.value + pull + Math.hypot(margin, pull)) };
}

function trueRate(interval: Estimate, sample: Sample): Estimate {
  const wider = withUnseen(interval, sample, normalInterval(0, interval.sd ?? 0, sample.coverage).upper);
  return { ...wider, upper: Math.min(1, wider.upper) };
}

/** Cllr-min is fitted to the pairs that it is measured on, and so is too low by about as much as its replicates are. */
function costOf({ value, draws }: { value: number; draws: number[] }, sample: Sample): Estimate {
  const interval = costInterval(value, draws, sample.coverage);
  return withUnseen(interval, sample, interval.upper - value + Math.max(0, value - mean(draws)));
}

function withIntervals(sample: Sample, measured: ReturnType<typeof measure>): ValidationFigures {
  const { pairs, people, byFinger, coverage } = sample;
  const [cllr, strength, cllrMin, cllrCal, eer, ...misleading] = measured;
  const [genuine, impostor] = (["genuine", "impostor"] as const).map((name, k) =>
    errorInterval(misleading[k].value, misleading[k].draws, coverage.counts[name], coverage),
  );
  return {
    ...{ pairs, people, ...(byFinger && { byFinger }) },
    ...{
      cllr: costOf(cllr, sample),
      cllrMin: costOf(cllrMin, sample),
      cllrCal: costInterval(cllrCal.value, cllrCal.draws, coverage),
    },
    eer: trueRate(equalErrorInterval(eer.value, eer.draws, coverage), sample),
    misleading: { genuine: trueRate(genuine, sample), impostor },
    strength: ratioInterval(strength.value, strength.draws, coverage),
  };
}

export const figuresFor = (sample: Sample, log10Lrs: Float64Array): ValidationFigures =>
  withIntervals(sample, measure(sample, log10Lrs));

/** The figures after a change to the marks, with how far it moved them. */
export function changeFor(
  sample: Sample,
  before: Float64Array,
  after: Float64Array,
): Omit<ChangedFigures, "marks" | "noConclusion"> {
  const [was, is] = [measure(sample, before), measure(sample, after)];
  const [cllrRise, strengthRise] = [0, 1].map((k) => {
    const rises = is[k].draws.map((draw, replicate) => draw - was[k].draws[replicate]);
    return ratioInterval(is[k].value - was[k].value, rises, sample.coverage);
  });
  return { ...withIntervals(sample, is), cllrRise, strengthRise };
}

/** For each test, the share of one class whose values pass it. There should be few distinct values. */
export function ratesOf(
  sample: Sample,
  values: Float64Array,
  tests: readonly [ClassName, (value: number) => boolean][],
): Estimate[] {
  const shares = (tally: Tally): number[] =>
    tests.map(([name, test]) =>
      Math.min(1, sum(tally[name].filter((_, j) => test(tally.values[j]))) / sum(tally[name])),
    );
  const [draws, { coverage }] = [sample.draws(values, shares), sample];
  return shares(sample.tallyOf(values)).map((value, k) => {
    const [name] = tests[k];
    const interval = errorInterval(value, draws[k], coverage.counts[name], coverage);
    return name === "genuine" ? trueRate(interval, sample) : interval;
  });
}

/** From the strongest band for one finger to the strongest for two. `stated` has the log10 ratios that readers are told. */
export function bandsOf(sample: Sample, stated: Float64Array, scale: VerbalScale): BandFigures[] {
  const ranks = stated.map(
    (value) => Math.sign(value) * (1 + scale.findLastIndex(({ from }) => Math.log10(from) <= Math.abs(value))) + 0,
  );
  const tally = sample.tallyOf(ranks);
  const order = Array.from({ length: 2 * scale.length + 1 }, (_, k) => scale.length - k);
  const tests = order.flatMap((rank): Parameters<typeof ratesOf>[2] => {
    const misled = rank > 0 ? "impostor" : "genuine";
    return [
      [misled, (value) => value === rank],
      [misled, (value) => value * Math.sign(rank) >= Math.abs(rank)],
    ];
  });
  const rates = ratesOf(sample, ranks, tests);
  return order.map((rank, k) => {
    const at = tally.values.indexOf(rank);
    const pairs = { genuine: tally.genuine[at] ?? 0, impostor: tally.impostor[at] ?? 0 };
    if (rank === 0) return { words: verbalEquivalent(0, scale), supports: "neither", from: 1, pairs };
    const { from } = scale[Math.abs(rank) - 1];
    const words = verbalEquivalent(Math.sign(rank) * (Math.log10(from) + 1e-9), scale);
    const supports = rank > 0 ? "same" : "different";
    return { words, supports, from, pairs, misleading: rates[2 * k], orStronger: rates[2 * k + 1] };
  });
}

export function prcCheckOf(sample: Sample, prcs: Float64Array): ValidationResult["prc"] {
  const least = prcs.map((prc) => PRC_LEVELS.findLast((level) => prc <= level) ?? 1);
  const observed = ratesOf(
    sample,
    least,
    PRC_LEVELS.map((level) => ["impostor", (value) => value <= level]),
  );
  return PRC_LEVELS.map((level, k) => ({
    level,
    observed: observed[k],
    checkable: level * sample.coverage.counts.impostor >= LEAST_EXPECTED,
  }));
}
