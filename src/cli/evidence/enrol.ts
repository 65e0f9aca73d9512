import { statSync } from "node:fs";
import type { Command } from "commander";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { rangeOf, type Shard } from "../../evidence/collections/shards.js";
import { enrolOnWorkers } from "../../evidence/search/enrol.js";
import { type EnrolSummary, type GalleryPrint, startEnrolment } from "../../evidence/search/enrolment.js";
import { deliver } from "../deliver.js";
import { accessing } from "../files.js";
import { command, runOptions } from "../flags.js";
import { loadFolder } from "../inputs/prints.js";
import { printNote, printWarnings, showProgress } from "../terminal.js";
import { type CollectionFlags, describeFiles, listSets, withCollectionFlags, withoutRole } from "./collection.js";
import { galleryFile, galleryRewrite, gallerySink, withGalleryLock } from "./gallery-files.js";
import { parseShard, shortDigest, withReadingFlags } from "./inputs.js";

interface Flags extends CollectionFlags {
  out: string;
  shard?: Shard;
  replace?: boolean;
}

/** Adds the prints of some files and folders to the gallery `flags.out`. */
export async function enrolFiles(inputs: string[], flags: Flags): Promise<EnrolSummary> {
  const { out, ridges, channel } = flags;
  const warnings: Warning[] = [];
  const sets = listSets(inputs, flags, warnings, { anyName: true });
  for (const set of sets) printNote(describeFiles(set));
  const all = withoutRole(sets, "mark", "A gallery holds prints.", warnings);
  const shard = flags.shard && { ...flags.shard, job: shortDigest(all.map(({ title }) => title)) };
  const entries = shard ? all.slice(...rangeOf(shard, all.length)) : all;
  let [done, unreadable] = [0, 0];
  function* prints(): Generator<GalleryPrint> {
    for (const entry of entries) {
      const [file] = loadFolder([entry], flags, warnings);
      showProgress({ stage: "Enrolling", done: ++done, total: entries.length });
      if (file)
        yield { name: entry.title, finger: file.finger, subject: entry.subject, dpi: entry.dpi, print: file.print };
      else unreadable++;
    }
  }
  const summary = await withGalleryLock(out, () => {
    // An empty file, as mktemp makes, holds nothing to lose.
    const old = accessing(out, "written", () => statSync(out, { throwIfNoEntry: false }));
    const gallery = old && (old.size > 0 || !old.isFile()) ? galleryFile(out) : undefined;
    const rewrite = flags.replace ? galleryRewrite(out, warnings) : undefined;
    const enrolment = startEnrolment(prints(), gallerySink(out), { gallery, shard, ridges, channel, rewrite });
    gallery?.close();
    return enrolOnWorkers(enrolment, runOptions(flags));
  }).catch((error: unknown) => {
    // The files that were left out may be why none remain.
    printWarnings(warnings);
    throw error;
  });
  return { ...summary, refused: summary.refused + unreadable, warnings: [...warnings, ...summary.warnings] };
}

async function run(inputs: string[], flags: Flags): Promise<void> {
  const result = await enrolFiles(inputs, flags);
  const { enrolled, alreadyEnrolled, replaced, refused, gallerySize } = result;
  const sentences = [
    `Enrolled ${formatCount(enrolled)}.`,
    alreadyEnrolled > 0 && `Already enrolled: ${formatCount(alreadyEnrolled)}.`,
    replaced > 0 && `Replaced and erased: ${formatCount(replaced)}.`,
    refused > 0 && `Left out: ${formatCount(refused)}.`,
    `${flags.out} now holds ${formatCount(gallerySize)} ${gallerySize === 1 ? "print" : "prints"}.`,
  ];
  await deliver(result, flags, { text: () => sentences.filter(Boolean).join(" ") });
}

export function enrolCommand(): Command {
  return withCollectionFlags(withReadingFlags(command("enrol", "Make a gallery of prints to search, or add to one")))
    .alias("enroll")
    .argument("[inputs...]", "images or templates, or folders of them; PATH@569 gives one's dpi")
    .requiredOption("--out <file.gallery>", "the gallery. If it exists, the prints that it lacks are added")
    .option("--replace", "put each print in the place of those that have its name, and erase them")
    .option("--shard <K/N>", "only the K-th of N equal parts of the prints", parseShard)
    .action(run);
}
