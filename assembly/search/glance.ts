// A first look at an alignment, in whole numbers: each minutia of the print reads its evidence from a map of the mark.
import { Span } from "../core/span";
import { Work } from "./work";

// The map has 64 x 64 cells of 10 pixels, each with 16 directions. A moved place is in 1,024ths of a cell, so its 16 bits
// wrap round at the map's edge. That lays few minutiae of a finger on one another, and needs no test.
const STEPS_A_PIXEL: f32 = 102.4;
export const MAP_BYTES = 65536;
/** At a fixed address, which saves an addition in each look-up. Its last byte is 0. */
export const MAP = memory.data(MAP_BYTES);

/** Unpacks the print for `glance`. A lane past its last minutia gets all ones, which is the map's last byte. */
export function unpackCoarsely(work: Work): void {
  const elevenBits = i32x4.splat(2047);
  let left = i16x8.sub(i16x8.splat(<i16>work.count), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
  for (let j = 0; j < work.count; j += 8) {
    const low = work.places.vector(j);
    const high = work.places.vector(j + 4);
    const ys = i16x8.narrow_i32x4_u(
      v128.and(i32x4.shr_u(low, 11), elevenBits),
      v128.and(i32x4.shr_u(high, 11), elevenBits),
    );
    const group = work.coarse.from(4 * j);
    group.setVector(0, i16x8.narrow_i32x4_u(v128.and(low, elevenBits), v128.and(high, elevenBits)));
    group.setVector(8, ys);
    group.setVector(16, i16x8.shl(i16x8.narrow_i32x4_u(i32x4.shr_u(low, 22), i32x4.shr_u(high, 22)), 8));
    group.setVector(24, i16x8.le_s(left, i16x8.splat(0)));
    left = i16x8.sub(left, i16x8.splat(8));
  }
}

/** The sum of the map over the print's minutiae, with the one of a start laid on the mark's. */
export function glance(work: Work, start: i32, cosines: Span<f32>): i32 {
  const place = work.places[(start >> 8) & 255];
  const mark = work.mark.from(4 * (start & 255));
  const turn = (<i32>mark[2] - (place >>> 22)) & 255;
  const cos = <i32>nearest(STEPS_A_PIXEL * cosines[turn]);
  const sin = <i32>nearest(STEPS_A_PIXEL * cosines[(turn + 192) & 255]);
  const fromX = place & 2047;
  const fromY = (place >>> 11) & 2047;
  const shiftX = i16x8.splat(<i16>(<i32>(STEPS_A_PIXEL * mark[0]) - cos * fromX + sin * fromY));
  const shiftY = i16x8.splat(<i16>(<i32>(STEPS_A_PIXEL * mark[1]) - sin * fromX - cos * fromY));
  const coses = i16x8.splat(<i16>cos);
  const sines = i16x8.splat(<i16>sin);
  const turns = i16x8.splat(<i16>(turn << 8));
  let total = 0;
  for (let group = work.coarse.address(0), left = work.count; left > 0; left -= 8, group += 64) {
    const u = v128.load(group);
    const v = v128.load(group, 16);
    const x = i16x8.add(i16x8.sub(i16x8.mul(coses, u), i16x8.mul(sines, v)), shiftX);
    const y = i16x8.add(i16x8.add(i16x8.mul(sines, u), i16x8.mul(coses, v)), shiftY);
    const direction = i16x8.shr_u(i16x8.add(v128.load(group, 32), turns), 12);
    const cell = v128.or(i16x8.shl(i16x8.shr_u(y, 10), 10), i16x8.shl(i16x8.shr_u(x, 10), 4));
    const cells = v128.or(cell, v128.or(direction, v128.load(group, 48)));
    const low = <u64>i64x2.extract_lane(cells, 0);
    const high = <u64>i64x2.extract_lane(cells, 1);
    total += <i32>load<i8>(<u16>low, MAP) + <i32>load<i8>(<u32>low >> 16, MAP);
    total += <i32>load<i8>(<u16>(low >> 32), MAP) + <i32>load<i8>(<u32>(low >> 48), MAP);
    total += <i32>load<i8>(<u16>high, MAP) + <i32>load<i8>(<u32>high >> 16, MAP);
    total += <i32>load<i8>(<u16>(high >> 32), MAP) + <i32>load<i8>(<u32>(high >> 48), MAP);
  }
  return total;
}
