import { readdirSync, readFileSync } from "node:fs";

const FOLDER = "test/fixtures/io";

export const fixture = (name) => new Uint8Array(readFileSync(`${FOLDER}/${name}`));
export const imageNames = readdirSync(`${FOLDER}/images`);

const grey = (x, y) => (7 * x + 13 * y + x * y) % 256;
const colour = (x, y) => 0.299 * grey(x, y) + 0.587 * ((5 * x + y * y) % 256) + 0.114 * ((x * x + 3 * y) % 256);

/** The grey levels that each source of test/fixtures/io/make.sh should be read as. */
const SOURCES = {
  grey,
  colour,
  alpha: (x, y) => colour(x, y) * (1 - (6 * x) / 255) + 6 * x,
  bits: (x, y) => (grey(x, y) >= 128 ? 255 : 0),
  wide: (x, y) => (x < 3 * y || x >= 320 * y + 64 ? 255 : 0),
  smooth: (x, y) => 20 + 3 * x + 4 * y,
};

export function picture(source, width = source === "wide" ? 2800 : 37, height = source === "wide" ? 9 : 29) {
  const level = (_, i) => Math.round(SOURCES[source](i % width, Math.floor(i / width)));
  return { width, height, pixels: Uint8Array.from({ length: width * height }, level) };
}

export function largestDifference(a, b) {
  if (a.length !== b.length) return Infinity;
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
