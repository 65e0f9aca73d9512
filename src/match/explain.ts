// From the kernel's columns to a score, with its parts and the minutiae behind them.
import type { CodeMatch } from "../../bindings/match/codes.js";
import type { RidgeMatch } from "../../bindings/match/ridges.js";
import { READING } from "./model.js";
import type { Match, Objection, WeighedPair } from "./types.js";

// The kernel works in 32-bit floats, whose further digits are noise. Adding 0 turns -0 into the 0 that JSON gives back.
export const rounded = (value: number): number => Math.round(value * 1000) / 1000 + 0;

const softplus = (value: number): number => Math.max(value, 0) + Math.log1p(Math.exp(-Math.abs(value)));

/** Notes the objections in a column of shares, and returns its sum. A weak pair's minutiae have a share, but a partner. */
function gather(shares: Float32Array, side: Objection["side"], pairs: WeighedPair[], against: Objection[]): number {
  const isPaired: boolean[] = new Array(shares.length);
  for (const pair of pairs) isPaired[pair[side]] = true;
  let total = 0;
  for (let minutia = 0; minutia < shares.length; minutia++) {
    total += shares[minutia];
    if (shares[minutia] <= -READING.leastObjection && !isPaired[minutia])
      against.push({ side, minutia, share: rounded(shares[minutia]) });
  }
  return total;
}

const logRatioOf = (found: CodeMatch): number => found.evidence - found.typicality - READING.usualChance;
const allowanceOf = (found: CodeMatch): number =>
  (1 - READING.shareUnderFloor) * softplus(READING.floor - logRatioOf(found));

export const minutiaScoreOf = (found: CodeMatch): number => rounded(logRatioOf(found) + allowanceOf(found));

/** `swapped` says that the kernel was given the print first. With `ridges`, the pairing must be its joint one. */
export function explain(found: CodeMatch, swapped: boolean, ridges?: RidgeMatch): Omit<Match, "alignment"> {
  const pairs: WeighedPair[] = [];
  let [listed, doubtful] = [0, 0];
  for (let i = 0; i < found.partners.length; i++) {
    const [partner, share] = [found.partners[i] | 0, found.pairShares[i]];
    if (partner < 0) {
      doubtful += share;
      continue;
    }
    listed += share;
    pairs.push({ mark: swapped ? partner : i, print: swapped ? i : partner, share: rounded(share) });
  }
  if (swapped) pairs.sort((a, b) => a.mark - b.mark);

  const against: Objection[] = [];
  const [first, second] = swapped ? (["print", "mark"] as const) : (["mark", "print"] as const);
  const unpaired =
    gather(found.firstUnpaired, first, pairs, against) + gather(found.secondUnpaired, second, pairs, against);
  against.sort((a, b) => a.share - b.share);

  const terms: Match["terms"] = {
    pairs: rounded(listed),
    doubtfulPairs: rounded(doubtful),
    unpaired: rounded(unpaired),
    chance: rounded((ridges ? ridges.chance : -found.typicality - READING.usualChance) - found.looseCost),
    allowance: rounded(ridges ? ridges.allowance : allowanceOf(found)),
  };
  if (ridges) terms.ridges = rounded(ridges.ridges);
  const score = ridges ? rounded(ridges.score) : minutiaScoreOf(found);
  return { score, pairs, terms, against, typicality: rounded(found.typicality) };
}
