// From a scored shortlist to candidates with their chances.
import { hidesAgreement, isConclusive } from "../../core/severity.js";
import type { Warning } from "../../core/types.js";
import type { ExaminedPrint } from "../examine/examine.js";
import { verdictOf } from "../state/state.js";
import { missingShards } from "./coverage.js";
import { scalesInDoubt } from "./readings.js";
import type { Candidate, Findings, SearchResult, Shortlisted, WeighedPrint } from "./types.js";

/** A smaller chance could not be checked: that takes many thousands of searches with no mate. */
export const LEAST_CHANCE = 0.001;
/** The false positive identification rate at which NIST reports its evaluations. */
export const STANDS_OUT = 0.01;
/** The shortlist of the mark's other readings. A mate must be clear to pay for one, and is then among the very likest. */
export const MOST_REREAD = 50;

/**
 * The places in a shortlist of the prints that are among the `top` by score for some cut of it. Merging with other
 * shards can only cut it. Of equal scores the earlier wins.
 */
export function contenders(scores: readonly number[], top: number, mayBeCut: boolean): number[] {
  const places = [...scores.keys()];
  if (!mayBeCut) return places.sort((a, b) => scores[b] - scores[a]).slice(0, top);
  const best: number[] = [];
  return places.filter((place) => {
    if (best.length >= top && scores[place] <= best[top - 1]) return false;
    best.splice(best.findLastIndex((score) => score >= scores[place]) + 1, 0, scores[place]);
    return true;
  });
}

/** The chance that any of so many strangers does what one does with the chance `prc`. */
export const chanceAmong = (tries: number, prc: number): number => Number((-Math.expm1(-tries * prc)).toPrecision(2));

/** A shard that was saved with no PRC has its ratio, which strangers reach in at most 1 pair in as many (Royall 2000). */
const chanceOf = ({ prc, log10Lr, reading }: WeighedPrint, gallerySize: number): number =>
  chanceAmong(gallerySize * (reading?.tries ?? 1), prc?.value ?? 10 ** -log10Lr.value);

function bestOf(shortlist: readonly Shortlisted[], top: number): Required<Shortlisted>[] {
  const scores = shortlist.map(({ score }) => score);
  return contenders(scores, top, false)
    .map((place) => shortlist[place])
    .filter((one): one is Required<Shortlisted> => one.weighed !== undefined);
}

/** Whether the mark's other readings are beside the point. */
export const standsOutAsGiven = (shortlist: readonly Shortlisted[], gallerySize: number): boolean =>
  bestOf(shortlist, 1).some(({ weighed }) => chanceOf(weighed, gallerySize) <= STANDS_OUT);

/** A print that fits another reading takes its place in the list if the comparison adopted that reading, or if it stands out. */
function listOf({ shortlist, reread = [], top }: Findings, gallerySize: number): WeighedPrint[] {
  const others = bestOf(standsOutAsGiven(shortlist, gallerySize) ? [] : reread, top).filter(
    ({ weighed }) => !weighed.reading || chanceOf(weighed, gallerySize) <= STANDS_OUT,
  );
  const given = bestOf(shortlist, top);
  const beats = (a: Required<Shortlisted>, b: Required<Shortlisted>): boolean =>
    a.weighed.name === b.weighed.name && a.score >= b.score;
  const kept = given.filter((one) => !others.some((other) => beats(other, one)));
  const all = [...kept, ...others.filter((other) => !kept.some((one) => beats(one, other)))];
  return bestOf(all, top).map(({ weighed }) => weighed);
}

/** The best prints with their chances, before any warning is heard. */
function candidatesOf(best: readonly WeighedPrint[], gallerySize: number): Candidate[] {
  let chance = LEAST_CHANCE;
  return best.map((weighed, k): Candidate => {
    chance = Math.max(chance, chanceOf(weighed, gallerySize));
    const extrapolated = weighed.warnings.some(({ code }) => code === "prc-extrapolated");
    return { rank: k + 1, ...weighed, chance, extrapolated, standsOut: chance <= STANDS_OUT };
  });
}

export function withoutRepeats(warnings: readonly Warning[]): Warning[] {
  const seen = new Set<string>();
  return warnings.filter(({ message }) => !seen.has(message) && seen.add(message));
}

/** As in a comparison, a failure to agree says nothing if the mark's scale is not known. */
function scaleWarnings(mark: ExaminedPrint): Warning[] {
  const cause = scalesInDoubt(mark)?.unknown;
  if (!cause) return [];
  const message = `No candidate stands out at any scale that was tried, but the mark's true resolution is not known: ${cause}. A wrong resolution hides the mate. Measure it against a ruler, and search again with --mark-dpi.`;
  return [{ code: "scale-unknown", message }];
}

// Among many strangers, some fit another reading by chance. Only a candidate with a `reading` has paid for that.
const OF_READINGS = ["mirror-image", "scale-mismatch", "convention-mismatch"];

/**
 * A grave doubt about the best print stops the verdict. One about any other withholds only that print's figures, and so
 * does one that only keeps a low score from speaking for different fingers.
 */
function candidateWarnings([best, ...others]: readonly Candidate[]): Warning[] {
  const graveOf = ({ warnings }: Candidate): Warning[] =>
    warnings.filter((warning) => !isConclusive([warning]) && !hidesAgreement(warning));
  if (!best) return [];
  return [
    ...(best.standsOut ? best.warnings : graveOf(best)),
    ...others
      .flatMap((other) => graveOf(other).filter(({ code }) => other.reading || !OF_READINGS.includes(code)))
      .map((warning): Warning => ({ ...warning, severity: "caution" })),
  ];
}

/** The result of a search, whole or of some shards. */
export function rank(
  findings: Findings,
  about: Pick<SearchResult, "gallerySize" | "level" | "mark" | "reference">,
): SearchResult {
  const { gallerySize, level, mark, reference } = about;
  const early = findings.shortlist.slice(0, findings.first);
  const isCut = !missingShards(findings.shards) && standsOutAsGiven(early, gallerySize);
  const shortlist = isCut ? early : findings.shortlist;
  const listed = candidatesOf(listOf({ ...findings, shortlist }, gallerySize), gallerySize);
  const missing = missingShards(findings.shards);
  const message = `Only part of the gallery was searched: its shards ${missing} are missing. The mate may be in those, and the chances are too small for the whole. Search every shard, and merge the results.`;
  const incomplete: Warning[] = missing ? [{ code: "shard-missing", message, severity: "grave" }] : [];
  const ofRanks = [...(listed[0]?.standsOut ? [] : scaleWarnings(mark)), ...candidateWarnings(listed)];
  const all = withoutRepeats([...incomplete, ...findings.warnings, ...ofRanks]);
  // To find nothing is like a ratio under 1: whatever could hide the mate is then grave.
  const { conclusive, warnings } = verdictOf(listed[0]?.standsOut ? 1 : -1, all);
  const candidates = listed.map((candidate) => ({
    ...candidate,
    standsOut: candidate.standsOut && conclusive && isConclusive(candidate.warnings),
  }));
  return {
    format: "ridgestat-search",
    version: 1,
    gallerySize,
    candidates,
    conclusive,
    standsOut: candidates[0]?.standsOut ?? false,
    chanceFrom: listed[0]?.prc ? "prc" : "likelihood-ratio",
    scored: shortlist.length,
    level,
    mark,
    reference,
    warnings,
    ...(missing && { part: findings }),
  };
}
