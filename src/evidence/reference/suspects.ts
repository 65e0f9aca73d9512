// From pairs that agree too well, or too badly, to the files that are probably at fault.
import { formatCount, formatNumber } from "../../core/format.js";
import type { ExtractedPrint } from "../collections/sets.js";
import type { Suspect } from "./types.js";

/** Two prints, by their places in the set. */
export interface Link {
  a: number;
  b: number;
  score: number;
  log10Lr: number;
}

/** What an audit has kept of a set's pairs. */
export interface Evidence {
  /** For each print, its best pair within its own finger. */
  bestMates: (Link | undefined)[];
  /** The pairs of different fingers that agree like one. */
  links: Link[];
  /** The pairs with the same minutiae. */
  copies: Link[];
  /** Whether every genuine pair was seen. */
  complete: boolean;
}

// A print belongs to its finger if some mate gives it this log10 likelihood ratio.
const AT_HOME = 2;

const otherEnd = ({ a, b }: Link, place: number): number => (a === place ? b : a);

/** The suspects of a set, the surest kinds first. */
export function findSuspects(set: string, prints: readonly ExtractedPrint[], evidence: Evidence): Suspect[] {
  const { bestMates, links, copies, complete } = evidence;
  const suspect = (kind: Suspect["kind"], a: number, b: number, score: number, message: string): Suspect => ({
    ...{ kind, set, files: [prints[a].name, prints[b].name], score },
    message: `${message} Nothing was left out.`,
  });
  const isAtHome = (place: number): boolean => (bestMates[place]?.log10Lr ?? -Infinity) >= AT_HOME;
  const isAway = (place: number): boolean => complete && bestMates[place] !== undefined && !isAtHome(place);
  const scored = ({ score }: Link): string => `score ${formatNumber(score)}`;

  const suspects = copies.map(({ a, b, score }) =>
    suspect(
      "copy",
      a,
      b,
      score,
      `${prints[a].name} and ${prints[b].name} have the same minutiae, so they are copies of one impression.`,
    ),
  );
  const misfiled = new Set<number>();
  const strongestFirst = [...links].sort((one, other) => other.log10Lr - one.log10Lr);
  for (const link of strongestFirst) {
    const place = [link.a, link.b].find((end) => isAway(end) && isAtHome(otherEnd(link, end)));
    if (place === undefined || misfiled.has(place)) continue;
    misfiled.add(place);
    const [file, other] = [prints[place], prints[otherEnd(link, place)]];
    const message = `${file.name} may be misfiled: it agrees with ${other.name} of finger ${other.finger} (${scored(link)}), and with none of finger ${file.finger}.`;
    suspects.push(suspect("misfiled", place, otherEnd(link, place), link.score, message));
  }

  const byFingers = new Map<string, Link[]>();
  for (const link of strongestFirst.filter(({ a, b }) => !misfiled.has(a) && !misfiled.has(b))) {
    const key = JSON.stringify([prints[link.a].finger, prints[link.b].finger].sort());
    if (!byFingers.get(key)?.push(link)) byFingers.set(key, [link]);
  }
  const pairOf = (link: Link): string => `${prints[link.a].name} and ${prints[link.b].name} (${scored(link)})`;
  for (const between of byFingers.values()) {
    const [best] = between;
    if (between.length > 1 && !isAway(best.a) && !isAway(best.b)) {
      const message = `Fingers ${prints[best.a].finger} and ${prints[best.b].finger} of ${set} may be one finger under two names: ${formatCount(between.length)} of their pairs agree like one finger, such as ${pairOf(best)}.`;
      suspects.push(suspect("one-finger", best.a, best.b, best.score, message));
      continue;
    }
    // Two labels that were swapped give two pairs with no file in common, and both need mending.
    const named = new Set<number>();
    for (const link of between) {
      if (named.has(link.a) || named.has(link.b)) continue;
      named.add(link.a).add(link.b);
      const message = `${pairOf(link)} are named as different fingers, and agree like one. One of them may be misfiled.`;
      suspects.push(suspect("pair", link.a, link.b, link.score, message));
    }
  }

  const linked = new Set(links.flatMap(({ a, b }) => [a, b]));
  for (const [place, link] of bestMates.entries()) {
    // A mark that fits none of its prints is a poor mark, which a reference must learn from.
    if (!link || !complete || linked.has(place) || prints[place].role === "mark") continue;
    const mate = otherEnd(link, place);
    if (link.log10Lr >= 0 || !isAtHome(mate)) continue;
    const message = `${prints[place].name} agrees with no other impression of finger ${prints[place].finger}, though they agree with one another. It may be of another finger, or only a poor print.`;
    suspects.push(suspect("stray", place, mate, link.score, message));
  }
  return suspects;
}
