// Where to start a pairing. Two like edges, one from each print, link two possible pairs; true pairs have many links.
import { Span } from "../core/span";
import { add, all, div, dot, mul, square, sub, uncleared } from "./lanes";
import { Model } from "./model";
import { Prepared, WORTH_STEPS } from "./prepared";

// Two edges are alike within about 8 pixels and 20 degrees: twice the errors of true ones. The bearings' slack must
// stay under half of REPEATED_STEPS.
const LENGTH_SLACK = 7;
const BEARING_SLACK = 14;
// Ordinary prints have a few links an edge. Only a lattice or a heap has more than this.
const MOST_LINKS_AN_EDGE = 64;

/** A possible pair is a cell: the mark's minutia times the print's stride, plus the print's minutia. */
@unmanaged
export class Links {
  count: i32;
  first!: Span<i32>;
  second!: Span<i32>;
  weight!: Span<f32>;
  /** For each cell, how strongly its links speak for it. */
  strength!: Span<f32>;
  cells: i32;
  /** The sum of the weights, as if each minutia led one edge: how much the two prints agree at all alignments together. */
  total: f32;
}

/** A bit for each of 16 edges, set if its length and end bearing are at most `ranges` above the least. */
function likeBits(
  lengths: v128,
  bearings: v128,
  shortest: v128,
  leastBearing: v128,
  lengthRange: v128,
  bearingRange: v128,
): u64 {
  // A byte under the least wraps round to a large one.
  const lengthOver = i8x16.sub_sat_u(i8x16.sub(lengths, shortest), lengthRange);
  const bearingOver = i8x16.sub_sat_u(i8x16.sub(bearings, leastBearing), bearingRange);
  return <u64>i8x16.bitmask(i8x16.eq(v128.or(lengthOver, bearingOver), i8x16.splat(0)));
}

/** Lists the like edges, each as the mark's edge in the high half of a word and the print's in the low. */
function findLike(a: Prepared, b: Prepared, found: Span<u32>, room: i32): i32 {
  const lengthRange = i8x16.splat(<i8>(2 * LENGTH_SLACK));
  const bearingRange = i8x16.splat(<i8>(2 * BEARING_SLACK));
  const lengths = b.edgeLength;
  const bearings = b.edgeEndBearing;
  const firstEdge = b.firstEdge;
  let count = 0;
  for (let lead = 0; lead < a.leadCount && count + b.edgeCount <= room; lead++) {
    const e = <i32>a.leads[lead];
    const shortest = i8x16.splat(<i8>(a.edgeLength[e] - LENGTH_SLACK));
    const least = i8x16.splat(<i8>(a.edgeEndBearing[e] - BEARING_SLACK));
    const leastStart = (a.edgeShape[e] - BEARING_SLACK) & 0xff;
    const to = firstEdge[leastStart + 2 * BEARING_SLACK + 1];
    for (let f = firstEdge[leastStart]; f < to; f += 64) {
      let bits: u64 = 0;
      bits |= inline.always(
        likeBits(lengths.vector(f), bearings.vector(f), shortest, least, lengthRange, bearingRange),
      );
      bits |=
        inline.always(
          likeBits(lengths.vector(f + 16), bearings.vector(f + 16), shortest, least, lengthRange, bearingRange),
        ) << 16;
      bits |=
        inline.always(
          likeBits(lengths.vector(f + 32), bearings.vector(f + 32), shortest, least, lengthRange, bearingRange),
        ) << 32;
      bits |=
        inline.always(
          likeBits(lengths.vector(f + 48), bearings.vector(f + 48), shortest, least, lengthRange, bearingRange),
        ) << 48;
      bits &= <u64>-1 >> max(64 - (to - f), 0);
      // Four are written at a time, whether or not there are so many: a branch on each could not be predicted.
      const word = (e << 16) + f;
      let next = found.from(count);
      count += <i32>popcnt(bits);
      do {
        next[0] = word + <u32>ctz(bits);
        bits &= bits - 1;
        next[1] = word + <u32>ctz(bits);
        bits &= bits - 1;
        next[2] = word + <u32>ctz(bits);
        bits &= bits - 1;
        next[3] = word + <u32>ctz(bits);
        bits &= bits - 1;
        next = next.from(4);
      } while (bits !== 0);
    }
  }
  return count;
}

/** Words of a column, at the places in the 16-bit halves `places[0]`, `places[2]`, `places[4]` and `places[6]`. */
function gathered(column: Span<u32>, places: Span<u16>): v128 {
  const two = v128.load32_lane(column.address(places[2]), v128.load32_zero(column.address(places[0])), 1);
  return v128.load32_lane(column.address(places[6]), v128.load32_lane(column.address(places[4]), two, 2), 3);
}

/** Finds the cells at the two ends of each link, and weighs it by its fit and by the worth of its four minutiae. */
function weighLinks(a: Prepared, b: Prepared, found: Span<u32>, links: Links, model: Model): void {
  const perLength = all(<f32>1 / (<f32>(LENGTH_SLACK * LENGTH_SLACK) * model.linkWidth));
  const perBearing = all(<f32>1 / (<f32>(BEARING_SLACK * BEARING_SLACK) * model.linkWidth));
  const stride = i32x4.splat(b.stride);
  const low = i32x4.splat(0xffff);
  // The lanes are four links.
  for (let t = 0; t < links.count; t += 4) {
    const places = changetype<Span<u16>>(found.from(t));
    const endsA = inline.always(gathered(a.edgeEnds, places.from(1)));
    const endsB = inline.always(gathered(b.edgeEnds, places));
    const shapeA = inline.always(gathered(a.edgeShape, places.from(1)));
    const shapeB = inline.always(gathered(b.edgeShape, places));
    links.first.setVector(t, i32x4.add(i32x4.mul(v128.and(endsA, low), stride), v128.and(endsB, low)));
    links.second.setVector(t, i32x4.add(i32x4.mul(i32x4.shr_u(endsA, 16), stride), i32x4.shr_u(endsB, 16)));
    const errors = i8x16.sub(shapeA, shapeB);
    const start = f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(errors, 24), 24));
    const end = f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(errors, 16), 24));
    const length = f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(errors, 8), 24));
    // The two bearings share the error of the edge's own direction.
    const misfit = dot(square(length), dot(start, end, sub(start, end), end), perLength, perBearing);
    const worth = f32x4.convert_i32x4_s(i32x4.mul(i32x4.shr_u(shapeA, 24), i32x4.shr_u(shapeB, 24)));
    links.weight.setVector(t, div(mul(worth, all(<f32>1 / (WORTH_STEPS * WORTH_STEPS))), add(all(1), misfit)));
  }
}

/** Gives each cell its strength, and returns the sum of the weights. */
function vote(links: Links, echo: f32): f32 {
  const firsts = links.first;
  const seconds = links.second;
  const weights = links.weight;
  const strength = links.strength;
  const count = links.count;
  const votes = Span.allocate<f32>(links.cells);
  let total: f32 = 0;
  for (let t = 0; t < count; t++) {
    votes[firsts[t]] += weights[t];
    votes[seconds[t]] += weights[t];
    total += weights[t];
  }
  // A link counts for more if the pair at its other end has links of its own.
  for (let t = 0; t < count; t++) {
    const weight = weights[t];
    const first = firsts[t];
    const second = seconds[t];
    strength[first] += weight * (votes[second] - weight * echo);
    strength[second] += weight * (votes[first] - weight * echo);
  }
  return total;
}

export function linkEdges(a: Prepared, b: Prepared, model: Model): Links {
  const links = new Links();
  const room = MOST_LINKS_AN_EDGE * a.leadCount + b.edgeCount;
  const found = uncleared<u32>(room);
  links.count = findLike(a, b, found, room);
  found.setVector(links.count, all(0));
  links.first = uncleared<i32>(links.count);
  links.second = uncleared<i32>(links.count);
  links.weight = uncleared<f32>(links.count);
  links.cells = a.count * b.stride;
  links.strength = Span.allocate<f32>(links.cells);
  weighLinks(a, b, found, links, model);
  links.total = (vote(links, model.echo) * <f32>a.count) / <f32>(a.leadCount + 1);
  return links;
}

/** The strongest of the cells that are linked to a cell, or -1. */
export function allyOf(links: Links, cell: i32): i32 {
  const wanted = i32x4.splat(cell);
  let ally = -1;
  let most: f32 = 0;
  for (let from = 0; from < links.count; from += 4) {
    const either = v128.or(i32x4.eq(links.first.vector(from), wanted), i32x4.eq(links.second.vector(from), wanted));
    for (let lanes = i32x4.bitmask(either); lanes !== 0; lanes &= lanes - 1) {
      const t = from + ctz(lanes);
      if (t >= links.count) break;
      const other = links.first[t] + links.second[t] - cell;
      const strength = links.weight[t] * links.strength[other];
      if (strength <= most) continue;
      most = strength;
      ally = other;
    }
  }
  return ally;
}
