// One pairing from two: that of the minutiae alone, and that which the following found at the same alignment.
import { Best, LISTED_RATIO } from "../match";
import { Scene } from "./scene";
import { Trail } from "./trail";

// Less trust than that of a few clear patches does not fix a turn.
const LEAST_TRUST: f32 = 2;

/** The rigid map that fits the followed patches best, each by its trust. It is left as it is if they are too few. */
function fitPatches(scene: Scene, trail: Trail, map: Best): void {
  const a = scene.fieldA;
  let total: f64 = 0;
  let ax: f64 = 0;
  let ay: f64 = 0;
  let bx: f64 = 0;
  let by: f64 = 0;
  let dots: f64 = 0;
  let crosses: f64 = 0;
  for (let at = 0; at < trail.stepCount; at++) {
    const step = trail.step(at);
    const weight = <f64>(step.trust * step.trust);
    const ux = <f64>(a.patchX(step.patch) + a.originX);
    const uy = -(<f64>(a.patchY(step.patch) + a.originY));
    const vx = <f64>(trail.x[at] + scene.fieldB.originX);
    const vy = -(<f64>(trail.y[at] + scene.fieldB.originY));
    total += weight;
    ax += weight * ux;
    ay += weight * uy;
    bx += weight * vx;
    by += weight * vy;
    dots += weight * (ux * vx + uy * vy);
    crosses += weight * (ux * vy - uy * vx);
  }
  if (!(total >= LEAST_TRUST)) return;
  dots -= (ax * bx + ay * by) / total;
  crosses -= (ax * by - ay * bx) / total;
  const length = sqrt(dots * dots + crosses * crosses);
  map.cos = <f32>(dots / length);
  map.sin = <f32>(crosses / length);
  map.shiftX = <f32>((bx - (dots * ax - crosses * ay) / length) / total);
  map.shiftY = <f32>((by - (crosses * ax + dots * ay) / length) / total);
}

/** Each minutia's share becomes the sum of its two. A pair of the minutiae alone is listed unless the ridges found it another. */
export function merge(scene: Scene, trail: Trail, best: Best): void {
  const a = scene.a;
  const weight = scene.model.minutiae;
  const partners = best.columns;
  const pairs = partners.from(a.stride);
  const unpaired = pairs.from(a.stride);
  const printUnpaired = unpaired.from(a.stride);
  trail.taken.clear(scene.b.stride);
  for (let i = 0; i < a.count; i++)
    if (trail.partner[i] >= 0) trail.taken[trail.partner[i]] = <i32>(trail.ratio[i] >= LISTED_RATIO);
  for (let i = 0; i < a.count; i++) {
    if (trail.ratio[i] >= LISTED_RATIO) partners[i] = <f32>trail.partner[i];
    else if (partners[i] >= 0 && trail.taken[<i32>partners[i]]) partners[i] = -1;
    pairs[i] = weight * pairs[i] + max<f32>(trail.shares[i], 0) * trail.kept(i);
    unpaired[i] = weight * unpaired[i] + min<f32>(trail.shares[i], 0) * trail.kept(i);
  }
  for (let j = 0; j < scene.b.count; j++)
    printUnpaired[j] = weight * printUnpaired[j] + trail.printShares[j] * trail.kept(a.stride + j);
  best.looseCost *= weight;
  fitPatches(scene, trail, best);
}
