import type { Template } from "../../core/types.js";
import { angleDifference, MODEL_DPI } from "../../core/units.js";
import { alignPoint, type Match } from "../../match/index.js";
import type { MatchCount } from "../../population/index.js";

/**
 * When two aligned minutiae match: about one ridge apart, in pixels at 500 dpi, and 20 degrees. Wider tolerances add
 * more to an impostor's count than to a genuine pair's. Saved references are fitted to these values.
 */
export const MATCH_TOLERANCE = { distance: 10, angle: Math.PI / 9 };

/** The size of a largest one-to-one pairing, by augmenting paths (Kuhn 1955). */
function largestPairing(candidates: readonly number[][], partners: number): number {
  const holder = new Int32Array(partners).fill(-1);
  const lastTried = new Int32Array(partners).fill(-1);
  function place(item: number, round: number): boolean {
    for (const partner of candidates[item]) {
      if (lastTried[partner] === round) continue;
      lastTried[partner] = round;
      if (holder[partner] >= 0 && !place(holder[partner], round)) continue;
      holder[partner] = item;
      return true;
    }
    return false;
  }
  return candidates.filter((_, item) => place(item, item)).length;
}

/**
 * The most minutiae that can be paired one to one, within 10 pixels at 500 dpi and 20 degrees, once the mark is laid
 * on the print by the match's alignment. Unlike the match's own pairs, the count ignores the minutiae's quality and
 * type, so it depends little on the extractor.
 */
export function countMatches(mark: Template, print: Template, { alignment }: Pick<Match, "alignment">): MatchCount {
  const squaredReach = ((MATCH_TOLERANCE.distance * print.dpi) / MODEL_DPI) ** 2;
  const candidates = mark.minutiae.map((minutia) => {
    const { x, y } = alignPoint(minutia, alignment);
    const near: number[] = [];
    for (let index = 0; index < print.minutiae.length; index++) {
      const other = print.minutiae[index];
      if ((other.x - x) ** 2 + (other.y - y) ** 2 > squaredReach) continue;
      const turn = angleDifference(minutia.angle + alignment.rotation, other.angle);
      if (Math.abs(turn) <= MATCH_TOLERANCE.angle) near.push(index);
    }
    return near;
  });
  const [m, n] = [mark.minutiae.length, print.minutiae.length];
  return { w: largestPairing(candidates, n), m, n };
}
