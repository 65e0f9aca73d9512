import type { InteractionGraph } from "../../../bindings/points/graph.js";

/** A state is one bit for each point of the frontier: the eliminated points that have a neighbour still to come. */
export const MAX_FRONTIER = 24;
// More starts seldom find a narrower order.
const MAX_STARTS = 12;
// An order with no more states than this for each point is cheaper to use than to improve.
const CHEAP = 16;

/** A view of one point's part of the graph. */
function neighboursOf({ offsets, neighbours }: InteractionGraph, point: number): Int32Array {
  return neighbours.subarray(offsets[point], offsets[point + 1]);
}

/** An order of elimination that takes the components one by one with a narrow frontier, or undefined if none is found. */
export function eliminationOrder(graph: InteractionGraph): number[] | undefined {
  const members: number[][] = Array.from({ length: graph.componentCount }, () => []);
  for (const [point, component] of graph.components.entries()) members[component].push(point);
  const adjacent = Array.from(graph.components, (_, point) => neighboursOf(graph, point));
  const waiting = new Int32Array(adjacent.length);
  const done = new Uint8Array(adjacent.length);

  /** Always takes next the point that widens the frontier least. Gives up once the cost passes `limit`. */
  function greedy(points: number[], start: number, limit: number): { order: number[]; cost: number } | undefined {
    for (const point of points) {
      waiting[point] = adjacent[point].length;
      done[point] = 0;
    }
    const order: number[] = [];
    const candidates = new Set([start]);
    let cost = 0;
    for (let frontier = 0; candidates.size > 0; ) {
      let best = start;
      let leastGrowth = Infinity;
      for (const point of candidates) {
        let growth = waiting[point] > 0 ? 1 : 0;
        for (const other of adjacent[point]) if (done[other] && waiting[other] === 1) growth--;
        // Among equals, the point with the most neighbours behind it and the fewest ahead.
        growth += 0.4 * (waiting[point] / (adjacent[point].length + 1));
        if (growth < leastGrowth) [best, leastGrowth] = [point, growth];
      }
      frontier += Math.floor(leastGrowth);
      cost += 2 ** frontier;
      if (frontier > MAX_FRONTIER || cost >= limit) return undefined;
      order.push(best);
      done[best] = 1;
      candidates.delete(best);
      for (const other of adjacent[best]) {
        waiting[other]--;
        if (!done[other]) candidates.add(other);
      }
    }
    return { order, cost };
  }

  const orders = members.map((points) => {
    // A point with few neighbours is likely to lie at an end of its component.
    const starts = points.toSorted((a, b) => adjacent[a].length - adjacent[b].length).slice(0, MAX_STARTS);
    let best: ReturnType<typeof greedy>;
    for (const start of starts) {
      best = greedy(points, start, best?.cost ?? Infinity) ?? best;
      if (best && best.cost <= CHEAP * points.length) break;
    }
    return best?.order;
  });
  return orders.every((order) => order !== undefined) ? orders.flat() : undefined;
}
