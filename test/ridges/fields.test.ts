import fc from "fast-check";
import { expect, it } from "vitest";
import { anglesWithin, directionsOf, lengthsOf, unitSum, weighByCoherence } from "../../bindings/ridges/flow.js";
import { above, blankOutside, both, depthInside } from "../../bindings/ridges/masks.js";
import { createRandom } from "../../src/core/random.js";

const side = fc.integer({ min: 1, max: 14 });
/** Runs the check with a maker of random planes, all of one size. */
function onPlanes(check) {
  fc.assert(
    fc.property(side, side, fc.nat(), (width, height, seed) => {
      const random = createRandom(seed);
      check(() => ({ width, height, values: Float32Array.from({ length: width * height }, random) }));
    }),
  );
}
const mapped = (plane, value) => ({ ...plane, values: plane.values.map(value) });
const expectClose = (actual, expected) => {
  for (const [i, value] of actual.entries()) expect(value).toBeCloseTo(expected(i), 3);
};

it("thresholds, intersects and blanks each cell on its own", () => {
  onPlanes((plane) => {
    const [a, b] = [plane(), plane()];
    const mask = both(above(a, 0.25), above(b, 0.5));
    expect([...mask.values]).toEqual([...a.values].map((value, i) => Number(value > 0.25 && b.values[i] > 0.5)));
    const expected = a.values.map((value, i) => (mask.values[i] ? value : Number.NaN));
    expect(blankOutside(a, mask).values).toEqual(expected);
  });
});

it("measures depth as the shortest way out in straight and diagonal steps", () => {
  onPlanes((plane) => {
    const mask = above(plane(), 0.04);
    const { width, height } = mask;
    const cells = [...mask.values.keys()].map((i) => [i % width, Math.floor(i / width)]);
    const outside = cells.filter(
      ([x, y], i) => !mask.values[i] || x % (width - 1 || 1) === 0 || y % (height - 1 || 1) === 0,
    );
    const steps = (dx, dy) => Math.max(dx, dy) + (Math.SQRT2 - 1) * Math.min(dx, dy);
    expectClose(depthInside(mask).values, (i) =>
      Math.min(...outside.map(([x, y]) => steps(Math.abs(x - cells[i][0]), Math.abs(y - cells[i][1])))),
    );
  });
});

it("gives back the angle, direction, length and coherence of doubled vectors", () => {
  onPlanes((plane) => {
    const [angles, lengths] = [mapped(plane(), (u) => 0.01 + 3.1 * u), mapped(plane(), (u) => 0.5 + u)];
    const turned = (part) => mapped(angles, (angle, i) => lengths.values[i] * part(2 * angle));
    const doubled = { cosines: turned(Math.cos), sines: turned(Math.sin) };
    expectClose(anglesWithin(doubled, above(angles, 0)).values, (i) => angles.values[i]);
    expectClose(lengthsOf(doubled).values, (i) => lengths.values[i]);

    const { dx, dy } = directionsOf(unitSum(doubled, doubled));
    const along = dx.map((x, i) => Math.abs(x * Math.cos(angles.values[i]) - dy[i] * Math.sin(angles.values[i])));
    expectClose(along, () => 1);

    const weighed = weighByCoherence(doubled, lengths, 1);
    const coherence = (i) => lengths.values[i] / (lengths.values[i] + 1);
    expectClose(weighed.coherence.values, coherence);
    expectClose(lengthsOf(weighed).values, (i) => coherence(i) ** 2);
  });
});
