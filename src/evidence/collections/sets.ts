import type { Pool } from "../../../bindings/pool.js";
import { RidgestatError } from "../../core/error.js";
import { isTemplate, MIN_MINUTIAE } from "../../core/template.js";
import type { ParallelOptions, Print, Template, Warning } from "../../core/types.js";
import type { RidgeOptions } from "../../ridges/read.js";
import type { Examination } from "../examine/examine.js";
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
  /** The same minutiae with the doubts about them, and with their ridges where those were asked for. */
  examined: Examination;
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

export interface ExtractOptions extends RidgeOptions {
  /** True keeps the ridges of an image, which then needs fewer minutiae. */
  ridgeEvidence?: boolean;
}

export interface Extractor {
  /** A print that cannot be used gives a warning and no template. */
  extract(print: Print, name: string, options: ExtractOptions): Partial<Found> & { warnings: Warning[] };
}

type Found = Pick<ExtractedPrint, "template" | "examined">;
type Outcome = Omit<ExtractedPrint, keyof Found> & ReturnType<Extractor["extract"]>;

interface Job extends Omit<ExtractedPrint, keyof Found> {
  print: Print;
  options: ExtractOptions;
}

function* jobsOf(set: PrintSet, { ridgeEvidence }: ExtractOptions): Generator<Job> {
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
    yield {
      ...requireLabel(impression, name),
      print,
      given: isTemplate(print),
      options: { dpi, ridges: set.ridges, channel: set.channel, ridgeEvidence },
    };
  }
}

function gather({ name, dpi, ridges, channel }: PrintSet, outcomes: readonly Outcome[]): ExtractedSet {
  const options = {
    ...(dpi !== undefined && { dpi }),
    ...(ridges !== undefined && { ridges }),
    ...(channel && { channel }),
  };
  const set: ExtractedSet = { name, options, prints: [], refused: [], warnings: [] };
  for (const { template, examined, given, warnings, ...label } of distinguishFingers(outcomes)) {
    if (template && examined) set.prints.push({ ...label, template, examined, given });
    else set.refused.push(label);
    set.warnings.push(...warnings);
  }
  const usable = hasRidges(set) ? set : withoutSmall(set);
  return { ...usable, warnings: foldNotes(usable.warnings) };
}

export const hasRidges = ({ prints }: ExtractedSet): boolean => prints.every(({ examined }) => examined.ridges);

/** The set without the prints that have too few minutiae to be compared with a template. */
export function withoutSmall(set: ExtractedSet): ExtractedSet {
  const small = set.prints.filter(({ template }) => template.minutiae.length < MIN_MINUTIAE);
  const warnings = small.map(({ name }) => ({
    code: "file-skipped",
    message: `Left out ${name}: it has fewer than ${MIN_MINUTIAE} minutiae, and so can only be compared with images.`,
  }));
  return {
    ...set,
    prints: set.prints.filter((print) => !small.includes(print)),
    refused: [...set.refused, ...small],
    warnings: [...set.warnings, ...warnings],
  };
}

/** The templates of a set. A print that cannot be used is left out with a warning. */
export function extractSet(set: PrintSet, extractor: Extractor, asked: ExtractOptions = {}): ExtractedSet {
  const outcomes = Array.from(jobsOf(set, asked), ({ print, options, ...label }) => ({
    ...label,
    ...extractor.extract(print, label.name, options),
  }));
  return gather(set, outcomes);
}

/** What became of each print of a set, in order, with only a few held at a time. */
export async function* streamSet(
  set: PrintSet,
  pool: Pick<Pool<Extractor>, "stream">,
  { onProgress, ridgeEvidence }: ParallelOptions & ExtractOptions,
): AsyncGenerator<Outcome> {
  const outcomes = pool.stream(jobsOf(set, { ridgeEvidence }), async (worker, { print, options, ...label }) => ({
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
  options: ParallelOptions & ExtractOptions,
): Promise<ExtractedSet> {
  const outcomes: Outcome[] = [];
  for await (const outcome of streamSet(set, pool, options)) outcomes.push(outcome);
  return gather(set, outcomes);
}
