// The steps of one mark's search that do not depend on where the work is done.
import { checksum } from "../../../bindings/search/scan.js";
import { levelOf, requireInteger } from "../../core/check.js";
import { seedOf } from "../../core/random.js";
import { MATCHER_VERSION } from "../../match/match.js";
import { decodeEntry, type Entry } from "../../search/entry.js";
import { optionsFor } from "../compare.js";
import { type Examination, examine } from "../examine/examine.js";
import type { Exhibit } from "../examine/exhibit.js";
import { referenceOf } from "../reference/default.js";
import { type Reference, summariseReference } from "../reference/types.js";
import { markWarnings, weighEntry, weighReread } from "./candidate.js";
import { type Coverage, missingShards } from "./coverage.js";
import { contenders, MOST_REREAD, rank, standsOutAsGiven } from "./rank.js";
import { readAs, readingsOf } from "./readings.js";
import { entryOf, type Pass, type Scored } from "./sieve.js";
import type { SearchOptions, SearchResult, Shortlisted, WeighedPrint } from "./types.js";

const DEFAULT_TOP = 10;
// The matcher scores the first so many, and the rest unless one of those stands out. A clear mate is among the very
// likest, and the longer list finds a third of the weak mates that the shorter loses.
const DEFAULT_SHORTLIST = { first: 300, most: 1500 };
// A shorter list saves little time, and loses mates.
const LEAST_SHORTLIST = 200;

export interface Settings extends SearchOptions {
  top: number;
  shortlist: number;
  first: number;
  level: number;
  seed: number;
  reference: Reference;
}

export function settingsOf(options: SearchOptions): Settings {
  const top = requireInteger("top", options.top ?? DEFAULT_TOP, { min: 1 });
  const { shortlist = Math.max(DEFAULT_SHORTLIST.most, 2 * top) } = options;
  if (shortlist !== Infinity) requireInteger("shortlist", shortlist, { min: Math.max(LEAST_SHORTLIST, top) });
  return {
    ...options,
    top,
    shortlist,
    first: options.shortlist ?? Math.max(DEFAULT_SHORTLIST.first, 2 * top),
    level: levelOf(options),
    seed: seedOf(options),
    reference: referenceOf(options),
  };
}

export function examineMark(mark: Exhibit, options: SearchOptions): Examination {
  const { name = "mark" } = options;
  return examine(mark, { ...optionsFor("mark", options), name, characteristic: false, ridgeEvidence: false });
}

/** Asks for a pass or two, takes the scored hits of each, and returns the result. */
export function* conduct(
  mark: Examination,
  coverage: Coverage,
  settings: Settings,
): Generator<Pass, SearchResult, Scored[]> {
  const { top, shortlist: most, first, level, reference, name = "mark" } = settings;
  const isPart = missingShards(coverage.shards) !== undefined;
  function listed(
    hits: Scored[],
    count: number,
    weigh: (hit: Scored, place: number) => WeighedPrint | undefined,
  ): Shortlisted[] {
    const list: Shortlisted[] = hits.map(({ likeness, score }) => ({ likeness, score }));
    const scores = hits.map(({ score }) => score);
    for (const place of contenders(scores, count, isPart)) list[place].weighed = weigh(hits[place], place);
    return list;
  }
  const entryAt = (hit: Scored): Entry => decodeEntry(entryOf(coverage, hit));
  const weighed: WeighedPrint[] = [];
  function weighGiven(hit: Scored, place: number): WeighedPrint {
    weighed[place] ??= weighEntry(mark, entryAt(hit), settings);
    return weighed[place];
  }
  // A shard cannot know whether a print will stand out in the whole.
  const isSettled = (hits: Scored[]): boolean =>
    !isPart && standsOutAsGiven(listed(hits, 1, weighGiven), coverage.size);

  const early = { count: first, isEnough: isSettled };
  const hits = yield { stage: "Searching", marks: [mark.print], effort: "thorough", most, early };
  const shortlist = listed(hits, top, weighGiven);
  let reread: Shortlisted[] = [];
  if (!isSettled(hits)) {
    const readings = readingsOf(mark.print);
    const marks = readings.map((reading) => readAs(mark, reading).print);
    const found = yield { stage: "Trying other readings", marks, effort: "brief", most: MOST_REREAD };
    const paid = found.map((hit) => ({ ...hit, score: hit.score + Math.log(readings[hit.mark].odds) }));
    const cost = { tries: readings.length, gallerySize: coverage.size };
    reread = listed(paid, top, (hit) => weighReread(mark, entryAt(hit), readings[hit.mark], cost, settings));
  }

  const asked = JSON.stringify([
    MATCHER_VERSION,
    mark.print,
    reference.calibration.coefficients,
    top,
    most,
    first,
    level,
  ]);
  const findings = {
    query: checksum(new TextEncoder().encode(asked)),
    top,
    most: most === Infinity ? null : most,
    ...(first < most && { first }),
    shards: coverage.shards,
    shortlist,
    reread,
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
