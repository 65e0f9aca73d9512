// Which parts of which galleries a search covers.
import { checksum } from "../../../bindings/search/scan.js";
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import { sum } from "../../core/summary.js";
import type { Warning } from "../../core/types.js";
import { type JobShard, wordsOf } from "../../search/blocks.js";
import { type Block, type Gallery, type GallerySource, openGallery } from "../../search/gallery.js";
import { rangeOf, requireShard, type Shard } from "../collections/shards.js";

export interface Coverage {
  blocks: Block[];
  size: number;
  shards: JobShard[];
  warnings: Warning[];
}

const LISTED_SHARDS = 8;

const digestOf = (blocks: readonly Block[]): string =>
  checksum(wordsOf(blocks.map(({ indexChecksum }) => indexChecksum))).toString(16);

/** A gallery that was enrolled whole is the only shard of a job of its own. */
const shardOf = ({ shard, blocks }: Gallery): JobShard => shard ?? { job: digestOf(blocks), index: 1, count: 1 };

const jobKey = ({ job, count }: JobShard): string => `${job}/${count}`;

/** The order in which ties are settled: that of the whole, however it was split and its parts were listed. */
export const shardOrder = (a: JobShard, b: JobShard): number =>
  jobKey(a).localeCompare(jobKey(b), "en") || a.index - b.index;

/** The place of a shard that repeats an earlier one, or -1. */
function repeatedShard(shards: readonly JobShard[]): number {
  const keys = shards.map((shard) => `${jobKey(shard)}/${shard.index}`);
  return keys.findIndex((key, place) => keys.indexOf(key) < place);
}

/** The shards that are missing, as in "2 and 5 of 8", if any are. */
export function missingShards(shards: readonly JobShard[]): string | undefined {
  const gaps = [...new Set(shards.map(jobKey))].flatMap((key) => {
    const present = shards.filter((shard) => jobKey(shard) === key);
    const [{ count, job }] = present;
    const listed: number[] = [];
    for (let index = 1; index <= count && listed.length < LISTED_SHARDS; index++)
      if (!present.some((shard) => shard.index === index)) listed.push(index);
    const more = count - present.length - listed.length;
    const which = `${listed.join(", ")}${more > 0 ? ` and ${formatCount(more)} more` : ""} of ${count}`;
    return listed.length > 0 ? { which, job } : [];
  });
  if (gaps.length <= 1) return gaps[0]?.which;
  return gaps.map(({ which, job }) => `${which} of job ${job}`).join("; ");
}

/** Returns the shards of some results, if they make a whole. */
export function requireAllShards(shards: JobShard[]): JobShard[] {
  const repeated = shards[repeatedShard(shards)];
  if (repeated) {
    const what = repeated.count > 1 ? `Shard ${repeated.index} of ${repeated.count}` : "One gallery";
    throw new RidgestatError("invalid-input", `${what} is in two of the searches. Give each once.`);
  }
  const missing = missingShards(shards);
  if (!missing) return shards;
  throw new RidgestatError(
    "too-little-data",
    `The searches of the shards ${missing} are missing. Search those, and merge again.`,
  );
}

/** One part of a job on these blocks. */
export const splitShard = (blocks: readonly Block[], shard: Shard): JobShard => ({
  job: digestOf(blocks),
  index: requireShard(shard).index,
  count: shard.count,
});

export function unfinishedWarnings({ name, size, isFinished }: Gallery): Warning[] {
  const message = `${name}: its enrolment is not finished, or the file was cut short, so prints may be missing. It holds ${formatCount(size)}. Run enrol again to complete it.`;
  return isFinished ? [] : [{ code: "gallery-unfinished", message, severity: "grave" }];
}

export function coverageOf(sources: GallerySource | readonly GallerySource[], shard?: Shard): Coverage {
  const list = (Array.isArray(sources) ? sources : [sources]) as GallerySource[];
  const galleries = list
    .map((source, place) => openGallery(source, list.length > 1 ? `gallery ${place + 1}` : undefined))
    .map((gallery) => ({ ...gallery, shard: shardOf(gallery) }))
    .sort((a, b) => shardOrder(a.shard, b.shard));
  let shards = galleries.map((gallery) => gallery.shard);
  const repeated = repeatedShard(shards);
  if (repeated >= 0) {
    const message = `${galleries[repeated].name} holds the same prints as ${galleries[repeated - 1].name}. Give each gallery once.`;
    throw new RidgestatError("invalid-input", message);
  }
  let blocks = galleries.flatMap((gallery) => gallery.blocks);
  // One shard of a job may be empty, where there were few prints or all were refused.
  if (blocks.length === 0 && missingShards(shards) === undefined)
    throw new RidgestatError("too-little-data", "The gallery holds no prints. Enrol some.");
  if (shard) {
    const missing = missingShards(shards);
    if (missing)
      throw new RidgestatError(
        "invalid-option",
        `The gallery lacks its shards ${missing}, so it cannot be split again. Give all of them, or search each without a shard's number.`,
      );
    shards = [splitShard(blocks, shard)];
    blocks = blocks.slice(...rangeOf(shard, blocks.length));
  }
  return {
    blocks,
    size: sum(blocks.map(({ count }) => count)),
    shards,
    warnings: galleries.flatMap(unfinishedWarnings),
  };
}
