// How the ridges of one patch of the mark differ from those of the print under it.
import { Span } from "../../core/span";
import { add, addProduct, all, cross, div, dot, mul, square, sub, sumLanes } from "../lanes";
import { Field, PATCH_CELLS } from "./field";
import { Pose } from "./pose";

@unmanaged
export class Difference {
  /** The means over the patch of the print's clarity, and of its product with the mark's. */
  clarity: f32;
  shared: f32;
  /** How far the print's ridges are ahead along the patch's normal, in periods, and how evenly so, from 0 to 1. */
  shift: f32;
  evenness: f32;
  /** By what share they are closer together, and the mean and the mean square of the sine of their turn. */
  stretch: f32;
  turn: f32;
  turn2: f32;
}

function signedByte(words: v128, place: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(words, 24 - 8 * place), 24));
}

/** Two parabolas that are within 0.06 of the sine of so many whole turns. */
function sine(turns: v128): v128 {
  const rest = sub(turns, f32x4.nearest(turns));
  return mul(rest, addProduct(all(8), f32x4.abs(rest), all(-16)));
}

/** The direction of (x, y) in whole turns, good to a thousandth. */
function turnsOf(x: f32, y: f32): f32 {
  const steep = abs(y) > abs(x);
  const ratio = steep ? x / y : y / (x + <f32>1e-12);
  const arc = ratio * (<f32>0.125 + <f32>0.0434 * (<f32>1 - abs(ratio)));
  return steep ? copysign<f32>(0.25, y) - arc : x < 0 ? arc + copysign<f32>(0.5, y) : arc;
}

/** The cells at four places, given as floats. */
function gathered(cells: Span<u32>, places: v128): v128 {
  // Adding 2^23 leaves a whole number in a float's low bits.
  const at = v128.and(add(places, all(8388608)), i32x4.splat(0x7fffff));
  let words = v128.load32_zero(cells.address(i32x4.extract_lane(at, 0)));
  words = v128.load32_lane(cells.address(i32x4.extract_lane(at, 1)), words, 1);
  words = v128.load32_lane(cells.address(i32x4.extract_lane(at, 2)), words, 2);
  return v128.load32_lane(cells.address(i32x4.extract_lane(at, 3)), words, 3);
}

/** Each lane, held between 0 and `most`. One that is not a number becomes 0. */
function within(values: v128, most: i32): v128 {
  return f32x4.pmin(f32x4.pmax(all(0), values), all(<f32>most));
}

export function measure(a: Field, index: i32, b: Field, pose: Pose, out: Difference): void {
  const patch = a.patch(index);
  const corner = a.cells.from(PATCH_CELLS * ((index / a.patchColumns) * a.columns + (index % a.patchColumns)));
  const cells = b.cells;
  const columns = b.columns;
  const rows = b.rows;
  // From here on, lengths are in each print's own cells.
  const ratio = a.step / b.step;
  const xx = all(pose.xx * ratio);
  const xy = all(pose.xy * ratio);
  const yx = all(pose.yx * ratio);
  const yy = all(pose.yy * ratio);
  // The lanes are the four cells of a row.
  const offsets = f32x4(-1.5, -0.5, 0.5, 1.5);
  let x = add(all(pose.x / b.step), dot(xx, xy, offsets, all(-1.5)));
  let y = add(all(pose.y / b.step), dot(yx, yy, offsets, all(-1.5)));
  const signBit = all(-0.0);
  let clarity = all(0);
  let total = clarity;
  let cosines = clarity;
  let sines = clarity;
  let stretch = clarity;
  let turn = clarity;
  let turn2 = clarity;
  for (let row = 0; row < PATCH_CELLS; row++, x = add(x, xy), y = add(y, yy)) {
    const nearX = inline.always(within(f32x4.nearest(x), columns - 1));
    const nearY = inline.always(within(f32x4.nearest(y), rows - 1));
    const own = corner.vector(row * a.columns);
    const other = inline.always(gathered(cells, addProduct(nearX, nearY, all(<f32>columns))));
    const ownX = inline.always(signedByte(own, 1));
    const ownY = inline.always(signedByte(own, 2));
    const otherX = inline.always(signedByte(other, 1));
    const otherY = inline.always(signedByte(other, 2));
    const seenX = dot(xx, yx, otherX, otherY);
    const seenY = dot(xy, yy, otherX, otherY);
    // A wave and its opposite are the same ridges, with the opposite phase.
    const parallel = dot(ownX, ownY, seenX, seenY);
    const opposite = v128.and(parallel, signBit);
    const backwards = v128.and(dot(ownX, ownY, all(patch.normalX), all(patch.normalY)), signBit);
    const gained = dot(otherX, otherY, sub(x, nearX), sub(y, nearY));
    const phase = v128.xor(add(inline.always(signedByte(other, 0)), add(gained, gained)), opposite);
    const shift = mul(v128.xor(sub(phase, inline.always(signedByte(own, 0))), backwards), all(1.0 / 256));
    const otherClarity = f32x4.convert_i32x4_s(i32x4.shr_u(other, 24));
    const weight = mul(f32x4.convert_i32x4_s(i32x4.shr_u(own, 24)), otherClarity);
    const perWave2 = div(all(1), add(dot(ownX, ownY, ownX, ownY), all(1e-3)));
    const aside = mul(v128.xor(cross(ownX, ownY, seenX, seenY), opposite), perWave2);
    clarity = add(clarity, otherClarity);
    total = add(total, weight);
    cosines = addProduct(cosines, weight, inline.always(sine(add(shift, all(0.25)))));
    sines = addProduct(sines, weight, inline.always(sine(shift)));
    stretch = addProduct(stretch, weight, mul(f32x4.abs(parallel), perWave2));
    turn = addProduct(turn, weight, aside);
    turn2 = addProduct(turn2, weight, square(aside));
  }
  const weight = sumLanes(total);
  out.shared = weight * <f32>(1.0 / (16 * 255 * 255));
  if (weight === 0) return;
  const perWeight = <f32>1 / weight;
  const cos = sumLanes(cosines) * perWeight;
  const sin = sumLanes(sines) * perWeight;
  out.clarity = sumLanes(clarity) * <f32>(1.0 / (16 * 255));
  out.shift = turnsOf(cos, sin);
  out.evenness = sqrt(cos * cos + sin * sin);
  out.stretch = sumLanes(stretch) * perWeight - 1;
  out.turn = sumLanes(turn) * perWeight;
  out.turn2 = sumLanes(turn2) * perWeight;
}
