import { Span } from "../core/span";
import { List } from "./list";

/**
 * The points within `radius` of each point, one list after another; `offsets` gets where each list starts. Returns
 * null past `maxLength` entries. The points are sorted into square cells, so three runs hold all the candidates.
 */
export function findNeighbours(
  xs: Span<f64>,
  ys: Span<f64>,
  count: i32,
  radius: f64,
  offsets: Span<i32>,
  maxLength: i32,
): List<i32> | null {
  let left = Infinity;
  let right = -Infinity;
  let top = Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < count; i++) {
    left = min(left, xs[i]);
    right = max(right, xs[i]);
    top = min(top, ys[i]);
    bottom = max(bottom, ys[i]);
  }
  const neighbours = new List<i32>();
  if (count === 0) return neighbours;
  // No more cells than about four for each point, and a ring of empty ones around them.
  const side = max(radius * (1 + 1e-9), max(right - left, bottom - top) / (2 * Math.sqrt(count)));
  const perUnit = side > 0 ? 1 / side : 0;
  const columns = <i32>((right - left) * perUnit) + 3;
  const cells = columns * (<i32>((bottom - top) * perUnit) + 3);

  const cellOf = Span.allocate<i32>(count);
  const starts = Span.allocate<i32>(cells + 1);
  for (let i = 0; i < count; i++) {
    cellOf[i] = (<i32>((ys[i] - top) * perUnit) + 1) * columns + <i32>((xs[i] - left) * perUnit) + 1;
    starts[cellOf[i]] += 1;
  }
  for (let cell = 0; cell < cells; cell++) starts[cell + 1] += starts[cell];
  const sorted = Span.allocate<i32>(count);
  const positions = Span.allocate<f64>(2 * count);
  for (let i = count - 1; i >= 0; i--) {
    const place = starts[cellOf[i]] - 1;
    starts[cellOf[i]] = place;
    sorted[place] = i;
    positions[2 * place] = xs[i];
    positions[2 * place + 1] = ys[i];
  }

  const radius2 = radius * radius;
  for (let i = 0; i < count; i++) {
    // The lanes hold x and y.
    const here = f64x2(xs[i], ys[i]);
    for (let cell = cellOf[i] - columns; cell <= cellOf[i] + columns; cell += columns) {
      const end = starts[cell + 2];
      neighbours.reserve(end - starts[cell - 1]);
      const items = neighbours.items;
      let length = neighbours.length;
      for (let place = starts[cell - 1]; place < end; place++) {
        const gap = f64x2.sub(positions.vector(2 * place), here);
        const squares = f64x2.mul(gap, gap);
        const other = sorted[place];
        // Always written and only sometimes kept, which spares a branch that cannot be predicted.
        items[length] = other;
        length +=
          <i32>(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) <= radius2) & <i32>(other !== i);
      }
      neighbours.length = length;
    }
    if (neighbours.length > maxLength) return null;
    offsets[i + 1] = neighbours.length;
  }
  return neighbours;
}

/** Numbers the connected components from 0, in the order of their first points, and returns how many there are. */
export function findComponents(offsets: Span<i32>, neighbours: List<i32>, count: i32, components: Span<i32>): i32 {
  const queue = Span.allocate<i32>(count + 1);
  const items = neighbours.items;
  memory.fill(components.address(0), 0xff, 4 * count);
  let found = 0;
  for (let first = 0; first < count; first++) {
    if (components[first] >= 0) continue;
    components[first] = found;
    queue[0] = first;
    for (let head = 0, tail = 1; head < tail; head++) {
      const point = queue[head];
      for (let edge = offsets[point], end = offsets[point + 1]; edge < end; edge++) {
        const other = items[edge];
        queue[tail] = other;
        tail += <i32>(components[other] < 0);
        components[other] = found;
      }
    }
    found++;
  }
  return found;
}
