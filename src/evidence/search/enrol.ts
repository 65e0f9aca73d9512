import script from "#worker/evidence";
import { withPool } from "../../../bindings/pool.js";
import type { ParallelOptions } from "../../core/types.js";
import type { RidgeOptions } from "../../ridges/read.js";
import { joinBytes } from "../../search/blocks.js";
import { type GallerySource, openGallery, readerOf } from "../../search/gallery.js";
import { createTasks } from "../tasks.js";
import { type Enrolment, type EnrolSummary, type GalleryPrint, type Rewrite, startEnrolment } from "./enrolment.js";

/** The options of `enrol`. */
export interface EnrolOptions extends RidgeOptions {
  /** A gallery to add to. It is not changed. */
  gallery?: GallerySource;
  /** True puts each print in the place of those that have its name, and erases them. */
  replace?: boolean;
}

export interface EnrolResult extends EnrolSummary {
  /** The whole gallery, old prints and new, as its file holds it. */
  gallery: Uint8Array;
}

function startInMemory(
  prints: Iterable<GalleryPrint>,
  options: EnrolOptions,
): { enrolment: Enrolment; bytes(): Uint8Array } {
  const old = readerOf(options.gallery ?? new Uint8Array(), "the gallery");
  let pieces: Uint8Array[] = [];
  let kept = old.size;
  const bytes = (): Uint8Array => joinBytes([old.read(0, kept), ...pieces]);
  const rewrite: Rewrite = (edit) => {
    [pieces, kept] = [[...edit(openGallery(bytes()))], 0];
  };
  const sink = {
    keep(length: number) {
      kept = length;
    },
    append: (piece: Uint8Array) => pieces.push(piece),
  };
  return {
    enrolment: startEnrolment(prints, sink, { ...options, rewrite: options.replace ? rewrite : undefined }),
    bytes,
  };
}

/** Makes a gallery of images or templates, or adds to one. A print that cannot be used is left out with a warning. */
export function enrol(prints: Iterable<GalleryPrint>, options: EnrolOptions = {}): EnrolResult {
  const [{ enrolment, bytes }, tasks] = [startInMemory(prints, options), createTasks()];
  for (const job of enrolment.jobs) enrolment.take(tasks.pack(job));
  return { ...enrolment.finish(), gallery: bytes() };
}

/** Does an enrolment's jobs on workers. `onPrint` is called after each. */
export function enrolOnWorkers(
  enrolment: Enrolment,
  options: ParallelOptions,
  onPrint?: () => void,
): Promise<EnrolSummary> {
  return withPool({ script, createTasks }, options, async (pool) => {
    for await (const result of pool.stream(enrolment.jobs, (worker, job) => worker.pack(job))) {
      enrolment.take(result);
      onPrint?.();
    }
    return enrolment.finish();
  });
}

/** The same as `enrol`, on workers. */
export async function enrolAsync(
  prints: Iterable<GalleryPrint>,
  options: EnrolOptions & ParallelOptions = {},
): Promise<EnrolResult> {
  const { enrolment, bytes } = startInMemory(prints, options);
  let done = 0;
  const summary = await enrolOnWorkers(enrolment, options, () => {
    done++;
    options.onProgress?.({ stage: "Enrolling", done, total: Array.isArray(prints) ? prints.length : done + 1 });
  });
  return { ...summary, gallery: bytes() };
}
