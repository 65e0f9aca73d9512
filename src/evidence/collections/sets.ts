import type { Pool } from "../../../bindings/pool.js";
import { RidgestatError } from "../../core/error.js";
import { isTemplate } from "../../core/template.js";
import type { ParallelOptions, Print, Template, Warning } from "../../core/types.js";
import type { RidgeOptions } from "../../ridges/read.js";
import { foldNotes } from "./fold-warnings.js";
import { distinguishFingers, type Label, type NamedLabel, requireLabel } from "./labels.js";

/** One impression of a known finger. */
export interface Impression extends Label {
  print: Print;
  /** What messages call it. */
  name?: string;
  /** Its resolution, in place of the set's and of what the print states. */
  dpi?: number;
}

/** Prints taken in the same way, or marks with their prints. Pairs are formed within a set, never across two. */
export interface PrintSet extends RidgeOptions {
  name: string;
  /** Read once, one at a time, so a generator need not hold every image. */
  prints: Iterable<Impression>;
  /** How many `prints` will give, for progress, where it is not an array. */
  size?: number;
}

export interface ExtractedPrint extends NamedLabel {
  template: Template;
  /** Whether it came as a template, and not as an image. */
  given: boolean;
}

export interface ExtractedSet {
  name: string;
  /** Those that were given for the whole set. */
  options: RidgeOptions;
  prints: ExtractedPrint[];
  /** Those that gave no template. */
  refused: NamedLabel[];
  warnings: Warning[];
}

export interface Extractor {
  /** A print that cannot be used gives a warning and no template. */
  extract(print: Print, name: string, options: RidgeOptions): { template?: Template; warnings: Warning[] };
}

type Outcome = Omit<ExtractedPrint, "template"> & ReturnType<Extractor["extract"]>;

interface Job extends Omit<ExtractedPrint, "template"> {
  print: Print;
  options: RidgeOptions;
}

function* jobsOf(set: PrintSet): Generator<Job> {
  if (typeof set?.name !== "string" || typeof set.prints?.[Symbol.iterator] !== "function") {
    throw new RidgestatError(
      "invalid-input",
      "This is not a set of prints; expected { name, prints: [{ finger, print }] }.",
    );
  }
  let place = 0;
  for (const impression of set.prints) {
    place++;
    const { print, dpi = set.dpi, name = `${set.name}, print ${place}` } = impression;
    yield { ...requireLabel(impression, name), print, given: isTemplate(print), options: { dpi, ridges: set.ridges } };
  }
}

function gather({ name, dpi, ridges }: PrintSet, outcomes: readonly Outcome[]): ExtractedSet {
  const options = { ...(dpi !== undefined && { dpi }), ...(ridges !== undefined && { ridges }) };
  const set: ExtractedSet = { name, options, prints: [], refused: [], warnings: [] };
  for (const { template, given, warnings, ...label } of distinguishFingers(outcomes)) {
    if (template) set.prints.push({ ...label, template, given });
    else set.refused.push(label);
    set.warnings.push(...warnings);
  }
  return { ...set, warnings: foldNotes(set.warnings) };
}

/** The templates of a set. A print that cannot be used is left out with a warning. */
export function extractSet(set: PrintSet, extractor: Extractor): ExtractedSet {
  const outcomes = Array.from(jobsOf(set), ({ print, options, ...label }) => ({
    ...label,
    ...extractor.extract(print, label.name, options),
  }));
  return gather(set, outcomes);
}

/** What became of each print of a set, in order, with only a few held at a time. */
export async function* streamSet(
  set: PrintSet,
  pool: Pick<Pool<Extractor>, "stream">,
  { onProgress }: ParallelOptions,
): AsyncGenerator<Outcome> {
  const outcomes = pool.stream(jobsOf(set), async (worker, { print, options, ...label }) => ({
    ...label,
    ...(await worker.extract(print, label.name, options)),
  }));
  let done = 0;
  for await (const outcome of outcomes) {
    done++;
    const total = Array.isArray(set.prints) ? set.prints.length : (set.size ?? done + 1);
    onProgress?.({ stage: `Reading ${set.name}`, done, total });
    yield outcome;
  }
}

export async function extractSetAsync(
  set: PrintSet,
  pool: Pick<Pool<Extractor>, "stream">,
  options: ParallelOptions,
): Promise<ExtractedSet> {
  const outcomes: Outcome[] = [];
  for await (const outcome of streamSet(set, pool, options)) outcomes.push(outcome);
  return gather(set, outcomes);
}
