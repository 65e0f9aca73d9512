// The search for each minutia's likeliest partner. It only has to choose; `grow.ts` weighs the choice exactly.
import { add, addProduct, all, cross, dot, mul } from "./lanes";
import { Model } from "./model";
import { Pairing, propose } from "./pairing";
import { Prepared } from "./prepared";

// The search for candidates works in whole numbers: so many to a pixel, and to the length of a direction.
const PLACE_STEPS: f32 = 16;
const DIRECTION_STEPS: f32 = 512;

/** Two 16-bit whole numbers in each lane. They wrap, so points 4,096 pixels apart seem near, until they are weighed. */
function packed(low: v128, high: v128, steps: v128): v128 {
  // Adding 1.5 * 2^23 leaves a float's whole part in its low bits.
  const whole = all(12582912);
  return v128.or(
    v128.and(addProduct(whole, low, steps), i32x4.splat(0xffff)),
    i32x4.shl(addProduct(whole, high, steps), 16),
  );
}

/** Packs the print's minutiae for the search. */
export function packPrint(p: Pairing, b: Prepared): void {
  for (let j = 0; j < b.count; j += 4) {
    p.printPlaces.setVector(j, packed(b.x.vector(j), b.y.vector(j), all(PLACE_STEPS)));
    p.printDirections.setVector(j, packed(b.cos.vector(j), b.sin.vector(j), all(DIRECTION_STEPS)));
  }
}

/** Gives each minutia of the mark that has no partner the free minutia of the print that fits it best. */
export function findCandidates(p: Pairing, a: Prepared, b: Prepared, model: Model): void {
  const warp = p.warp;
  const places = p.scratch;
  const directions = places.from(a.stride);
  const bases = directions.from(a.stride);
  const seekers = bases.from(a.stride);
  const turnCos = <f32>1 - warp.turn * warp.turn * 0.5;
  const cos = all(warp.cos * turnCos - warp.sin * warp.turn);
  const sin = all(warp.sin * turnCos + warp.cos * warp.turn);
  const perTurn = <f32>2 / (model.searchTurn * model.searchTurn);
  let count = 0;
  for (let from = 0; from < a.count; from += 4) {
    const x = warp.expectedX(from);
    const y = warp.expectedY(from);
    const lever2 = dot(
      warp.leverX.vector(from),
      warp.leverY.vector(from),
      warp.leverX.vector(from),
      warp.leverY.vector(from),
    );
    const variance = addProduct(
      add(warp.variance.vector(from), all(model.searchNoise)),
      lever2,
      all((warp.turnVariance + warp.scaleVariance) * 0.5),
    );
    // A misfit is in squared steps of place. The turn's part of it is a base, less a dot product of directions.
    const length = f32x4.pmin(mul(variance, all((perTurn * PLACE_STEPS * PLACE_STEPS) / DIRECTION_STEPS)), all(30000));
    places.setVector(from, inline.always(packed(x, y, all(PLACE_STEPS))));
    directions.setVector(
      from,
      inline.always(
        packed(
          cross(cos, sin, a.sin.vector(from), a.cos.vector(from)),
          dot(sin, cos, a.cos.vector(from), a.sin.vector(from)),
          length,
        ),
      ),
    );
    bases.setVector(from, i32x4.trunc_sat_f32x4_s(mul(length, all(DIRECTION_STEPS * 1.02))));
    p.worth.setVector(from, all(0));
    const seeking = v128.and(
      f32x4.eq(p.ratio.vector(from), all(0)),
      f32x4.gt(b.depths(x, y), all(-model.searchMargin)),
    );
    for (let lanes = i32x4.bitmask(seeking), i = from; i < from + 4; i++, lanes >>= 1) {
      places[count] = places[i];
      directions[count] = directions[i];
      bases[count] = bases[i];
      seekers[count] = i;
      count += lanes & 1;
    }
  }
  const printPlaces = p.printPlaces;
  const printDirections = p.printDirections;
  const tags = p.tags;
  const others = b.count;
  // The lanes are four seekers. The low bits of a misfit are given up to the tag of its candidate.
  const tagBits = i32x4.splat(<i32>(<u32>-1 >> clz(others)));
  const misfitBits = v128.not(tagBits);
  for (let from = 0; from < count; from += 4) {
    const place = places.vector(from);
    const direction = directions.vector(from);
    const base = bases.vector(from);
    let least = v128.or(i32x4.shr_u(base, 1), tagBits);
    for (let j = 0; j < others; j += 2) {
      const gap = i16x8.sub(printPlaces.splat(j), place);
      const nextGap = i16x8.sub(printPlaces.splat(j + 1), place);
      const misfit = i32x4.add(
        i32x4.dot_i16x8_s(gap, gap),
        i32x4.sub(base, i32x4.dot_i16x8_s(printDirections.splat(j), direction)),
      );
      const next = i32x4.add(
        i32x4.dot_i16x8_s(nextGap, nextGap),
        i32x4.sub(base, i32x4.dot_i16x8_s(printDirections.splat(j + 1), direction)),
      );
      least = i32x4.min_u(
        least,
        i32x4.min_u(
          v128.or(v128.and(misfit, misfitBits), tags.splat(j)),
          v128.or(v128.and(next, misfitBits), tags.splat(j + 1)),
        ),
      );
    }
    bases.setVector(from, v128.and(least, tagBits));
  }
  let found = 0;
  for (let k = 0; k < count; k++) {
    seekers[found] = seekers[k];
    bases[found] = bases[k];
    found += <i32>(bases[found] < others);
  }
  for (let k = 0; k < found; k++) propose(p, a, seekers[k], b, bases[k], model);
}
