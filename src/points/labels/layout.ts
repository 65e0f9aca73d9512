import { findGraph } from "../../../bindings/points/graph.js";
import type { LabelGraph } from "../../../bindings/points/sampler.js";
import type { Trellis } from "../../../bindings/points/trellis.js";
import { requireInteger } from "../../core/check.js";
import type { Warning } from "../../core/types.js";
import type { Radii } from "../model.js";
import { type Pattern, select } from "../pattern.js";
import { eliminationOrder } from "./order.js";
import { buildTrellis } from "./trellis.js";

/** The option of everything that sums over labels. */
export interface LabelSumOptions {
  /**
   * Labels are summed exactly if variable elimination needs no more states than this, and are sampled, with a warning,
   * otherwise. 30,000 by default, and 16 more for each point.
   */
  maxStates?: number;
}

/** A pattern made ready for sums over its labels. */
export interface Layout {
  /** In the order of elimination, if there is a trellis. */
  pattern: Pattern;
  graph: LabelGraph;
  /** Absent if the graph is too dense. */
  trellis?: Trellis;
}

/** The interaction graph, with the edges that lie within the hard core marked. */
export function labelGraph({ xs, ys }: Pattern, { hardCore, radius }: Required<Radii>): LabelGraph {
  const graph = findGraph({ xs, ys }, radius);
  const hard = new Uint8Array(graph.neighbours.length);
  for (let point = 0; hardCore > 0 && point < xs.length; point++) {
    for (let edge = graph.offsets[point]; edge < graph.offsets[point + 1]; edge++) {
      const other = graph.neighbours[edge];
      hard[edge] = Number((xs[point] - xs[other]) ** 2 + (ys[point] - ys[other]) ** 2 <= hardCore ** 2);
    }
  }
  return { ...graph, hard };
}

/** Orders the points for variable elimination, and builds its states if there are few enough. */
export function layOut(pattern: Pattern, radii: Required<Radii>, options: LabelSumOptions): Layout {
  // The default keeps the sums of one posterior to about a tenth of a second.
  const { maxStates = 30_000 + 16 * pattern.xs.length } = options;
  requireInteger("maxStates", maxStates, { min: 0, max: 10_000_000 });
  const graph = labelGraph(pattern, radii);
  const order = eliminationOrder(graph);
  if (!order) return { pattern, graph };
  const ordered = select(pattern, order);
  const orderedGraph = labelGraph(ordered, radii);
  return { pattern: ordered, graph: orderedGraph, trellis: buildTrellis(orderedGraph, maxStates) };
}

/** The number of points in the graph's largest component. */
export function largestComponent({ components, componentCount }: LabelGraph): number {
  const sizes = new Int32Array(componentCount);
  for (const component of components) sizes[component]++;
  return sizes.reduce((most, size) => Math.max(most, size), 0);
}

/** The warning that the labels must be sampled, if they must. */
export function densityWarnings({ graph, trellis }: Layout): Warning[] {
  if (trellis) return [];
  const cause = `The points are too densely linked for exact sums over their labels (${largestComponent(graph)} in one component)`;
  return [
    { code: "sampled-labels", message: `${cause}, so the labels were sampled and the result has a Monte Carlo error.` },
  ];
}
