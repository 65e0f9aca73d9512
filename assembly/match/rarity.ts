// The model of different sources: how many minutiae like each one a finger with this flow and layout would have there.
import { add, addProduct, all, bell, cross, dot, mul, square, sub, sumLanes } from "./lanes";
import { Model } from "./model";
import { Prepared } from "./prepared";

// No print has this many neighbours so near. The limit keeps a heap of minutiae from costing the cube of their number.
const MOST_LINES = 64;

/** How fast the ridges turn at minutia `i`, in radians per 100 pixels: the slope of a plane fitted to its neighbours' turns. */
function bendAt(print: Prepared, i: i32, model: Model): f32 {
  const cos = print.cos.splat(i);
  const sin = print.sin.splat(i);
  const perReach = all(<f32>1 / model.gradientReach);
  let uu = all(0);
  let uv = uu;
  let vv = uu;
  let turnU = uu;
  let turnV = uu;
  for (let k = 0; k < print.count; k += 4) {
    const dx = mul(sub(print.x.vector(k), print.x.splat(i)), perReach);
    const dy = mul(sub(print.y.vector(k), print.y.splat(i)), perReach);
    const u = dot(cos, sin, dx, dy);
    const v = cross(cos, sin, dx, dy);
    const parallel = dot(cos, sin, print.cos.vector(k), print.sin.vector(k));
    // The sine of the turn to the neighbour's ridge, whichever way along it the neighbour points.
    const turn = v128.xor(cross(cos, sin, print.cos.vector(k), print.sin.vector(k)), v128.and(parallel, all(-0.0)));
    // The sense of a turn near a right angle is unknown.
    const weight = mul(mul(square(bell(dot(dx, dy, dx, dy))), print.reliability.vector(k)), f32x4.abs(parallel));
    uu = addProduct(uu, mul(weight, u), u);
    uv = addProduct(uv, mul(weight, u), v);
    vv = addProduct(vv, mul(weight, v), v);
    turnU = addProduct(turnU, mul(weight, u), turn);
    turnV = addProduct(turnV, mul(weight, v), turn);
  }
  const a = sumLanes(uu) + model.gradientShrink;
  const b = sumLanes(uv);
  const c = sumLanes(vv) + model.gradientShrink;
  const determinant = (a * c - b * b) * model.gradientReach * 0.01;
  const curvature = (c * sumLanes(turnU) - b * sumLanes(turnV)) / determinant;
  const divergence = (a * sumLanes(turnV) - b * sumLanes(turnU)) / determinant;
  return min(sqrt(curvature * curvature + divergence * divergence), model.mostBend);
}

/** The most minutiae, parallel to minutia `i`, on any line through it: a cut edge or a ruled line makes many. */
function longestRow(print: Prepared, i: i32, model: Model): f32 {
  const cos = print.cos.splat(i);
  const sin = print.sin.splat(i);
  let longest: f32 = 0;
  for (let j = 0, lines = 0; j < print.count && lines < MOST_LINES; j++) {
    const x = print.x[j] - print.x[i];
    const y = print.y[j] - print.y[i];
    const step2 = x * x + y * y;
    if (step2 > model.rowStep * model.rowStep || step2 === 0) continue;
    lines++;
    const lineX = all(x / sqrt(step2));
    const lineY = all(y / sqrt(step2));
    let members = all(0);
    for (let k = 0; k < print.count; k += 4) {
      const dx = sub(print.x.vector(k), print.x.splat(i));
      const dy = sub(print.y.vector(k), print.y.splat(i));
      const along = square(mul(dot(lineX, lineY, dx, dy), all(<f32>1 / model.rowLength)));
      const aside = square(mul(cross(lineX, lineY, dx, dy), all(<f32>1 / model.rowWidth)));
      const parallel = square(dot(cos, sin, print.cos.vector(k), print.sin.vector(k)));
      members = addProduct(members, bell(add(square(along), square(aside))), square(parallel));
    }
    longest = max(longest, sumLanes(members) - 1);
  }
  return longest;
}

/** Gives each minutia its worth and its noise. */
export function weighMinutiae(print: Prepared, model: Model): void {
  const perLayout = all(<f32>1 / (model.layoutReach * model.layoutReach));
  const perCluster = all(<f32>1 / (model.clusterReach * model.clusterReach));
  const perLike = all(<f32>1 / model.likeSpread);
  for (let i = 0; i < print.count; i++) {
    let crowd = all(0);
    let alike = crowd;
    let cluster = crowd;
    // The lanes are four neighbours. The minutia itself adds 1 to each sum, which is taken off below.
    for (let k = 0; k < print.count; k += 4) {
      const dx = sub(print.x.vector(k), print.x.splat(i));
      const dy = sub(print.y.vector(k), print.y.splat(i));
      const distance2 = dot(dx, dy, dx, dy);
      const parallel = dot(print.cos.splat(i), print.sin.splat(i), print.cos.vector(k), print.sin.vector(k));
      const like = bell(mul(sub(all(1), parallel), perLike));
      const near = square(bell(mul(distance2, perLayout)));
      crowd = add(crowd, near);
      alike = addProduct(alike, near, like);
      cluster = addProduct(cluster, square(bell(mul(distance2, perCluster))), like);
    }
    const bend = bendAt(print, i, model);
    const row = max<f32>(longestRow(print, i, model) - model.chanceRow, 0);
    const density =
      <f32>1 +
      model.crowd * (sumLanes(crowd) - 1) +
      model.alike * (sumLanes(alike) - 1) +
      model.cluster * (sumLanes(cluster) - 1) +
      model.row * row * row * row;
    const doubt = <f32>1 - print.reliability[i];
    print.worth[i] = Mathf.exp(model.bendWorth * Mathf.log(bend + 1) - model.doubtWorth * doubt) / sqrt(density);
    print.positionNoise[i] =
      model.positionSigma * model.positionSigma * Mathf.exp(model.doubtPosition * doubt + model.bendPosition * bend);
    print.directionNoise[i] =
      model.directionSigma *
      model.directionSigma *
      Mathf.exp(model.doubtDirection * doubt) *
      (model.bendDirection * bend + 1);
    print.meanWorth += print.worth[i] / <f32>print.count;
  }
}
