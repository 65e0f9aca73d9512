// From a table of compared pairs to the outcome of each search.
import { RidgestatError } from "../../../core/error.js";
import { formatCount } from "../../../core/format.js";

/** Compared pairs, with the print on each side of each by its number. One search is all the rows of one probe. */
export interface Candidates {
  /** -Infinity stands for a search that returned nothing. */
  scores: ArrayLike<number>;
  genuine: ArrayLike<number>;
  probe: ArrayLike<number>;
  gallery: ArrayLike<number>;
  /** 1 in each row of a probe whose mate is in the gallery, where its candidates may not show that. */
  mated?: ArrayLike<number>;
  /** Set where the lists stop at the best few candidates, so that no later rank is known. */
  isShortlist?: boolean;
}

/** The outcome of one search. */
export interface Search {
  /** One of its rows, and whether its print is that row's gallery. */
  row: number;
  isTurned: boolean;
  hasMate: boolean;
  /** The best scores of a mate and of any other candidate; -Infinity where there is none. */
  mate: number;
  stranger: number;
  /** One more than the number of strangers who score as high as the mate; infinite where it was not returned. */
  rank: number;
  candidates: number;
}

/**
 * Whether the table has each two prints of a set once, in one order, as that of `score` does. Such a pair belongs to
 * the searches of both. Lists of candidates never have so many prints on both sides without some pair in both orders.
 */
function isHalfMatrix({ probe, gallery, mated }: Candidates, count: number): boolean {
  const sides = new Uint8Array(count);
  for (let i = 0; i < probe.length; i++) {
    sides[probe[i]] |= 1;
    sides[gallery[i]] |= 2;
  }
  if (mated || sides.filter((side) => side === 3).length < count / 3) return false;
  const keys = new Float64Array(probe.length).map(
    (_, i) => Math.min(probe[i], gallery[i]) * count + Math.max(probe[i], gallery[i]),
  );
  return keys.sort().every((key, i) => i === 0 || key !== keys[i - 1]);
}

/** The searches in a table whose scores are similarities. A print is never its own candidate in a half matrix. */
export function searchesOf(table: Candidates): { searches: Search[]; bothWays: boolean } {
  const { scores, genuine, probe, gallery, mated } = table;
  let count = 0;
  for (let i = 0; i < scores.length; i++) {
    if (![probe[i], gallery[i]].every((print) => Number.isInteger(print) && print >= 0 && print < 2 * scores.length)) {
      const message = `Row ${i} has the prints ${probe[i]} and ${gallery[i]}; expected whole numbers under ${formatCount(2 * scores.length)}.`;
      throw new RidgestatError("invalid-input", message);
    }
    count = Math.max(count, probe[i] + 1, gallery[i] + 1);
  }
  const bothWays = isHalfMatrix(table, count);
  const byPrint: Search[] = [];
  function visit(see: (search: Search, row: number) => void): void {
    for (const [side, prints] of (bothWays ? [probe, gallery] : [probe]).entries()) {
      for (let row = 0; row < scores.length; row++) {
        if (bothWays && probe[row] === gallery[row]) continue;
        byPrint[prints[row]] ??= {
          row,
          isTurned: side === 1,
          hasMate: false,
          mate: -Infinity,
          stranger: -Infinity,
          rank: Infinity,
          candidates: 0,
        };
        see(byPrint[prints[row]], row);
      }
    }
  }
  visit((search, row) => {
    search.candidates++;
    search.hasMate ||= Boolean(genuine[row] || mated?.[row]);
    if (!genuine[row]) search.stranger = Math.max(search.stranger, scores[row]);
    else [search.mate, search.rank] = [Math.max(search.mate, scores[row]), 1];
  });
  visit((search, row) => {
    if (!genuine[row] && scores[row] >= search.mate) search.rank++;
  });
  return { searches: byPrint.filter(Boolean), bothWays };
}
