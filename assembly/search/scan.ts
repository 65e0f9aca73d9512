import { Span } from "../core/span";
import { glance, MAP, MAP_BYTES, unpackCoarsely } from "./glance";
import { nextStart, RECORD, takePrint, unpack } from "./neighbourhoods";
import { overlay, refit } from "./overlay";
import { MOST_MARK_MINUTIAE, Work } from "./work";

const MOST_STARTS = 16;
// What a start's own likeness adds to its glance. Both are in eighths of a nat.
const START_WORTH = 1;
// The variance of a place, in squared pixels; its growth with squared distance; and that of an angle, in squared 256ths
// of a turn. One pair gives the turn to 5 degrees, and after a refit only the stretch of skin is left.
const START_VARIANCE: f32 = 20;
const START_GROWTH: f32 = 0.008;
const START_ANGLE_VARIANCE: f32 = 70;
const FITTED_VARIANCE: f32 = 14;
const FITTED_GROWTH: f32 = 0.0012;
const FITTED_ANGLE_VARIANCE: f32 = 45;
// Prints that get no second look come after the others, in the order of their first.
const PASSED_OVER: f32 = -1000;

/** Lays a minutia of the print on one of the mark. */
function alignOn(work: Work, start: i32, cosines: Span<f32>): void {
  const j = (start >> 8) & 255;
  const i = start & 255;
  const turn = (<i32>work.mark[4 * i + 2] - work.angles[j]) & 255;
  work.turn = <f32>turn;
  work.cos = cosines[turn];
  work.sin = cosines[(turn + 192) & 255];
  work.printX = work.xs[j];
  work.printY = work.ys[j];
  work.markX = work.mark[4 * i];
  work.markY = work.mark[4 * i + 1];
}

/** How alike each of the prints is to the mark. Print t has `counts[t]` records, and they follow one another. */
export function scan(
  table: Span<u8>,
  width: i32,
  grid: Span<u8>,
  map: Span<i8>,
  mark: Span<f32>,
  cosines: Span<f32>,
  tries: i32,
  leastGlance: i32,
  counts: Span<u8>,
  prints: i32,
  records: Span<u16>,
  out: Span<f32>,
): void {
  const work = Work.create(table, width, grid, mark);
  memory.copy(MAP, map.address(0), MAP_BYTES - 1);
  const pairs = Span.allocate<i32>(MOST_MARK_MINUTIAE);
  const starts = Span.allocate<i32>(MOST_STARTS);
  for (let t = 0; t < prints; t++) {
    takePrint(work, records, counts[t]);
    records = records.from(work.count * RECORD);
    unpackCoarsely(work);
    const tried = min(tries, work.count);
    for (let k = 0; k < tried; k++) starts[k] = nextStart(work);
    // The best glance, shifted up by 4 bits over its start's number.
    let best = i32.MIN_VALUE;
    for (let k = 0; k < tried; k++)
      best = max(best, ((glance(work, starts[k], cosines) + START_WORTH * (starts[k] >> 16)) << 4) | k);
    if (best >> 4 < leastGlance) {
      out[t] = PASSED_OVER + <f32>(best >> 4);
      continue;
    }
    unpack(work);
    alignOn(work, starts[best & 15], cosines);
    overlay(work, pairs, START_VARIANCE, START_GROWTH, START_ANGLE_VARIANCE);
    refit(work, pairs);
    out[t] = overlay(work, pairs, FITTED_VARIANCE, FITTED_GROWTH, FITTED_ANGLE_VARIANCE);
  }
}
