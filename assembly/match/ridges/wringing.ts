// Whether skin was wrung, told from one print (after Si et al. 2015). Along a ridge of resting skin the period keeps
// nearly even, since minutiae make up for any spreading, and the ridge seldom bends one way and then the other.
import { Field, Patch } from "./field";

// A patch is compared with those so many patches along its ridge, either way.
const LAG: f32 = 2;
// Round a core or a delta the ridges bend more than this, and say nothing of the skin.
const MOST_BEND: f32 = 0.3;
// A print starts with the weight of about five clear patches that show nothing, which keeps a small mark from seeming wrung.
const PRIOR_WEIGHT: f32 = 1;
// The measures of a usual print, and the weight of the second as a logistic regression on wrung copies gave it.
const USUAL_SPREADING: f32 = 0.09;
const USUAL_WAVING: f32 = 0.1;
const WAVING_WEIGHT: f32 = 0.57;

/** The sine of the turn from one patch's ridges to another's. */
function turnTo(from: Patch, to: Patch): f32 {
  const parallel = from.normalX * to.normalX + from.normalY * to.normalY;
  return (from.normalX * to.normalY - from.normalY * to.normalX) * copysign<f32>(1, parallel);
}

/** 0 for a usual print or a calmer one, and about 1 for one whose rim was turned by 45 degrees. */
export function wringingOf(field: Field): f32 {
  const side = LAG * field.step * 4;
  let total = PRIOR_WEIGHT;
  let spreading: f32 = 0;
  let waving: f32 = 0;
  for (let index = 0; index < field.patchCount; index++) {
    const patch = field.patch(index);
    if (patch.clarity === 0 || patch.bend > MOST_BEND) continue;
    const x = field.patchX(index);
    const y = field.patchY(index);
    const ahead = field.patch(field.patchAt(x - side * patch.normalY, y + side * patch.normalX));
    const behind = field.patch(field.patchAt(x + side * patch.normalY, y - side * patch.normalX));
    const clarity = min(patch.clarity, min(ahead.clarity, behind.clarity));
    if (clarity === 0) continue;
    const weight = clarity * clarity * clarity * clarity;
    const change = (<f32>2 * (ahead.period - behind.period)) / (ahead.period + behind.period);
    total += weight;
    spreading += weight * change * change;
    waving += weight * abs(turnTo(patch, ahead) + turnTo(patch, behind));
  }
  const wringing =
    Mathf.log(sqrt(spreading / total) / USUAL_SPREADING) + WAVING_WEIGHT * Mathf.log(waving / total / USUAL_WAVING);
  return max<f32>(wringing, 0);
}
