import { Span } from "../core/span";
import { sumDiscs } from "./discs";
import { vectorLengths } from "./lengths";
import { countPeaks } from "./peaks";

const SIDE = 64;

/** The frequency at the middle of stripes that run at `angle`. */
function counted(period: f64, angle: f64): f64 {
  const ridges = Span.allocate<u8>(SIDE * SIDE);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const across = Math.sin(angle) * (i % SIDE) + Math.cos(angle) * (i / SIDE);
    ridges[i] = <u8>(Math.cos((2 * Math.PI * across) / period) > 0);
  }
  const site = Span.allocate<f32>(3);
  site[0] = site[1] = 31.5;
  site[2] = <f32>angle;
  const frequency = Span.allocate<f32>(1);
  countPeaks(ridges, SIDE, SIDE, site, 1, frequency);
  return frequency[0];
}

describe("the intensity's kernels", () => {
  it("count the peaks of stripes at any angle, and none where there is one stripe", () => {
    for (let k = -5; k <= 5; k++) expect(Math.abs(1 / counted(8.5, 0.61 * k) - 8.5)).toBeLessThanOrEqual(0.5);
    expect(counted(60, 0.3)).toBe(0);
  });

  it("sum a disc in each lane, up to the edges", () => {
    const cells = Span.allocate<f32>(4 * 35);
    for (let i = 0; i < 4 * 35; i++) cells[i] = <f32>((i * i) % 13);
    const sums = Span.allocate<f32>(4 * 35);
    sumDiscs(cells, 7, 5, 2.3, sums);
    for (let i = 0; i < 4 * 35; i++) {
      let expected: f32 = 0;
      for (let cell = 0; cell < 35; cell++) {
        const dx = (cell % 7) - ((i >> 2) % 7);
        const dy = cell / 7 - (i >> 2) / 7;
        if (dx * dx + dy * dy <= 5) expected += cells[4 * cell + (i & 3)];
      }
      expect(sums[i]).toBe(expected);
    }
  });

  it("take the length in each lane, and leave out what is not inside", () => {
    const xs = Span.allocate<f32>(4);
    const ys = Span.allocate<f32>(4);
    const inside = Span.allocate<f32>(4);
    xs.setVector(0, f32x4(3, -5, 8, 1));
    ys.setVector(0, f32x4(4, 12, -15, 1));
    inside.setVector(0, f32x4(1, 0.6, 0.9, 0.5));
    vectorLengths(xs, ys, inside, 4);
    expect(i32x4.bitmask(f32x4.eq(xs.vector(0), f32x4(5, 13, 17, 0)))).toBe(7);
    expect(xs[3]).toBeNaN();
  });
});
