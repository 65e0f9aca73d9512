// Grows a one-to-one pairing from a start, the likeliest pair first.
import { findCandidates } from "./candidates";
import { add, addProduct, all, cross, div, dot, largest, log, mul, square, sub, sumLanes } from "./lanes";
import { Model } from "./model";
import { Pairing, propose } from "./pairing";
import { Prepared } from "./prepared";
import { observe, resetWarp } from "./warp";

/** The likelihood ratio of each candidate: how probable the warp makes its place and turn, times its worth. */
function weighCandidates(p: Pairing, a: Prepared, placeScale: f32, model: Model): void {
  const warp = p.warp;
  const turnVariance = all(warp.turnVariance);
  const scaleVariance = all(warp.scaleVariance);
  for (let i = 0; i < a.count; i += 4) {
    if (!v128.any_true(p.worth.vector(i))) {
      p.offer.setVector(i, all(0));
      continue;
    }
    // u runs along the candidate's ridge, where a minutia is less well placed, and v across it.
    const cos = p.cos.vector(i);
    const sin = p.sin.vector(i);
    const errorX = sub(p.x.vector(i), warp.expectedX(i));
    const errorY = sub(p.y.vector(i), warp.expectedY(i));
    const u = dot(cos, sin, errorX, errorY);
    const v = cross(cos, sin, errorX, errorY);
    const leverU = dot(cos, sin, warp.leverX.vector(i), warp.leverY.vector(i));
    const leverV = cross(cos, sin, warp.leverX.vector(i), warp.leverY.vector(i));
    const skin = warp.variance.vector(i);
    const noise = p.positionNoise.vector(i);
    const uu = add(
      addProduct(skin, noise, all(model.alongRidge)),
      dot(scaleVariance, turnVariance, square(leverU), square(leverV)),
    );
    const vv = add(add(skin, noise), dot(turnVariance, scaleVariance, square(leverU), square(leverV)));
    const uv = mul(sub(scaleVariance, turnVariance), mul(leverU, leverV));
    const determinant = sub(mul(uu, vv), square(uv));
    const misfit = div(sub(dot(vv, uu, square(u), square(v)), mul(add(uv, uv), mul(u, v))), determinant);
    const turnNoise = addProduct(add(p.directionNoise.vector(i), turnVariance), skin, all(model.skinTurn * 1e-4));
    const turnMisfit = div(square(sub(sub(p.turn.vector(i), all(warp.turn)), warp.twist.vector(i))), turnNoise);
    // Errors have heavy tails: those of Student's t, with 6 degrees of freedom for the place and 5 for the turn.
    const placeTail = addProduct(all(1), misfit, all(<f32>1 / placeScale));
    const turnTail = addProduct(all(1), turnMisfit, all(1.0 / 5));
    const tails = mul(square(square(placeTail)), mul(turnTail, square(turnTail)));
    const ratio = div(mul(p.worth.vector(i), all(model.pairGain)), mul(tails, f32x4.sqrt(mul(determinant, turnNoise))));
    p.offer.setVector(i, v128.and(ratio, f32x4.gt(ratio, all(0))));
    p.misfit.setVector(i, misfit);
  }
}

/** Pairs minutia `i` with its candidate. A doubtful or outlying pair moves the warp less. */
function take(p: Pairing, a: Prepared, i: i32, ratio: f32, misfit: f32, model: Model): void {
  p.ratio[i] = ratio;
  p.tags[p.partner[i]] = -1;
  const partner = p.partner.splat(i);
  for (let k = 0; k < a.count; k += 4)
    p.worth.setVector(k, v128.andnot(p.worth.vector(k), i32x4.eq(p.partner.vector(k), partner)));
  const doubt = (<f32>1 + model.learnDoubt / ratio) * (<f32>1 + misfit * model.learnMisfit);
  const noise = p.positionNoise[i] * model.learnNoise * doubt;
  observe(p.warp, a, i, p.x[i], p.y[i], p.turn[i], noise, p.directionNoise[i] * model.learnTurn * doubt);
}

/** Grows a pairing from two linked cells. Returns the log likelihood ratio of its pairs, and of the candidates too weak to take. */
export function grow(p: Pairing, a: Prepared, b: Prepared, anchor: i32, ally: i32, loose: bool, model: Model): f32 {
  const i = anchor / b.stride;
  const j = anchor % b.stride;
  const k = ally / b.stride;
  const l = ally % b.stride;
  let cos = a.cos[i] * b.cos[j] + a.sin[i] * b.sin[j];
  let sin = a.cos[i] * b.sin[j] - a.sin[i] * b.cos[j];
  const placeScale = loose ? model.loosePlaceTail : model.placeTail;
  p.ratio.clear(a.stride);
  p.worth.clear(a.stride);
  for (let t = 0; t < b.stride; t++) p.tags[t] = t < b.count ? t : -1;
  if (ally >= 0) {
    // The edge between the two pairs shows the rotation too.
    const ax = (a.x[k] - a.x[i]) / model.edgeLever;
    const ay = (a.y[k] - a.y[i]) / model.edgeLever;
    const bx = (b.x[l] - b.x[j]) / model.edgeLever;
    const by = (b.y[l] - b.y[j]) / model.edgeLever;
    cos += ax * bx + ay * by + a.cos[k] * b.cos[l] + a.sin[k] * b.sin[l];
    sin += ax * by - ay * bx + a.cos[k] * b.sin[l] - a.sin[k] * b.cos[l];
  }
  const length = sqrt(cos * cos + sin * sin);
  resetWarp(p.warp, a, i, b.x[j], b.y[j], cos / length, sin / length, loose, model);
  propose(p, a, i, b, j, model);
  take(p, a, i, p.worth[i] * model.anchorGain, 0, model);
  let pairs = 1;
  if (ally >= 0) {
    propose(p, a, k, b, l, model);
    weighCandidates(p, a, placeScale, model);
    take(p, a, k, max<f32>(p.offer[k], 1e-3), p.misfit[k], model);
    pairs++;
  }
  // The search for candidates is the dear step, so it is repeated only once the warp has learned enough to change them.
  for (let searched = 0; searched < pairs; ) {
    findCandidates(p, a, b, model);
    searched = pairs;
    const enough = <i32>(<f32>pairs * model.searchAgain);
    while (pairs < enough) {
      weighCandidates(p, a, placeScale, model);
      const best = largest(p.offer, a.count, model.leastRatio);
      if (best < 0) break;
      take(p, a, best, p.offer[best], p.misfit[best], model);
      pairs++;
    }
    if (pairs < enough && <f32>pairs < <f32>searched * model.leastGrowth) break;
  }
  // Each minutia is paired or it is not, and the two cases add up: hence 1 plus the ratio.
  let evidence = all(0);
  for (let t = 0; t < a.count; t += 4) {
    const ratio = f32x4.pmax(p.ratio.vector(t), p.offer.vector(t));
    p.share.setVector(t, log(add(all(1), ratio)));
    p.chance.setVector(t, div(ratio, add(ratio, all(model.pairOdds))));
    evidence = add(evidence, p.share.vector(t));
  }
  return sumLanes(evidence);
}
