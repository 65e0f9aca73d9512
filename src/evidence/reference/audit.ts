// Finds the files whose scores contradict their labels. The judge is the built-in reference, since a fit on the set
// itself would learn its wrong labels.
import { formatCount, formatNumber } from "../../core/format.js";
import { clamp } from "../../core/summary.js";
import type { Warning } from "../../core/types.js";
import { MATCHER_VERSION } from "../../match/match.js";
import { effectiveCount } from "../../match/reliability.js";
import { arePaired } from "../collections/labels.js";
import type { ExtractedPrint } from "../collections/sets.js";
import { unboundedLog10Lr } from "../weigh/calibration.js";
import { referenceOf } from "./default.js";
import { type Evidence, findSuspects, type Link } from "./suspects.js";
import type { Suspect } from "./types.js";

export interface AuditResult {
  suspects: Suspect[];
  warnings: Warning[];
}

export interface Audit {
  /** Takes the score of two prints, by their places in the set. */
  add(mark: number, print: number, score: number): void;
  finish(): AuditResult;
}

// Strangers reach a likelihood ratio of x in at most 1 pair in x. With this margin over the number of pairs, a set with
// right labels would name a suspect once in a hundred audits; the floor is for sets of a few pairs.
const STRONG = { log10Margin: 2, leastLog10Lr: 4 };
// Where the naming is wrong throughout, more would fill the memory and tell nothing new.
const MOST_LINKS = 20_000;
const MOST_SUSPECTS = 50;
const MOST_WARNINGS = 10;
const NAMING_REMEDY = "Check how the names were read, or say which file is which with --names or --manifest.";

/** Pairs of impressions with the same minutiae, other than those that are said to be copies. */
function copiesAmong(prints: readonly ExtractedPrint[]): Set<string> {
  const firsts = new Map<string, number>();
  const copies = new Set<string>();
  for (const [place, print] of prints.entries()) {
    const key = print.template.minutiae.map(({ x, y }) => `${x} ${y}`).join();
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, place);
    else if (arePaired(prints[first], print)) copies.add(`${first} ${place}`).add(`${place} ${first}`);
  }
  return copies;
}

function warningsOf(set: string, suspects: readonly Suspect[], genuine: number, doubted: number): Warning[] {
  const warnings = suspects.slice(0, MOST_WARNINGS).map(({ message }) => ({ code: "suspect-label", message }));
  if (suspects.length > MOST_WARNINGS) {
    const message = `${set}: The labels of ${formatCount(suspects.length - MOST_WARNINGS)} more files or fingers are suspect. ${NAMING_REMEDY}`;
    warnings.push({ code: "suspect-label", message });
  }
  if (2 * doubted > genuine) {
    const share = formatNumber((100 * doubted) / genuine, 2);
    const message = `${set}: The scores contradict the naming: ${share}% of the ${formatCount(genuine)} pairs that are named as one finger score like different fingers. ${NAMING_REMEDY} Check the resolution too.`;
    warnings.unshift({ code: "naming-contradicted", message });
  }
  return warnings;
}

/** `complete` says that every genuine pair will be added. Without that, no file can be said to fit none of its own. */
export function createAudit(set: string, prints: readonly ExtractedPrint[], { complete = true } = {}): Audit {
  const { calibration, matcher } = referenceOf({});
  // Only while the built-in reference is itself being built again, for a new matcher, is there no judge.
  if (matcher !== MATCHER_VERSION) return { add() {}, finish: () => ({ suspects: [], warnings: [] }) };
  const counts = prints.map(({ template }) => effectiveCount(template));
  const strong = Math.max(STRONG.leastLog10Lr, Math.log10(prints.length ** 2 / 2) + STRONG.log10Margin);
  const copied = copiesAmong(prints);
  const evidence: Evidence = { bestMates: prints.map(() => undefined), links: [], copies: [], complete };
  // With the knee, no score would pass the margin that a set of many pairs needs.
  const curve = { coefficients: calibration.coefficients };
  let [genuine, doubted] = [0, 0];
  return {
    add(a, b, score) {
      const count = clamp(Math.min(counts[a], counts[b]), calibration.counts.least, calibration.counts.most);
      const link: Link = { a, b, score, log10Lr: unboundedLog10Lr(curve, score, count) };
      if (copied.size > 0 && copied.has(`${a} ${b}`)) evidence.copies.push(link);
      else if (prints[a].finger === prints[b].finger) {
        genuine++;
        if (link.log10Lr < 0) doubted++;
        for (const place of [a, b])
          if (link.log10Lr > (evidence.bestMates[place]?.log10Lr ?? -Infinity)) evidence.bestMates[place] = link;
      } else if (link.log10Lr >= strong && evidence.links.length < MOST_LINKS) evidence.links.push(link);
    },
    finish() {
      const suspects = findSuspects(set, prints, evidence);
      return { suspects: suspects.slice(0, MOST_SUSPECTS), warnings: warningsOf(set, suspects, genuine, doubted) };
    },
  };
}
