import { BLOCKED, Pattern } from "./pattern";
import { spanOf } from "./spec-support";

/** Points at x = 0, 1, 2, ... on the line y = 0, with a hard core of 0.3 and a radius of 1.2. */
function row(count: i32): Pattern {
  const pattern = new Pattern(1, 1, 0.09, 1.44);
  for (let i = 0; i < count; i++) pattern.add(spanOf<f32>([<f32>i, 0]));
  return pattern;
}

describe("a pattern", () => {
  it("finds a neighbour and a hard core in every lane, also after it has grown", () => {
    const pattern = row(41);
    for (let i = 0; i < 41; i++) {
      expect(pattern.neighboursOf(spanOf<f32>([<f32>i, 1]))).toBe(1);
      const beside = <i32>(i > 0) + <i32>(i < 40);
      expect(pattern.neighboursOf(spanOf<f32>([<f32>i, 0.1]))).toBe(BLOCKED + 1 + beside);
    }
  });

  it("forgets a removed point", () => {
    const pattern = row(6);
    expect(pattern.remove(spanOf<f32>([2, 0]))).toBe(true);
    expect(pattern.remove(spanOf<f32>([2, 0]))).toBe(false);
    expect(pattern.neighboursOf(spanOf<f32>([2, 0]))).toBe(2);
    expect(pattern.neighboursOf(spanOf<f32>([5, 1]))).toBe(1);
  });

  it("sees across the edges of its strips", () => {
    const pattern = new Pattern(6, 1, -1, 1);
    pattern.add(spanOf<f32>([0, 1.8]));
    pattern.add(spanOf<f32>([0, 3.2]));
    pattern.add(spanOf<f32>([0, 3.9]));
    expect(pattern.neighboursOf(spanOf<f32>([0, 2.5]))).toBe(2);
  });
});
