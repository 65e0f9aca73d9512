import { normalCdf, normalQuantile } from "../../core/special.js";
import { ascending, clamp, variance, wilsonInterval } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
import type { ScoreCounts } from "../input/scores.js";

/** What an interval depends on besides its draws. */
export interface Coverage {
  level: number;
  counts: ScoreCounts;
}

/** The part of it that sets a width. */
export type Confidence = { level: number; counts: Pick<ScoreCounts, "fingers"> };

/** The half-width in standard deviations: Student's where it rests on a count of fingers (Fisher's expansion). */
function criticalValue({ level, counts }: Confidence): number {
  const z = normalQuantile((1 + level) / 2);
  const df = (counts.fingers ?? Infinity) - 1;
  return z + (z ** 3 + z) / (4 * df) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * df ** 2);
}

/** The two-sided p-value of a deviate: Student's where it rests on a count of fingers (Wallace 1959). */
export function twoSidedP(deviate: number, fingers?: number): number {
  if (fingers === undefined) return 2 * normalCdf(-Math.abs(deviate));
  const df = fingers - 1;
  return 2 * normalCdf((-(8 * df + 1) / (8 * df + 3)) * Math.sqrt(df * Math.log1p(deviate ** 2 / df)));
}

/** The symmetric interval of an estimate with this standard deviation, cut off at the limits of its range. */
export function normalInterval(
  value: number,
  sd: number,
  coverage: Confidence,
  lowest = -Infinity,
  highest = Infinity,
): Estimate {
  const margin = criticalValue(coverage) * sd;
  return { value, lower: Math.max(lowest, value - margin), upper: Math.min(highest, value + margin), sd };
}

/** The percentile interval, widened for few fingers (Hesterberg 2015). It holds `value`, and draws may be infinite. */
export function bootstrapInterval(value: number, draws: readonly number[], coverage: Confidence): Estimate {
  const sorted = ascending(draws);
  const tail = Math.max(0, Math.floor(normalCdf(-criticalValue(coverage)) * (draws.length + 1) + 1e-9) - 1);
  const interval = {
    value,
    lower: Math.min(value, sorted[tail]),
    upper: Math.max(value, sorted[draws.length - 1 - tail]),
  };
  const sd = Math.sqrt(variance(draws));
  return Number.isFinite(sd) ? { ...interval, sd } : interval;
}

// Beyond a twelvefold change in the odds, the delta method says nothing that the percentiles do not.
const MOST_LOGIT_STEP = 2.5;

/**
 * A sample of fingers that lacks the rare hard ones looks too good, and so do its replicates, so percentiles alone
 * flatter the evidence. This widens them to hold Student's interval, on the logit scale for a share of `most`.
 */
function withStudents(interval: Estimate, coverage: Confidence, most?: number): Estimate {
  return coverage.counts.fingers === undefined ? interval : studentsOf(interval, coverage, most);
}

function studentsOf(interval: Estimate, coverage: Confidence, most?: number): Estimate {
  const { value, sd } = interval;
  if (!sd) return interval;
  const ends = [-1, 1].map((side) => {
    const step = side * criticalValue(coverage) * sd;
    if (most === undefined) return value + step;
    const rest = most - value;
    if (value <= 0 || rest <= 0) return value;
    const logitStep = clamp((step * most) / (value * rest), -MOST_LOGIT_STEP, MOST_LOGIT_STEP);
    return most / (1 + (rest / value) * Math.exp(-logitStep));
  });
  return { ...interval, lower: Math.min(interval.lower, ends[0]), upper: Math.max(interval.upper, ends[1]) };
}

/** The interval of a share with this standard deviation, symmetric on the logit scale. */
export function logitInterval(value: number, sd: number, confidence: Confidence): Estimate {
  return studentsOf({ value, lower: value, upper: value, sd }, confidence, 1);
}

/**
 * The interval of a log likelihood ratio. A replicate that drops a tail's last score sends a kernel ratio far out on
 * one side, so its standard deviation says nothing of the other side, and the percentiles stand alone.
 */
export function ratioInterval(
  value: number,
  draws: readonly number[],
  coverage: Confidence,
  method?: string,
): Estimate {
  const interval = bootstrapInterval(value, draws, coverage);
  return method === "kde" ? interval : withStudents(interval, coverage);
}

/**
 * The interval of an error rate. A bootstrap cannot draw errors that were never seen, so the interval is at least
 * Wilson's (1927) for `trials` independent pairs.
 */
export function rateInterval(value: number, draws: readonly number[], trials: number, coverage: Coverage): Estimate {
  const interval = bootstrapInterval(value, draws, coverage);
  const { lower, upper } = wilsonInterval(value, trials, coverage.level);
  return { ...interval, lower: clamp(lower, 0, interval.lower), upper: clamp(upper, interval.upper, 1) };
}

/** The interval of the error rate of one class, which has `trials` pairs. */
export function errorInterval(value: number, draws: readonly number[], trials: number, coverage: Coverage): Estimate {
  return withStudents(rateInterval(value, draws, trials, coverage), coverage, 1);
}

/** The interval of an equal error rate. With no error, the smaller class limits it, and an error cannot lower that limit. */
export function equalErrorInterval(value: number, draws: readonly number[], coverage: Coverage): Estimate {
  const { genuine, impostor } = coverage.counts;
  const interval = rateInterval(value, draws, genuine + impostor, coverage);
  const { upper } = wilsonInterval(0, Math.min(genuine, impostor), coverage.level);
  return { ...interval, upper: Math.max(interval.upper, upper) };
}

/** The interval of a mean cost, such as Cllr. Rare hard pairs carry it, so it is widened to hold Student's on the log scale. */
export function costInterval(value: number, draws: readonly number[], coverage: Confidence): Estimate {
  const interval = bootstrapInterval(value, draws, coverage);
  const factor = Math.exp(Math.min(MOST_LOGIT_STEP, (criticalValue(coverage) * (interval.sd ?? 0)) / value || 0));
  return {
    ...interval,
    lower: Math.min(interval.lower, value / factor),
    upper: Math.max(interval.upper, value * factor),
  };
}

/** The interval of an area under a ROC curve, out of the most that it could be. */
export function areaInterval(value: number, draws: readonly number[], coverage: Coverage, most = 1): Estimate {
  return withoutCertainty(withStudents(bootstrapInterval(value, draws, coverage), coverage, most), coverage, most);
}

/** The largest share of some units that could all be missing from a sample of `count` (the exact binomial limit). */
export const unseenShare = (count: number, level: number): number => 1 - ((1 - level) / 2) ** (1 / count);

/**
 * Classes that hardly overlap leave little variance to measure, but the sample may lack the hard cases: pairs that lose
 * every comparison, or fingers that do no better than chance. No interval may promise more than one without errors can.
 */
export function withoutCertainty(area: Estimate, { level, counts }: Coverage, most = 1): Estimate {
  const [genuine, impostor, fingers] = [counts.genuine, counts.impostor, counts.fingers ?? Infinity].map((count) =>
    unseenShare(count, level),
  );
  const doubt = Math.max(most * genuine, Math.min(most, impostor), most * (1 - most / 2) * fingers);
  const { value } = area;
  if (value >= most * (1 - 1e-12)) return { value, lower: most - doubt, upper: most };
  if (value <= 0) return { value, lower: 0, upper: Math.max(doubt, area.upper) };
  return { ...area, lower: Math.min(area.lower, most - doubt), upper: Math.max(area.upper, most < 1 ? 0 : doubt) };
}
