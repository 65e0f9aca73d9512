import { Span } from "../core/span";
import { bestCandidates, Candidates, MAX_CANDIDATES, relax } from "./candidates";
import { similarities } from "./cylinders";
import { createPairing, Pairing, reassign } from "./pairing";
import { Prepared } from "./prepared";
import { support } from "./support";
import { fitRigid, predict } from "./warp";

// The true alignment of a poor print is not always relaxation's first choice, but is nearly always among its first few.
const STARTS = 3;
// Each round reaches further from the start. Two cross a flat print; a rolled or twisted one needs more.
const MOST_ROUNDS = 6;
// Another round is worth its time only after one that found this many more pairs.
const LEAST_GROWTH: f32 = 2.5;
// A candidate joins a start if it agrees this well with it.
const LEAST_AGREEMENT: f32 = 0.3;

function strongest(pairs: Candidates): i32 {
  let best = 0;
  for (let t = 1; t < pairs.count; t++) if (pairs.strength[t] > pairs.strength[best]) best = t;
  return best;
}

/** Starts a pairing from a candidate and those that agree with it, and weakens them so that the next start differs. */
function startFrom(seed: i32, pairs: Candidates, a: Prepared, p: Pairing): void {
  for (let i = 0; i < a.count; i++) p.partner[i] = -1;
  p.weight.clear(a.count);
  for (let t = 0; t < pairs.count; t++) {
    const agreement = t === seed ? <f32>1 : pairs.compatibility[seed * MAX_CANDIDATES + t];
    pairs.strength[t] *= <f32>1 - sqrt(agreement);
    const i = pairs.mark[t];
    if (agreement < LEAST_AGREEMENT || agreement <= p.weight[i]) continue;
    p.partner[i] = pairs.print[t];
    p.weight[i] = agreement;
  }
}

/** Fits the map to the pairs and the pairs to the map, in turn, for as long as the pairs grow. */
function grow(a: Prepared, b: Prepared, p: Pairing): void {
  let before: f32 = 0;
  for (let round = 0; round < MOST_ROUNDS && fitRigid(a, b, p); round++) {
    predict(a, b, p);
    const pairs = reassign(a, b, p);
    if (pairs < before + LEAST_GROWTH) break;
    before = pairs;
  }
}

/**
 * Returns the score. `out` gets the rigid map (cos, sin, shift x, shift y), and then for each minutia of the mark its
 * partner, or -1 unless the pair is likelier true than not. The score also counts the other pairs, each for a little.
 */
export function match(a: Prepared, b: Prepared, out: Span<f32>): f32 {
  const table = similarities(a, b);
  const pairs = bestCandidates(a, b, table);
  relax(a, b, pairs);
  const p = createPairing(a, b);
  let best: f32 = -Infinity;
  for (let attempt = 0; attempt < STARTS; attempt++) {
    const seed = strongest(pairs);
    startFrom(seed, pairs, a, p);
    grow(a, b, p);
    const score = support(a, b, p, table);
    if (score <= best) continue;
    best = score;
    out[0] = p.cos;
    out[1] = p.sin;
    out[2] = p.shiftX;
    out[3] = p.shiftY;
    for (let i = 0; i < a.count; i++) out[4 + i] = p.weight[i] >= 0.5 ? <f32>p.partner[i] : -1;
  }
  return best;
}
