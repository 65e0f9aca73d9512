import { Span } from "../core/span";
import { bestCandidates, Candidates, MAX_CANDIDATES, relax, similarities } from "./candidates";
import { createPairing, fitRigid, Pairing, predict, reassign } from "./pairing";
import { Prepared } from "./prepared";
import { support } from "./support";

// The true alignment of a poor print is not always relaxation's first choice, but is nearly always among its first few.
const STARTS = 4;
// Each round reaches further from the start; three cross a flat print.
const ROUNDS = 3;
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

/** Returns the score, and writes each mark minutia's partner (or -1) and the rigid map (cos, sin, shift x, shift y). */
export function match(a: Prepared, b: Prepared, partners: Span<i32>, weights: Span<f32>, map: Span<f32>): f32 {
  const table = similarities(a, b);
  const pairs = bestCandidates(a, b, table);
  relax(a, b, pairs);
  const p = createPairing(a, b);
  let best: f32 = -Infinity;
  for (let attempt = 0; attempt < STARTS; attempt++) {
    const seed = strongest(pairs);
    startFrom(seed, pairs, a, p);
    for (let round = 0; round < ROUNDS && fitRigid(a, b, p); round++) {
      predict(a, b, p);
      reassign(a, b, p);
    }
    const score = support(a, b, p, table);
    if (score <= best) continue;
    best = score;
    partners.copy(p.partner, a.count);
    weights.copy(p.weight, a.count);
    map[0] = p.cos;
    map[1] = p.sin;
    map[2] = p.shiftX;
    map[3] = p.shiftY;
  }
  return best;
}
