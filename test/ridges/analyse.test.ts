import { expect, it } from "vitest";
import { angleDifference } from "../../src/core/units.js";
import { analyseRidges, syntheticFinger, syntheticImpression } from "../../src/ridges/index.js";
import { ridgeImage } from "../support/prints.js";

const at = ({ width, values }, x, y) => values[y * width + x];

it("finds the orientation, the frequency and the whorl of concentric ridges", () => {
  const analysis = analyseRidges(ridgeImage((x, y) => Math.hypot(x - 120, y - 110) / 10));
  for (const bearing of [0.2, 1, 2, 3.5, 5]) {
    const [x, y] = [Math.round(120 + 70 * Math.cos(bearing)), Math.round(110 - 70 * Math.sin(bearing))];
    const tangent = Math.atan2(110 - y, x - 120) + Math.PI / 2;
    expect(Math.abs(angleDifference(2 * at(analysis.orientation, x, y), 2 * tangent)) / 2).toBeLessThan(0.02);
    expect(at(analysis.frequency, x, y)).toBeCloseTo(0.1, 2);
    expect(at(analysis.coherence, x, y)).toBeGreaterThan(0.85);
  }
  expect(analysis.period).toBeCloseTo(10, 0);
  expect(analysis.singularities.map(({ type }) => type)).toEqual(["whorl"]);
  expect(Math.hypot(analysis.singularities[0].x - 120, analysis.singularities[0].y - 110)).toBeLessThan(4);
  expect([at(analysis.binary, 170, 110), at(analysis.binary, 175, 110)]).toEqual([1, 0]);
});

// A whole turn of phase round a point adds one ridge on one side of it (Larkin and Fletcher 2007).
it.each([
  ["ending", 0],
  ["bifurcation", 0.5],
])("finds the one %s of a phase spiral, pointing to where the ridge is added", (type, offset) => {
  for (const direction of [0, 1, 2.5, 4]) {
    const image = ridgeImage((x, y) => {
      const along = (x - 120) * Math.cos(direction) - (y - 120) * Math.sin(direction);
      const across = -(x - 120) * Math.sin(direction) - (y - 120) * Math.cos(direction);
      return across / 9 + Math.atan2(across, along) / (2 * Math.PI) + offset;
    });
    const { minutiae } = analyseRidges(image).template;
    const inner = minutiae.filter(({ x, y }) => Math.hypot(x - 120, y - 120) < 90);
    expect(inner.map((minutia) => minutia.type)).toEqual([type]);
    expect(Math.hypot(inner[0].x - 120, inner[0].y - 120)).toBeLessThan(4);
    expect(Math.abs(angleDifference(inner[0].angle, direction))).toBeLessThan(0.1);
  }
});

it("finds the core and the delta that a synthetic loop was grown from, and no ridges round it", () => {
  const finger = syntheticFinger({ pattern: "tented-arch" });
  const image = syntheticImpression(finger, { rotation: 0, shift: { x: 0, y: 0 }, distortion: 0 });
  const { singularities, mask, orientation, skeleton } = analyseRidges(image);
  expect(singularities.map(({ type }) => type)).toEqual(["core", "delta"]);
  const [left, top] = [(finger.ridges.width - image.width) / 2, (finger.ridges.height - image.height) / 2];
  for (const [k, { x, y }] of finger.singularities.entries()) {
    expect(Math.hypot(singularities[k].x + left - x, singularities[k].y + top - y)).toBeLessThan(14);
  }
  expect([at(mask, 8, 8), at(mask, 160, 200)]).toEqual([0, 1]);
  expect(
    mask.values.every((inside, i) =>
      inside
        ? orientation.values[i] >= 0 && orientation.values[i] < Math.PI
        : Number.isNaN(orientation.values[i]) && !skeleton.values[i],
    ),
  ).toBe(true);
});
