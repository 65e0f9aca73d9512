import type { Pool } from "../../bindings/pool.js";
import { RidgestatError } from "../core/error.js";
import { isTemplate } from "../core/template.js";
import type { ParallelOptions, Print, Template, Warning } from "../core/types.js";
import type { RidgeOptions } from "../ridges/read.js";
import type { EvidenceTasks } from "./tasks.js";

/** One impression of a known finger. */
export interface Impression {
  /** The same text for every impression of the finger, within its set. */
  finger: string;
  print: Print;
  /** What messages call it. */
  name?: string;
}

/** Prints taken in the same way. Pairs are formed within a set, never across two. */
export interface PrintSet extends RidgeOptions {
  name: string;
  /** Read once, one at a time, so a generator need not hold every image. */
  prints: Iterable<Impression>;
  /** How many `prints` will give, for progress, where it is not an array. */
  size?: number;
}

export interface ExtractedPrint {
  finger: string;
  name: string;
  template: Template;
  /** Whether it came as a template, and not as an image. */
  given: boolean;
}

export interface ExtractedSet {
  name: string;
  prints: ExtractedPrint[];
  warnings: Warning[];
}

type Outcome = Omit<ExtractedPrint, "template"> & ReturnType<EvidenceTasks["extract"]>;

function* labelled(set: PrintSet): Generator<Omit<ExtractedPrint, "template"> & { print: Print }> {
  if (typeof set?.name !== "string" || typeof set.prints?.[Symbol.iterator] !== "function") {
    throw new RidgestatError(
      "invalid-input",
      "This is not a set of prints; expected { name, prints: [{ finger, print }] }.",
    );
  }
  let place = 0;
  for (const { finger, print, name = `${set.name}, print ${place + 1}` } of set.prints) {
    if (finger === undefined)
      throw new RidgestatError("invalid-input", `${name} has no finger. Say which finger each print is of.`);
    place++;
    yield { finger: String(finger), name, print, given: isTemplate(print) };
  }
}

function gather(name: string, outcomes: readonly Outcome[]): ExtractedSet {
  return {
    name,
    prints: outcomes.flatMap(({ template, finger, name, given }) =>
      template ? { finger, name, template, given } : [],
    ),
    warnings: outcomes.flatMap(({ warnings }) => warnings),
  };
}

/** The templates of a set. A print that cannot be used is left out with a warning. */
export function extractSet(set: PrintSet, tasks: EvidenceTasks): ExtractedSet {
  const outcomes = Array.from(labelled(set), ({ print, ...label }) => ({
    ...label,
    ...tasks.extract(print, label.name, set),
  }));
  return gather(set.name, outcomes);
}

export async function extractSetAsync(
  set: PrintSet,
  pool: Pool<EvidenceTasks>,
  { onProgress }: ParallelOptions,
): Promise<ExtractedSet> {
  const outcomes: Outcome[] = [];
  const results = pool.stream(labelled(set), async (worker, { print, ...label }) => ({
    ...label,
    ...(await worker.extract(print, label.name, { dpi: set.dpi, ridges: set.ridges })),
  }));
  for await (const outcome of results) {
    const done = outcomes.push(outcome);
    const total = Array.isArray(set.prints) ? set.prints.length : (set.size ?? done + 1);
    onProgress?.({ stage: `Reading ${set.name}`, done, total });
  }
  return gather(set.name, outcomes);
}
