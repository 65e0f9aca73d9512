import { levelOf, requireInteger } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { named, naming } from "../core/naming.js";
import { createRandom, type Random, seedOf, shuffled } from "../core/random.js";
import { normalQuantile } from "../core/special.js";
import { mean, variance, wilsonInterval } from "../core/summary.js";
import { MIN_MINUTIAE } from "../core/template.js";
import type { Estimate, GreyImage, SeedOptions, Template, Warning } from "../core/types.js";
import { matchTemplates } from "../match/match.js";
import type { RidgeAnalysis } from "../ridges/analyse.js";
import type { RidgeOptions } from "../ridges/read.js";
import { separateMinutiae } from "./separate.js";
import type { MinutiaeSeparation } from "./types.js";

/** A template with joint draws of its labels. A result of `separateMinutiae` is one. */
export type LabelledTemplate = Template & Pick<MinutiaeSeparation, "labelDraws">;

/** The options of `deletionExperiment`. */
export interface DeletionOptions extends SeedOptions, RidgeOptions {
  /** 1,000 by default, or as many as a separation that is given has draws, if that is fewer. */
  trials?: number;
  /** Our own matcher by default. */
  matcher?: (first: Template, second: Template) => { score: number };
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
}

/** What deleting the characteristic minutiae does to a score. The intervals hold the Monte Carlo error only. */
export interface Deletion {
  /** With nothing deleted. */
  score: number;
  /** The share of the trials in which it leaves a higher score than deleting as many arbitrary ones. A tie counts half. */
  shareHigher: Estimate;
  /** The mean of the first score less the second. */
  difference: Estimate;
  /** The mean of that over the second score; absent unless that score is above 0 in every trial. */
  relativeDifference?: Estimate;
  level: number;
  /** The two scores of each trial. */
  scores: { necessary: Float64Array; arbitrary: Float64Array };
  warnings: Warning[];
}

type Source = GreyImage | RidgeAnalysis | LabelledTemplate;

const TRIALS = 1000;
// Fewer would leave the normal intervals without ground.
const LEAST_TRIALS = 20;
// Separations use the first streams of a seed, one for each chain.
const DELETION_STREAM = 1000;

/** The template without its random minutiae, and without as many arbitrary ones. Those not assessed stay in both. */
function thin({ width, height, dpi, minutiae }: Template, labels: Int8Array, random: Random): Template[] {
  const assessed = [...labels.keys()].filter((i) => labels[i] >= 0);
  const characteristic = assessed.filter((i) => labels[i] === 0);
  return [characteristic, shuffled(random, assessed).slice(0, characteristic.length)].map((places) => {
    const deleted = new Set(places);
    return { width, height, dpi, minutiae: minutiae.filter((_, i) => !deleted.has(i)) };
  });
}

function meanOf(values: Float64Array, level: number): Estimate {
  const [value, sd] = [mean(values), Math.sqrt(variance(values) / values.length)];
  const margin = normalQuantile((1 + level) / 2) * sd;
  return { value, lower: value - margin, upper: value + margin, sd };
}

function labelled(print: Source, name: string, options: DeletionOptions): LabelledTemplate & { warnings: Warning[] } {
  if (typeof print === "object" && print !== null && "labelDraws" in print) return { ...print, warnings: [] };
  const { dpi, ridges, channel, seed, trials = TRIALS } = options;
  const separation = naming(name, () => separateMinutiae(print, { dpi, ridges, channel, seed, draws: trials }));
  return { ...separation, warnings: named(name, separation.warnings) };
}

/**
 * The experiment of Wieditz (2021, section 7.3): do two prints look more alike without their characteristic minutiae
 * than without as many arbitrary ones? Each print is an image, an analysis or a separation.
 */
export function deletionExperiment(first: Source, second: Source, options: DeletionOptions = {}): Deletion {
  const { matcher = matchTemplates } = options;
  const level = levelOf(options);
  const wanted = requireInteger("trials", options.trials ?? TRIALS, { min: LEAST_TRIALS, max: 100_000 });
  const prints = [labelled(first, "first print", options), labelled(second, "second print", options)];
  const trials = Math.min(wanted, ...prints.map(({ labelDraws }) => labelDraws.length));
  if (trials < (options.trials ?? LEAST_TRIALS)) {
    const rule = `A separation has ${trials} draws of its labels; expected ${options.trials ?? LEAST_TRIALS} or more`;
    throw new RidgestatError("too-little-data", `${rule}. Separate the print with more draws.`);
  }
  const { score } = matcher(prints[0], prints[1]);
  const random = createRandom(seedOf(options), DELETION_STREAM);
  // Two separations with one seed have drawn their labels with the same random numbers, so the draws are paired anew.
  const orders = prints.map(({ labelDraws }) => shuffled(random, labelDraws));
  const pairs: number[][] = [];
  for (let trial = 0; trial < trials; trial++) {
    const [a, b] = prints.map((print, k) => thin(print, orders[k][trial], random));
    if (Math.min(a[0].minutiae.length, b[0].minutiae.length) >= MIN_MINUTIAE)
      pairs.push([0, 1].map((arm) => matcher(a[arm], b[arm]).score));
  }

  const shortfall = `In ${trials - pairs.length} of the ${trials} trials a print kept fewer than ${MIN_MINUTIAE} minutiae`;
  if (pairs.length < LEAST_TRIALS) throw new RidgestatError("too-few-minutiae", `${shortfall}. Use larger prints.`);
  const warnings = prints.flatMap((print) => print.warnings);
  if (pairs.length < trials) warnings.push({ code: "trials-skipped", message: `${shortfall}; they were left out.` });
  const [necessary, arbitrary] = [0, 1].map((arm) => Float64Array.from(pairs, (pair) => pair[arm]));
  const differences = necessary.map((value, i) => value - arbitrary[i]);
  const outcomes = differences.map((value) => (1 + Math.sign(value)) / 2);
  const ratios = differences.map((value, i) => value / arbitrary[i]);
  return {
    score,
    shareHigher: wilsonInterval(mean(outcomes), outcomes.length, level),
    difference: meanOf(differences, level),
    ...(arbitrary.every((value) => value > 0) && { relativeDifference: meanOf(ratios, level) }),
    level,
    scores: { necessary, arbitrary },
    warnings,
  };
}
