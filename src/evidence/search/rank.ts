// From a scored shortlist to candidates with their chances.
import { isConclusive, ranked } from "../../core/severity.js";
import { clamp } from "../../core/summary.js";
import type { Warning } from "../../core/types.js";
import type { ExaminedPrint } from "../examine/examine.js";
import { planScales } from "../match/scale.js";
import { missingShards } from "./coverage.js";
import type { Candidate, Findings, SearchResult, Shortlisted } from "./types.js";

/** A smaller chance could not be checked: that takes many thousands of searches with no mate. */
export const LEAST_CHANCE = 0.001;
/** The false positive identification rate at which NIST reports its evaluations. */
export const STANDS_OUT = 0.01;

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

/** The `top` of a shortlist with their chances, before any warning is heard. */
export function candidatesOf(
  shortlist: readonly Shortlisted[],
  top: number,
  gallerySize: number,
): Pick<SearchResult, "candidates" | "chanceFrom"> {
  const scores = shortlist.map(({ score }) => score);
  const best = contenders(scores, top, false).flatMap((place) => shortlist[place].weighed ?? []);
  let chance = LEAST_CHANCE;
  const candidates = best.map((weighed, k): Candidate => {
    // A shard that was saved with no PRC has its ratio, which strangers reach in at most 1 pair in as many (Royall 2000).
    const expected = gallerySize * (weighed.prc?.value ?? 10 ** -weighed.log10Lr.value);
    chance = clamp(Number((-Math.expm1(-expected)).toPrecision(2)), chance, 1);
    return { rank: k + 1, ...weighed, chance, standsOut: chance <= STANDS_OUT };
  });
  return { candidates, chanceFrom: best[0]?.prc ? "prc" : "likelihood-ratio" };
}

export function withoutRepeats(warnings: readonly Warning[]): Warning[] {
  const seen = new Set<string>();
  return warnings.filter(({ message }) => !seen.has(message) && seen.add(message));
}

/** As in a comparison, a failure to agree says nothing if the mark's scale is in doubt. A search tries only one. */
function scaleWarnings(mark: ExaminedPrint): Warning[] {
  // A gallery keeps no ridges, so the mark's can only be held to an adult's.
  const plans = planScales({ mark, print: { ...mark, period: undefined, dpiSource: "given" } });
  const cause = plans.find(({ unknown }) => unknown)?.unknown;
  if (!cause) return [];
  const message = `No candidate stands out, but the mark was searched at ${mark.dpi} dpi, and its true resolution is not known: ${cause}. A wrong resolution hides the mate. Measure it against a ruler, and search again with it.`;
  return [{ code: "scale-unknown", message, severity: "grave" }];
}

/** A grave doubt about the best print stops the verdict. One about any other withholds only that print's figures. */
function candidateWarnings([best, ...others]: readonly Candidate[]): Warning[] {
  const graveOf = ({ warnings }: Candidate): Warning[] => warnings.filter((warning) => !isConclusive([warning]));
  if (!best) return [];
  return [
    ...(best.standsOut ? best.warnings : graveOf(best)),
    ...others.flatMap(graveOf).map((warning): Warning => ({ ...warning, severity: "caution" })),
  ];
}

/** The result of a search, whole or of some shards. */
export function rank(
  findings: Findings,
  about: Pick<SearchResult, "gallerySize" | "level" | "mark" | "reference">,
): SearchResult {
  const { gallerySize, level, mark, reference } = about;
  const { candidates: listed, chanceFrom } = candidatesOf(findings.shortlist, findings.top, gallerySize);
  const missing = missingShards(findings.shards);
  const message = `Only part of the gallery was searched: its shards ${missing} are missing. The mate may be in those, and the chances are too small for the whole. Search every shard, and merge the results.`;
  const incomplete: Warning[] = missing ? [{ code: "shard-missing", message, severity: "grave" }] : [];
  const ofRanks = [...(listed[0]?.standsOut ? [] : scaleWarnings(mark)), ...candidateWarnings(listed)];
  const warnings = ranked(withoutRepeats([...incomplete, ...findings.warnings, ...ofRanks]));
  const conclusive = isConclusive(warnings);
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
    chanceFrom,
    scored: findings.shortlist.length,
    level,
    mark,
    reference,
    warnings,
    ...(missing && { part: findings }),
  };
}
