// The steps of one mark's search that do not depend on where the work is done.
import { checksum } from "../../../bindings/search/scan.js";
import { levelOf, requireInteger } from "../../core/check.js";
import { named } from "../../core/naming.js";
import { seedOf } from "../../core/random.js";
import { ranked } from "../../core/severity.js";
import type { Warning } from "../../core/types.js";
import { MATCHER_VERSION, matchTemplates } from "../../match/match.js";
import { decodeEntry, type Entry } from "../../search/entry.js";
import { damaged, readEntry, readIndex } from "../../search/gallery.js";
import { type Batch, type Hit, likest } from "../../search/shortlist.js";
import { optionsFor } from "../compare.js";
import { type Examination, type ExaminedPrint, examine } from "../examine/examine.js";
import type { Exhibit } from "../examine/exhibit.js";
import { referenceOf } from "../reference/default.js";
import { type Reference, summariseReference } from "../reference/types.js";
import { comparisonWarnings, referenceWarnings, unlikenessWarnings } from "../state/cautions.js";
import { weigh } from "../weigh/weigh.js";
import { type Coverage, missingShards } from "./coverage.js";
import { contenders, rank } from "./rank.js";
import type { SearchTasks } from "./tasks.js";
import type { SearchOptions, SearchResult, Shortlisted, WeighedPrint } from "./types.js";

const DEFAULT_TOP = 10;
// The matcher then takes about a quarter of the time of a search of 100,000. Twice as many found one more mate, of 2,900
// cropped marks of the tuning sets.
const DEFAULT_SHORTLIST = 500;
// A shorter list saves little time, and loses mates.
const LEAST_SHORTLIST = 200;
// About 20 ms of scanning and 4 MB: long beside a message to a worker, and small beside the memory.
const BATCH_PRINTS = 4096;

export interface Settings extends SearchOptions {
  top: number;
  shortlist: number;
  level: number;
  reference: Reference;
}

export function settingsOf(options: SearchOptions): Settings {
  const top = requireInteger("top", options.top ?? DEFAULT_TOP, { min: 1 });
  const { shortlist = Math.max(DEFAULT_SHORTLIST, 2 * top) } = options;
  if (shortlist !== Infinity) requireInteger("shortlist", shortlist, { min: Math.max(LEAST_SHORTLIST, top) });
  return {
    ...options,
    top,
    shortlist,
    level: levelOf(options),
    seed: seedOf(options),
    reference: referenceOf(options),
  };
}

export function examineMark(mark: Exhibit, options: SearchOptions): Examination {
  const { name = "mark" } = options;
  return examine(mark, { ...optionsFor("mark", options), name, characteristic: false, ridgeEvidence: false });
}

/** The likest prints so far, and the batches that are still to be scanned. */
export interface Sieve {
  batches: Iterable<Batch>;
  /** Takes the results of the batches, in their order. */
  take(result: ReturnType<SearchTasks["scan"]>): void;
  hits(): Hit[];
}

export function createSieve({ blocks }: Coverage, most: number): Sieve {
  let hits: Hit[] = [];
  function* batches(): Generator<Batch> {
    for (let next = 0; next < blocks.length; ) {
      const batch: Batch = { first: next, blocks: [], most, floor: hits[most - 1]?.likeness ?? -Infinity };
      for (let prints = 0; next < blocks.length && prints < BATCH_PRINTS; prints += blocks[next++].count) {
        const { reader: _reader, ...head } = blocks[next];
        batch.blocks.push({ head, index: readIndex(blocks[next]) });
      }
      yield batch;
    }
  }
  return {
    batches: batches(),
    take(result) {
      if ("damaged" in result) throw damaged(blocks[result.damaged].reader, blocks[result.damaged].offset);
      if (result.length > 0) hits = likest(hits.concat(result), most);
    },
    hits: () => hits,
  };
}

export const entryOf = ({ blocks }: Coverage, { block, span }: Hit): Uint8Array => readEntry(blocks[block], span);

/** What holds for every candidate. */
function markWarnings({ print, warnings }: Examination, reference: Reference): Warning[] {
  return [...referenceWarnings(reference), ...unlikenessWarnings(print, "mark", reference), ...warnings];
}

/** The places in the 32 bits that a gallery keeps, so that a copy of an enrolled print is known for one. */
const asEnrolled = (print: ExaminedPrint): ExaminedPrint => ({
  ...print,
  minutiae: print.minutiae.map((minutia) => ({ ...minutia, x: Math.fround(minutia.x), y: Math.fround(minutia.y) })),
});

function weighEntry(mark: Examination, entry: Entry, settings: Settings): WeighedPrint {
  const { name, finger, subject, given, template: print } = entry;
  const { reference, level, details } = settings;
  const examined: ExaminedPrint = { ...examineMark(print, { name }).print, origin: given ? "template" : "extracted" };
  const match = matchTemplates(mark.print, print);
  const pairing = { mark: asEnrolled(mark.print), print: examined, match, trials: [{ score: match.score, chance: 1 }] };
  const weight = weigh({ ...pairing, warnings: [] }, reference, level);
  const { score, log10Lr, prc, bounds, pairs, alignment } = weight;
  const shared = new Set(markWarnings(mark, reference).map(({ message }) => message));
  const ofPair = [...comparisonWarnings(weight, pairing, reference), ...weight.warnings];
  // Most ratios of a search are at a bound, which the table shows.
  const own = ofPair.filter(({ code, message }) => code !== "lr-bounded" && !shared.has(message));
  const warnings = ranked([...named(name, own), ...(entry.warnings ?? [])]);
  return {
    name,
    ...(finger !== undefined && { finger }),
    ...(subject !== undefined && { subject }),
    ...{ score, log10Lr, prc, bounds, pairedMinutiae: pairs.length, warnings },
    ...(details && { detail: { print, pairs, alignment } }),
  };
}

/** The result, from the hits and the matcher's score for each. */
export function conclude(
  mark: Examination,
  coverage: Coverage,
  hits: Hit[],
  scores: number[],
  settings: Settings,
): SearchResult {
  const { top, shortlist: most, level, reference, name = "mark" } = settings;
  const shortlist: Shortlisted[] = hits.map(({ likeness }, place) => ({ likeness, score: scores[place] }));
  for (const place of contenders(scores, top, missingShards(coverage.shards) !== undefined))
    shortlist[place].weighed = weighEntry(mark, decodeEntry(entryOf(coverage, hits[place])), settings);
  const asked = JSON.stringify([MATCHER_VERSION, mark.print, reference.calibration.coefficients, top, most, level]);
  const findings = {
    query: checksum(new TextEncoder().encode(asked)),
    top,
    most: most === Infinity ? null : most,
    shards: coverage.shards,
    shortlist,
    warnings: [...coverage.warnings, ...markWarnings(mark, reference)],
  };
  const about = {
    gallerySize: coverage.size,
    level,
    mark: { name, ...mark.print },
    reference: summariseReference(reference),
  };
  return rank(findings, about);
}
