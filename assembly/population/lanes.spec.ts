import { Lanes } from "./lanes";

describe("lanes", () => {
  it("raises 2 to the power in each lane", () => {
    const powers = Lanes.exp2(f32x4(-20.49, 0, 3.3, -1e30));
    expect(<f64>f32x4.extract_lane(powers, 0) / Math.pow(2, -20.49)).toBeCloseTo(1, 5);
    expect(f32x4.extract_lane(powers, 1)).toBe(1);
    expect(<f64>f32x4.extract_lane(powers, 2) / Math.pow(2, 3.3)).toBeCloseTo(1, 5);
    expect(<f64>f32x4.extract_lane(powers, 3)).toBe(Math.pow(2, -100));
  });

  it("takes a logarithm to within 0.008", () => {
    for (let x: f32 = 1; x < 2; x += 0.01) {
      const logs = Lanes.roughLog2(f32x4(x, 3 * x, 1000 * x, 1e20 * x));
      expect(abs(f32x4.extract_lane(logs, 0) - Math.log2(x))).toBeLessThan(0.008);
      expect(abs(f32x4.extract_lane(logs, 1) - Math.log2(3 * x))).toBeLessThan(0.008);
      expect(abs(f32x4.extract_lane(logs, 2) - Math.log2(1000 * x))).toBeLessThan(0.008);
      expect(abs(f32x4.extract_lane(logs, 3) - Math.log2(1e20 * x))).toBeLessThan(0.008);
    }
  });

  it("masks, sums and multiplies", () => {
    expect(Lanes.sum(v128.and(f32x4(2, 3, 5, 7), Lanes.first(3)))).toBe(10);
    expect(Lanes.product(f32x4(2, 3, 5, 7))).toBe(210);
  });
});
