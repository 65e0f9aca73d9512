// The conditional intensity at a location depends only on which points lie within the radius and within the hard core.
// Locations are grouped by that, into a tree in which each group adds one point to its parent's. Group 0 has none.
import { Span } from "../core/span";
import { List } from "./list";
import { Trellis } from "./trellis";

/** The words of a group in the list: its parent, its point, and whether that point is within the hard core. */
export const GROUP_WORDS = 3;

/** Returns the groups, and writes the group of each location. The locations must be in ascending order of y. */
export function groupLocations(
  xs: Span<f64>,
  ys: Span<f64>,
  count: i32,
  atX: Span<f64>,
  atY: Span<f64>,
  locations: i32,
  hardCore2: f64,
  radius: f64,
  groupOf: Span<i32>,
): List<i32> {
  const groups = new List<i32>();
  // The latest soft and hard child of each group.
  const latest = new List<i32>();
  addGroup(groups, latest, 0, -1, 0);
  const reach = radius * (1 + 1e-9);
  for (let point = 0; point < count; point++) {
    const firstNew = groups.length / GROUP_WORDS;
    for (
      let at = firstAtLeast(atY, locations, ys[point] - reach);
      at < locations && atY[at] <= ys[point] + reach;
      at++
    ) {
      const dx = atX[at] - xs[point];
      const dy = atY[at] - ys[point];
      const distance2 = dx * dx + dy * dy;
      if (distance2 > radius * radius) continue;
      const hard = <i32>(distance2 <= hardCore2);
      const link = 2 * groupOf[at] + hard;
      if (latest.items[link] < firstNew) {
        const child = addGroup(groups, latest, groupOf[at], point, hard);
        latest.items[link] = child;
      }
      groupOf[at] = latest.items[link];
    }
  }
  return groups;
}

function addGroup(groups: List<i32>, latest: List<i32>, parent: i32, point: i32, hard: i32): i32 {
  groups.push(parent);
  groups.push(point);
  groups.push(hard);
  latest.push(0);
  latest.push(0);
  return groups.length / GROUP_WORDS - 1;
}

function firstAtLeast(values: Span<f64>, length: i32, target: f64): i32 {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One walk down the tree. Groups share the elimination of the points that they share. */
@unmanaged
class Walk {
  firstChild!: Span<i32>;
  nextSibling!: Span<i32>;
  /** The first layer after each point's component. */
  componentEnds!: Span<i32>;

  constructor(
    public trellis: Trellis,
    public groups: Span<i32>,
    public gamma: Span<f64>,
    public factors: Span<f64>,
  ) {}

  /** `sums` are those at `layer`, with the group's points discounted. Each depth has two layers' worth of memory. */
  visit(group: i32, layer: i32, sums: Span<f64>): void {
    const trellis = this.trellis;
    const end = group === 0 ? 0 : this.componentEnds[layer - 1];
    const deeper = sums.from(4 * trellis.widest);
    let spare = sums.from(2 * trellis.widest);
    for (let child = this.firstChild[group]; child !== 0; child = this.nextSibling[child]) {
      const point = this.groups[GROUP_WORDS * child + 1];
      // Components are independent (Theorem 4.28): a new one starts from its own sums, times the factor so far.
      const isNew = point >= end;
      for (; !isNew && layer < point; layer++) {
        trellis.carry(layer, sums, spare, trellis.random.vector(2 * layer), trellis.necessary.vector(2 * layer));
        const used = sums;
        sums = spare;
        spare = used;
      }
      const scale = isNew ? this.factors.vector(2 * group) : f64x2.splat(1);
      const discount = this.groups[GROUP_WORDS * child + 2] ? f64x2.splat(0) : f64x2.mul(scale, this.gamma.vector(0));
      const from = isNew ? trellis.pasts.from(2 * trellis.starts[point]) : sums;
      const random = f64x2.mul(scale, trellis.random.vector(2 * point));
      trellis.carry(point, from, deeper, random, f64x2.mul(discount, trellis.necessary.vector(2 * point)));

      const future = trellis.futures.from(2 * trellis.starts[point + 1]);
      let factor = f64x2.splat(0);
      for (let state = 0, size = trellis.size(point + 1); state < size; state++) {
        factor = f64x2.add(factor, f64x2.mul(deeper.vector(2 * state), future.vector(2 * state)));
      }
      this.factors.setVector(2 * child, factor);
      if (this.firstChild[child] !== 0) this.visit(child, point + 1, deeper);
    }
  }
}

/**
 * At two settings, interleaved: each group's product of Theorem 4.28, which is the mean Strauss factor of a new point
 * there, and each point's probability of being random. The groups' points must be numbered as the trellis's layers.
 */
export function exactConditional(
  trellis: Trellis,
  groups: Span<i32>,
  groupCount: i32,
  odds: Span<f64>,
  gammas: Span<f64>,
  scratch: Span<f64>,
  links: Span<i32>,
  factors: Span<f64>,
  pRandom: Span<f64>,
): void {
  const walk = new Walk(trellis, groups, gammas, factors);
  walk.firstChild = links;
  walk.nextSibling = links.from(groupCount);
  walk.componentEnds = links.from(2 * groupCount);
  links.clear(groupCount);
  for (let group = groupCount - 1; group > 0; group--) {
    const parent = groups[GROUP_WORDS * group];
    walk.nextSibling[group] = walk.firstChild[parent];
    walk.firstChild[parent] = group;
  }
  for (let layer = trellis.count, end = layer; layer > 0; layer--) {
    if (trellis.size(layer) === 1) end = layer;
    walk.componentEnds[layer - 1] = end;
  }
  trellis.sumBackwards(odds, gammas);
  trellis.sumForwards(pRandom);
  factors.setVector(0, f64x2.splat(1));
  walk.visit(0, 0, scratch);
  heap.free(changetype<usize>(walk));
}
