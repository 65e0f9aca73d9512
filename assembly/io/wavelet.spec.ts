import { Span } from "../core/span";
import { toGrey } from "./grey";
import { transpose } from "./transpose";
import { synthesize } from "./wavelet";

function spanOf(values: f32[]): Span<f32> {
  const span = Span.allocate<f32>(values.length);
  for (let i = 0; i < values.length; i++) span[i] = values[i];
  return span;
}

const COLUMNS = 9;

/** Column c of the input is c + 1 times `parts`, so row c of the output must be c + 1 times `merged`. */
function expectMerge(parts: f32[], inverted: bool, low: f32[], high: f32[], merged: f32[]): void {
  const rows = parts.length;
  const source = Span.allocate<f32>(rows * COLUMNS);
  for (let i = 0; i < rows * COLUMNS; i++) source[i] = parts[i / COLUMNS] * (<f32>(i % COLUMNS) + 1);
  const target = Span.allocate<f32>(rows * COLUMNS);
  synthesize(
    source,
    COLUMNS,
    rows,
    COLUMNS,
    inverted,
    spanOf(low),
    low.length,
    spanOf(high),
    high.length,
    target,
    rows,
  );
  for (let i = 0; i < rows * COLUMNS; i++)
    expect(target[i]).toBe(merged[i % rows] * (Mathf.floor(<f32>i / <f32>rows) + 1));
}

describe("synthesize", () => {
  it("interpolates the low-pass part, mirrored at the end, and adds the high-pass part between", () => {
    expectMerge([2, 4, 8, 10, 20, 30], false, [0.5, 1, 0.5], [1], [2, 13, 4, 26, 8, 38]);
  });

  it("takes the high-pass part first where the split is inverted", () => {
    expectMerge([10, 20, 2, 4, 8], true, [0.5, 1, 0.5], [1], [2, 13, 4, 26, 8]);
  });

  it("gives sums and differences with Haar's filters, and no detail to an odd last row", () => {
    expectMerge([5, 7, 9, 1, 2], false, [1, 1], [1, -1], [6, 4, 9, 5, 9]);
  });
});

describe("transpose", () => {
  it("moves each value of a block that is not a whole number of tiles, and touches nothing else", () => {
    const source = Span.allocate<f32>(6 * 10);
    for (let i = 0; i < 60; i++) source[i] = <f32>(i + 1);
    const target = Span.allocate<f32>(10 * 7);
    transpose(source, 10, 6, 9, target, 7);
    for (let i = 0; i < 70; i++) expect(target[i]).toBe(i < 63 && i % 7 < 6 ? source[(i % 7) * 10 + i / 7] : 0);
  });
});

describe("toGrey", () => {
  it("scales, rounds and clamps each lane", () => {
    const values: f32[] = [-1e9, -51, -50, -49.7, 0, 0.2, 0.3, 1, 10, 20, 30, 77, 77.5, 78, 1e9, NaN, 5];
    const levels: u8[] = [0, 0, 0, 1, 100, 100, 101, 102, 120, 140, 160, 254, 255, 255, 255, 0, 110];
    const pixels = Span.allocate<u8>(values.length);
    toGrey(spanOf(values), values.length, 2, 100, pixels);
    for (let i = 0; i < levels.length; i++) expect(pixels[i]).toBe(levels[i]);
  });
});
