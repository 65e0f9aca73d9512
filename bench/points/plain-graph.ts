// assembly/points/graph.ts in plain TypeScript, to show what Wasm gains.
import type { Coordinates, InteractionGraph } from "../../bindings/points/graph.js";

/** The points sorted into square cells at least one radius wide, with a ring of empty cells around them. */
function sortIntoCells({ xs, ys }: Coordinates, radius: number) {
  const count = xs.length;
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < count; i++) {
    left = Math.min(left, xs[i]);
    right = Math.max(right, xs[i]);
    top = Math.min(top, ys[i]);
    bottom = Math.max(bottom, ys[i]);
  }
  const perUnit = 1 / Math.max(radius * (1 + 1e-9), Math.max(right - left, bottom - top) / (2 * Math.sqrt(count)));
  const columns = Math.floor((right - left) * perUnit) + 3;
  const starts = new Int32Array(columns * (Math.floor((bottom - top) * perUnit) + 3) + 1);
  const cellOf = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    cellOf[i] = (Math.floor((ys[i] - top) * perUnit) + 1) * columns + Math.floor((xs[i] - left) * perUnit) + 1;
    starts[cellOf[i]]++;
  }
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const sorted = new Int32Array(count);
  const positions = new Float64Array(2 * count);
  for (let i = count - 1; i >= 0; i--) {
    const place = --starts[cellOf[i]];
    sorted[place] = i;
    positions[2 * place] = xs[i];
    positions[2 * place + 1] = ys[i];
  }
  return { columns, starts, cellOf, sorted, positions };
}

function neighbourLists(points: Coordinates, radius: number): Pick<InteractionGraph, "offsets" | "neighbours"> {
  const { xs, ys } = points;
  const { columns, starts, cellOf, sorted, positions } = sortIntoCells(points, radius);
  const offsets = new Int32Array(xs.length + 1);
  let neighbours = new Int32Array(64);
  let length = 0;
  for (let i = 0; i < xs.length; i++) {
    for (let cell = cellOf[i] - columns; cell <= cellOf[i] + columns; cell += columns) {
      const end = starts[cell + 2];
      const needed = length + end - starts[cell - 1];
      if (needed > neighbours.length) {
        const larger = new Int32Array(2 * needed);
        larger.set(neighbours);
        neighbours = larger;
      }
      for (let place = starts[cell - 1]; place < end; place++) {
        const dx = positions[2 * place] - xs[i];
        const dy = positions[2 * place + 1] - ys[i];
        if (dx * dx + dy * dy <= radius * radius && sorted[place] !== i) neighbours[length++] = sorted[place];
      }
    }
    offsets[i + 1] = length;
  }
  return { offsets, neighbours: neighbours.slice(0, length) };
}

/** What `findGraph` gives. */
export function plainGraph(points: Coordinates, radius: number): InteractionGraph {
  const { offsets, neighbours } = neighbourLists(points, radius);
  const components = new Int32Array(points.xs.length).fill(-1);
  const queue = new Int32Array(components.length);
  let componentCount = 0;
  for (let first = 0; first < components.length; first++) {
    if (components[first] >= 0) continue;
    components[first] = componentCount;
    queue[0] = first;
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let edge = offsets[queue[head]]; edge < offsets[queue[head] + 1]; edge++) {
        if (components[neighbours[edge]] >= 0) continue;
        components[neighbours[edge]] = componentCount;
        queue[tail++] = neighbours[edge];
      }
    }
    componentCount++;
  }
  return { offsets, neighbours, components, componentCount };
}
