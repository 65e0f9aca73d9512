import { readFileSync } from "node:fs";
import { createRandom } from "../../src/core/random.js";
import { mean, variance } from "../../src/core/summary.js";
import { dataPath } from "../support/needs.js";

export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export const closePairs = (points, radius) =>
  points.flatMap((a, i) => points.slice(0, i).filter((b) => distance(a, b) <= radius)).length;

export function scatter(count, side, seed) {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => ({ x: side * random(), y: side * random() }));
}

export function fieldOf(width, height, valueAt) {
  const values = new Float64Array(width * height).map((_, i) => valueAt(i % width, Math.floor(i / width)));
  return { width, height, values };
}

export const valueAt = ({ width, values }, { x, y }) => values[Math.round(y) * width + Math.round(x)];

/** Every labelling that keeps the hard core, with its counts and its product of trends. */
export function labellings(points, trendAt, { hardCore, radius }) {
  return Array.from({ length: 2 ** points.length }, (_, bits) => points.filter((_, i) => (bits >> i) & 1))
    .filter((necessary) => hardCore === 0 || closePairs(necessary, hardCore) === 0)
    .map((necessary) => ({
      necessary,
      pairs: closePairs(necessary, radius),
      trend: necessary.reduce((product, point) => product * trendAt(point), 1),
    }));
}

/** The numerator or the denominator of Wieditz's eq. 4.31. */
export const density = (points, trendAt, model) =>
  labellings(points, trendAt, model).reduce(
    (total, { necessary: { length }, pairs, trend }) =>
      total + trend * model.beta ** length * model.gamma ** pairs * model.lambda ** (points.length - length),
    0,
  );

/** How many standard errors the mean of the draws lies from a number, or from the mean of other draws. */
export function zScore(draws, other) {
  const [centre, spread] = typeof other === "number" ? [other, 0] : [mean(other), variance(other) / other.length];
  return Math.abs(mean(draws) - centre) / Math.sqrt(variance(draws) / draws.length + spread);
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const thesisExpected = () => JSON.parse(readFileSync(dataPath("thesis-print", "expected.json"), "utf8"));

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
