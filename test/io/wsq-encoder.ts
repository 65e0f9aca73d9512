// A plain WSQ encoder, written from the analysis side: it filters a mirrored signal and keeps every other value.
import { joined, u16, u32 } from "./support.js";

/** The right halves of the analysis filters, and their lengths. */
export const FILTERS = {
  "9 and 7 taps": {
    lengths: [9, 7],
    low: [0.852698679, 0.377402856, -0.110624404, -0.023849465, 0.037828456],
    high: [0.788485616, -0.418092273, -0.040689418, 0.064538883],
  },
  "2 and 6 taps": {
    lengths: [2, 6],
    low: [Math.SQRT1_2],
    high: [-1, 1 / 8, 1 / 8].map((tap) => tap * Math.SQRT1_2),
  },
};

const BIN = 0.5;
const SHIFT = 128;

function split(signal, inverted, { lengths, low, high }) {
  const isEven = lengths[0] % 2 === 0;
  const [last, gap] = [signal.length - 1, isEven ? 1 : 0];
  const at = (i) => (i < 0 ? at(-i - gap) : i > last ? at(2 * last + gap - i) : signal[i]);
  const filter = (taps, centre, sign) =>
    taps.reduce((sum, tap, i) => {
      if (isEven) return sum + tap * (sign * at(centre - i) + at(centre + 1 + i));
      return sum + tap * (i === 0 ? at(centre) : at(centre - i) + at(centre + i));
    }, 0);
  const lows = Array.from({ length: (last + 2) >> 1 }, (_, k) => filter(low, 2 * k, 1));
  const highs = Array.from({ length: (last + 1) >> 1 }, (_, k) => filter(high, 2 * k + 1 - gap, -1));
  return inverted ? [highs, lows] : [lows, highs];
}

const transposed = (rows) => rows[0].map((_, x) => rows.map((row) => row[x]));

function halves(rows, inverted, filters) {
  const pairs = rows.map((row) => split(row, inverted, filters));
  return [0, 1].map((half) => transposed(pairs.map((pair) => pair[half])));
}

// The regions that are split, each named by the quarters that lead to it.
const SPLIT = /^(|[012]|0[012]|0[012][0-3]|0000)$/;

function subbands(rows, filters, path = "") {
  if (!SPLIT.test(path)) return path === "3" ? [] : [rows];
  const place = Number(path.at(-1) ?? 0);
  const [left, right] = halves(rows, place % 2 === 1, filters).map((half) => halves(half, place >= 2, filters));
  return [left[0], right[0], left[1], right[1]].flatMap((quarter, i) => subbands(quarter, filters, path + i));
}

/** Symbol s has the 8-bit word s - 1. */
function coded(values) {
  const bytes = [];
  for (let i = 0; i < values.length; i++) {
    let run = 0;
    while (values[i + run] === 0 && run < 0xffff) run++;
    const [value, size] = [values[i], Math.abs(values[i])];
    if (run > 0) bytes.push(...(run <= 100 ? [run - 1] : run < 256 ? [104, run] : [105, ...u16(run)]));
    else if (size <= 73) bytes.push(value + 179);
    else bytes.push(...(size < 256 ? [value > 0 ? 100 : 101, size] : [value > 0 ? 102 : 103, ...u16(size)]));
    i += Math.max(0, run - 1);
  }
  return bytes.flatMap((byte) => (byte === 255 ? [255, 0] : byte));
}

const segment = (marker, content) => [0xff, marker, ...u16(content.length + 2), ...content];

/** The image in fine steps, with a restart marker after each subband. The finest quarter is left out, as the format has it. */
export function encodeWsq({ width, height, pixels }, filters = FILTERS["9 and 7 taps"]) {
  const rows = Array.from({ length: height }, (_, y) =>
    Array.from(pixels.subarray(y * width, (y + 1) * width), (level) => level - SHIFT),
  );
  const bands = subbands(rows, filters).map((band) => coded(band.flat().map((value) => Math.round(value / BIN) || 0)));
  const taps = [...filters.low, ...filters.high].flatMap((tap) => [
    Number(tap < 0),
    9,
    ...u32(Math.round(1e9 * Math.abs(tap))),
  ]);
  const bin = [1, ...u16(10 * BIN)];
  const counts = Array.from({ length: 16 }, (_, i) => (i === 7 ? 254 : 0));
  return joined(
    [0xff, 0xa0],
    segment(0xa2, [0, 255, ...u16(height), ...u16(width), 0, ...u16(SHIFT), 0, ...u16(1), 0, 0, 0]),
    segment(0xa4, [...filters.lengths, ...taps]),
    segment(0xa5, [1, ...u16(5), ...Array.from({ length: 64 }, () => [...bin, ...bin]).flat()]),
    segment(0xa6, [0, ...counts, ...Array.from({ length: 254 }, (_, i) => i + 1)]),
    segment(0xa3, [0]),
    ...bands.map((band, i) => (i === 0 ? band : [0xff, 0xb0 + (i % 8), ...band])),
    [0xff, 0xa1],
  );
}
