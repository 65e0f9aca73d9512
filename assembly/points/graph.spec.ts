import { Span } from "../core/span";
import { findComponents, findNeighbours } from "./graph";
import { List } from "./list";
import { spanOf } from "./spec-support";

// Point 2 is exactly 5 from point 0 and from point 3. Point 1 is alone.
const xs: f64[] = [0, 20, 4, 4];
const ys: f64[] = [0, 1, 3, 8];

describe("the interaction graph", () => {
  it("joins points at most the radius apart, and numbers their components", () => {
    const offsets = Span.allocate<i32>(5);
    const neighbours = findNeighbours(spanOf(xs), spanOf(ys), 4, 5, offsets, 100) as List<i32>;
    const components = Span.allocate<i32>(4);
    expect(findComponents(offsets, neighbours, 4, components)).toBe(2);
    const degrees = [1, 0, 2, 1];
    for (let i = 0; i < 4; i++) {
      expect(offsets[i + 1] - offsets[i]).toBe(degrees[i]);
      expect(components[i]).toBe(<i32>(i === 1));
    }
  });

  it("gives up past the longest list", () => {
    expect(findNeighbours(spanOf(xs), spanOf(ys), 4, 5, Span.allocate<i32>(5), 3) === null).toBe(true);
  });
});
