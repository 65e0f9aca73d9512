// The steps of adding prints to a gallery that do not depend on where the work is done or where the bytes go.
import { checksum } from "../../../bindings/search/scan.js";
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import { isTemplate } from "../../core/template.js";
import type { Print, Warning } from "../../core/types.js";
import type { RidgeOptions } from "../../ridges/read.js";
import {
  BLOCK_PRINTS,
  encodeBlock,
  encodeHeader,
  HEAD_BYTES,
  type JobShard,
  type PackedPrint,
} from "../../search/blocks.js";
import { type EntryLabel, labelOf } from "../../search/entry.js";
import { damaged, type Gallery, type GallerySource, openGallery } from "../../search/gallery.js";
import { readBlock, rewritten } from "../../search/prints.js";
import { foldNotes } from "../collections/fold-warnings.js";
import type { EnrolJob, SearchTasks } from "./tasks.js";

/** A print for a gallery. */
export interface GalleryPrint {
  /** What a search will call it. */
  name: string;
  print: Print;
  /** Kept, and given back with the candidate. */
  finger?: string;
  subject?: string;
  /** Its resolution, in place of the option and of what the print states. */
  dpi?: number;
}

export interface EnrolSummary {
  /** How many prints the gallery now holds. */
  gallerySize: number;
  enrolled: number;
  /** How many were passed over because the gallery held the same print under the same name. */
  alreadyEnrolled: number;
  /** How many old prints were erased, under the option `replace`. */
  replaced: number;
  /** How many gave no template. */
  refused: number;
  warnings: Warning[];
}

/** Where a gallery's new bytes go. Each piece is a whole block, so the gallery can be read after any of them. */
export interface GallerySink {
  /** Keeps so many bytes of the old gallery. It is called once, before the first piece. */
  keep(length: number): void;
  append(piece: Uint8Array): void;
}

/** Puts the pieces that `edit` makes of the whole gallery in its place, all at once. */
export type Rewrite = (edit: (gallery: Gallery) => Iterable<Uint8Array>) => void;

export interface EnrolmentOptions extends RidgeOptions {
  gallery?: GallerySource;
  shard?: JobShard;
  /** With this, a print takes the place of those that the gallery held under its name. */
  rewrite?: Rewrite;
}

export interface Enrolment {
  /** The prints that the gallery lacks. */
  jobs: Iterable<EnrolJob>;
  /** Takes the results of the jobs, in their order. */
  take(result: ReturnType<SearchTasks["pack"]>): void;
  finish(): EnrolSummary;
}

function sourceOf(print: Print, options: RidgeOptions): number {
  const text = (value: unknown): Uint8Array =>
    new TextEncoder().encode(
      JSON.stringify([
        value,
        options.dpi ?? print?.dpi,
        options.ridges ?? "auto",
        ...(options.channel ? [options.channel] : []),
      ]),
    );
  if (isTemplate(print) || !(print?.pixels instanceof Uint8Array))
    return checksum(text((print as { minutiae?: unknown })?.minutiae));
  return checksum(text([checksum(print.pixels), print.width]));
}

const describeShard = (shard?: JobShard): string =>
  shard ? `shard ${shard.index} of ${shard.count} of job ${shard.job}` : "a whole gallery";

/** What an existing gallery holds, and how much of it is whole. */
function survey(
  source: GallerySource,
  shard: JobShard | undefined,
  hold: (label: EntryLabel) => void,
): { size: number; kept: number; isFinished: boolean } {
  const gallery = openGallery(source);
  if (shard && describeShard(shard) !== describeShard(gallery.shard)) {
    const message = `${gallery.name} is ${describeShard(gallery.shard)}, and these prints are ${describeShard(shard)}. Write them to another file.`;
    throw new RidgestatError("invalid-option", message);
  }
  let size = 0;
  for (const block of gallery.blocks) {
    const prints = readBlock(block);
    // A power cut can spoil the block that was being written, and no other.
    if (!prints && block === gallery.blocks.at(-1) && block.offset > gallery.finishedEnd)
      return { size, kept: block.offset - HEAD_BYTES, isFinished: false };
    if (!prints) throw damaged(gallery, block.offset);
    for (const { entry } of prints) hold(labelOf(entry));
    size += block.count;
  }
  return { size, kept: gallery.end, isFinished: gallery.isFinished };
}

export function startEnrolment(
  prints: Iterable<GalleryPrint>,
  sink: GallerySink,
  { gallery, shard, dpi, ridges, channel, rewrite }: EnrolmentOptions,
): Enrolment {
  if (typeof prints?.[Symbol.iterator] !== "function")
    throw new RidgestatError("invalid-input", "Expected a list of prints, each { name, print }.");
  const sources = new Map<string, number | number[]>();
  const sourcesOf = (name: string): number[] => [sources.get(name) ?? []].flat();
  const hold = (name: string, source: number): unknown =>
    sources.set(name, sources.has(name) ? [...sourcesOf(name), source] : source);
  const replaceable = new Map<string, Pick<EntryLabel, "finger" | "subject">>();
  const note = ({ name, source, finger, subject }: EntryLabel): unknown =>
    rewrite ? replaceable.set(name, { finger, subject }) : hold(name, source);
  const old = gallery === undefined ? undefined : survey(gallery, shard, note);
  // These wait for the end, so that the gallery never holds both the old print and the new, or neither.
  const replacements: PackedPrint[] = [];
  const summary: EnrolSummary = {
    gallerySize: old?.size ?? 0,
    enrolled: 0,
    alreadyEnrolled: 0,
    replaced: 0,
    refused: 0,
    warnings: [],
  };
  const reused = { first: "", count: 0 };
  let waiting: PackedPrint[] = [];
  let hasWritten = false;

  function writeBlock(): void {
    if (!hasWritten) {
      sink.keep(old?.kept ?? 0);
      if (!old) sink.append(encodeHeader(shard));
    }
    hasWritten = true;
    sink.append(encodeBlock(waiting));
    summary.enrolled += waiting.length;
    summary.gallerySize += waiting.length;
    waiting = [];
  }

  function* withReplacements(whole: Gallery): Generator<Uint8Array> {
    const names = new Set(replacements.map(({ entry }) => labelOf(entry).name));
    const isKept = ({ entry }: PackedPrint): boolean => !(names.has(labelOf(entry).name) && ++summary.replaced);
    yield* rewritten(whole, isKept, replacements);
    summary.enrolled += replacements.length;
    summary.gallerySize += replacements.length - summary.replaced;
  }

  function* jobs(): Generator<EnrolJob> {
    for (const item of prints) {
      if (typeof item?.name !== "string" || item.name === "")
        throw new RidgestatError(
          "invalid-input",
          "A print has no name. Expected a list of prints, each { name, print }.",
        );
      // A replacement stays its person's, or their erasure would miss it.
      const was = replaceable.get(item.name);
      const { name, print, finger = was?.finger, subject = was?.subject } = item;
      const options = { dpi: item.dpi ?? dpi, ridges, channel };
      const source = sourceOf(print, options);
      if (sources.has(name) && sourcesOf(name).includes(source)) {
        summary.alreadyEnrolled++;
        continue;
      }
      if (sources.has(name) && reused.count++ === 0) reused.first = name;
      hold(name, source);
      yield { print, options, label: { name, finger: finger?.toString(), subject: subject?.toString(), source } };
    }
  }

  return {
    jobs: jobs(),
    take({ packed, warnings }) {
      summary.warnings.push(...warnings);
      if (!packed) summary.refused++;
      else if (rewrite && replaceable.has(labelOf(packed.entry).name)) replacements.push(packed);
      else if (waiting.push(packed) === BLOCK_PRINTS) writeBlock();
    },
    finish() {
      if (waiting.length > 0) writeBlock();
      if (summary.gallerySize === 0 && !shard) {
        const reason = summary.warnings[0]?.message ?? "Give some.";
        throw new RidgestatError("too-little-data", `No print could be enrolled. ${reason}`);
      }
      if (hasWritten || !old?.isFinished) writeBlock();
      if (replacements.length > 0) rewrite?.(withReplacements);
      if (reused.count > 0) {
        const message = `The gallery already held another print, or another reading of it, under ${formatCount(reused.count)} of the names, such as ${reused.first}. It now holds both. To keep only the new one, enrol it with --replace.`;
        summary.warnings.push({ code: "name-reused", message });
      }
      return { ...summary, warnings: foldNotes(summary.warnings) };
    },
  };
}
