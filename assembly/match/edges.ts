// An edge joins two minutiae that are near each other. Its length and two bearings are the same in any alignment.
import { Span } from "../core/span";
import { all, dot, sub } from "./lanes";
import { Model } from "./model";
import { Prepared, REPEATED_STEPS, TURN_STEPS, WORTH_STEPS } from "./prepared";

/** No minutia starts more edges than this on average, even in a heap. */
export const MOST_EDGES = 16;
// A step of length grows with the length, as the error does: it is a pixel at first, and two pixels at this length.
const DOUBLING_LENGTH: f32 = 200;

/** The squared distance that takes in about so many neighbours, by bisection on their squared distances. */
function squaredReach(distances: Span<f32>, count: i32, neighbours: i32, model: Model): f32 {
  let reach = model.longestEdge * 0.5;
  for (let step = model.longestEdge * 0.25; step > 1; step *= 0.5) {
    let within = 0;
    for (let k = 0; k < count; k += 4)
      within += popcnt(i32x4.bitmask(f32x4.le(distances.vector(k), all(reach * reach))));
    reach += select<f32>(-step, step, within > neighbours);
  }
  return reach * reach;
}

/** The direction of (x, y) in TURN_STEPS, good to a fifth of a step. */
function headingOf(x: f32, y: f32): f32 {
  const steep = abs(y) > abs(x);
  const ratio = steep ? x / y : y / x;
  const arc = ratio * (<f32>32 + <f32>11.1 * (<f32>1 - abs(ratio)));
  return steep ? copysign<f32>(64, y) - arc : x < 0 ? arc + 128 : arc;
}

function byteOf(steps: f32): u32 {
  return <u32>(<i32>nearest(steps)) & 0xff;
}

/** Lists the edges in the order of their bearings, by counting. */
function sortEdges(print: Prepared, ends: Span<u32>, shapes: Span<u32>, isLead: Span<u8>, count: i32): void {
  const places = Span.allocate<i32>(TURN_STEPS);
  for (let e = 0; e < count; e++) places[shapes[e] & 0xff]++;
  const firstEdge = print.firstEdge;
  for (let bearing = 0; bearing < TURN_STEPS + REPEATED_STEPS; bearing++)
    firstEdge[bearing + 1] = firstEdge[bearing] + places[bearing & 0xff];
  places.copy(firstEdge, TURN_STEPS);
  print.edgeCount = firstEdge[TURN_STEPS + REPEATED_STEPS];
  for (let e = 0; e < count; e++) {
    const first = places[shapes[e] & 0xff]++;
    if (isLead[e]) print.leads[print.leadCount++] = <u16>first;
    for (let place = first; place < print.edgeCount; place += count) {
      print.edgeEnds[place] = ends[e];
      print.edgeShape[place] = shapes[e];
      print.edgeEndBearing[place] = <u8>(shapes[e] >> 8);
      print.edgeLength[place] = <u8>(shapes[e] >> 16);
    }
  }
}

/** Joins each minutia to its nearest neighbours, both ways. */
export function buildEdges(print: Prepared, model: Model): void {
  const room = MOST_EDGES * print.count;
  const reaches = Span.allocate<f32>(print.stride);
  const leadReaches = Span.allocate<f32>(print.stride);
  const distances = Span.allocate<f32>(print.stride);
  const ends = Span.allocate<u32>(room);
  const shapes = Span.allocate<u32>(room);
  const isLead = Span.allocate<u8>(room);
  const leading = <i32>min(model.neighbours, max(model.leastLeading, model.leadBudget / <f32>print.count));
  for (let i = 0; i < print.count; i++) {
    for (let k = 0; k < print.count; k += 4) {
      const dx = sub(print.x.vector(k), print.x.splat(i));
      const dy = sub(print.y.vector(k), print.y.splat(i));
      distances.setVector(k, dot(dx, dy, dx, dy));
    }
    reaches[i] = squaredReach(distances, print.count, <i32>model.neighbours, model);
    leadReaches[i] = squaredReach(distances, print.count, leading, model);
  }
  let count = 0;
  for (let i = 0; i < print.count; i++) {
    for (let k = 0; k < i && count < room; k++) {
      const dx = print.x[k] - print.x[i];
      const dy = print.y[k] - print.y[i];
      const distance2 = dx * dx + dy * dy;
      if ((distance2 > reaches[i] && distance2 > reaches[k]) || distance2 < model.shortestEdge * model.shortestEdge)
        continue;
      const distance = sqrt(distance2);
      const length = byteOf(distance / (<f32>1 + distance / (DOUBLING_LENGTH * 2.4)));
      const worth = byteOf(min<f32>(sqrt(print.worth[i] * print.worth[k]) * WORTH_STEPS, 255));
      const heading = headingOf(dx, dy);
      const atStart = byteOf(heading - print.heading[i]);
      const atEnd = byteOf(heading + 128 - print.heading[k]);
      isLead[count] = <u8>(distance2 <= leadReaches[i] || distance2 <= leadReaches[k]);
      ends[count] = i | (k << 16);
      shapes[count++] = atStart | (atEnd << 8) | (length << 16) | (worth << 24);
      ends[count] = k | (i << 16);
      shapes[count++] = atEnd | (atStart << 8) | (length << 16) | (worth << 24);
    }
  }
  sortEdges(print, ends, shapes, isLead, count);
}
