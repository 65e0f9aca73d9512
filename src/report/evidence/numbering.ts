import type { Comparison } from "../../evidence/comparison.js";
import type { Pair, Side } from "../../evidence/match/scale.js";

/** What a comparison says of one minutia. */
export interface Numbered {
  /** The two of a pair have one number. No other two have. */
  number: number;
  role: "paired" | "against" | "unpaired";
  /** What its pair adds to the score, or what it takes away by having no partner. */
  share?: number;
}

/**
 * The one numbering of the page and the report: the pairs, then the minutiae that speak against one source, then the
 * rest. Each list is in the order of that print's minutiae.
 */
export function numberMinutiae({ pairs, against, mark, print }: Comparison): Pair<Numbered[]> {
  const given: Pair<Map<number, Numbered>> = { mark: new Map(), print: new Map() };
  let last = 0;
  for (const pair of pairs) {
    const numbered: Numbered = { number: ++last, role: "paired", share: pair.share };
    given.mark.set(pair.mark, numbered);
    given.print.set(pair.print, numbered);
  }
  for (const { side, minutia, share } of against)
    if (!given[side].has(minutia)) given[side].set(minutia, { number: ++last, role: "against", share });
  const listOf = (side: Side, { minutiae }: Comparison[Side]): Numbered[] =>
    minutiae.map((_, place) => given[side].get(place) ?? { number: ++last, role: "unpaired" });
  return { mark: listOf("mark", mark), print: listOf("print", print) };
}

/** A share of the score with its sign, as in "+2.3". */
export const signed = (share: number): string => `${share <= -0.05 ? "−" : "+"}${Math.abs(share).toFixed(1)}`;
