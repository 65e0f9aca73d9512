import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { runNetwork } from "../../bindings/network/network.js";
import { createRandom } from "../../src/core/random.js";
import { evenContrast } from "../../src/ridges/survey/contrast.js";

const file = readFileSync("assembly/network/weights.bin");

/** The layers of the weights' file, with each weight as a real number. */
function readLayers() {
  const layers = [];
  for (let at = 0; at < file.length; ) {
    const [size, stride, inputs, outputs] = [0, 4, 8, 12].map((offset) => file.readInt32LE(at + offset));
    const [scales, start, window] = [at + 16, at + 16 + 8 * outputs, size * size * inputs];
    const weights = Array.from({ length: outputs }, (_, out) =>
      Float64Array.from({ length: window }, (_, k) => {
        const place = (out >> 3) * 8 * window + 16 * (k >> 1) + 2 * (out & 7) + (k & 1);
        return file.readInt8(start + place) * file.readFloatLE(scales + 4 * out);
      }),
    );
    const biases = weights.map((_, out) => file.readFloatLE(scales + 4 * (outputs + out)) / 256);
    layers.push({ size, stride, inputs, weights, biases });
    at = start + window * outputs;
  }
  return layers;
}

const grid = (rows, columns, cell) =>
  Array.from({ length: rows }, (_, y) => Array.from({ length: columns }, (_, x) => cell(y, x)));

function convolve(map, { size, stride, inputs, weights, biases }, least = 0) {
  return grid(Math.ceil(map.length / stride), Math.ceil(map[0].length / stride), (y, x) => {
    const reach = size === 3 ? 1 : 0;
    const window = grid(
      size,
      size,
      (dy, dx) => map[y * stride + dy - reach]?.[x * stride + dx - reach] ?? Array(inputs).fill(0),
    ).flat(2);
    return weights.map((row, out) =>
      Math.max(
        least,
        row.reduce((total, weight, k) => total + weight * window[k], biases[out]),
      ),
    );
  });
}

function plainNetwork(input) {
  const layers = readLayers();
  const levels = [];
  let map = input;
  for (const depth of [1, 3, 3, 3]) {
    for (let k = 0; k < depth; k++) map = convolve(map, layers.shift());
    levels.push(map);
  }
  for (const finer of levels.slice(0, 3).reverse()) {
    const coarse = convolve(map, layers.shift());
    const joined = grid(finer.length, finer[0].length, (y, x) =>
      finer[y][x].map((value, k, { length }) => value + coarse[y >> 1][x >> 1][(2 * (y & 1) + (x & 1)) * length + k]),
    );
    map = convolve(joined, layers.shift());
  }
  return convolve(map, layers.shift(), -Infinity);
}

it("computes in 16-bit integers what the U-Net gives in plain doubles, at any size", () => {
  const cells = fc.integer({ min: 2, max: 13 });
  fc.assert(
    fc.property(cells, cells, fc.nat(), (columns, rows, seed) => {
      const [random, width, height] = [createRandom(seed), 4 * columns, 4 * rows];
      const slope = random();
      const grey = (i) => 110 + 60 * Math.cos(0.6 * ((i % width) + slope * Math.floor(i / width))) + 40 * random();
      const image = { width, height, pixels: Uint8Array.from({ length: width * height }, (_, i) => grey(i)) };
      const { normalised, strength } = evenContrast(image);
      const cell = (values, y, x) => grid(4, 4, (dy, dx) => values[(4 * y + dy) * width + 4 * x + dx]).flat();
      const expected = plainNetwork(
        grid(rows, columns, (y, x) => [
          ...cell(normalised.values, y, x),
          Math.log(strength.values[y * columns + x]) / 2 - 1,
          cell(image.pixels, y, x).reduce((a, b) => a + b) / 2048 - 1,
        ]),
      );
      const { ridges, finger, cosines, sines, logPeriod, clutter, overlap } = runNetwork(image, normalised, strength);
      const errors = grid(rows, columns, (y, x) => {
        const fields = [finger, cosines, sines, logPeriod, clutter, overlap].map(
          ({ values }) => values[y * columns + x],
        );
        return [...cell(ridges.values, y, x), ...fields].map((value, k) => Math.abs(value - expected[y][x][k]));
      });
      // Each of 17 layers rounds to 1/256, and the log odds span about 20.
      expect(Math.max(...errors.flat(2))).toBeLessThan(0.15);
    }),
    { numRuns: 8 },
  );
});

it("has at most 400 KB of weights", () => {
  expect(file.length + readFileSync("src/ridges/minutiae/quality.json").length).toBeLessThan(400_000);
});
