import { Span } from "../core/span";
import { blur } from "./blur";
import { addScaledCells, poolProducts, spreadCells } from "./cells";
import { binarise, findTips, thin } from "./skeleton";

/** A plane whose value at (x, y) is 1 + 2 x + 3 y, so that no two lanes are alike. */
function slope(width: i32, height: i32): Span<f32> {
  const plane = Span.allocate<f32>(width * height);
  for (let i = 0; i < width * height; i++) plane[i] = <f32>(i % width) * 2 + <f32>(i / width) * 3 + 1;
  return plane;
}

describe("blur", () => {
  it("leaves a slope as it is, away from the edges", () => {
    const plane = slope(37, 21);
    const out = Span.allocate<f32>(37 * 21);
    blur(plane, out, 37, 21, 1.5, 4);
    for (let x = 6; x < 31; x++) expect(abs(out[10 * 37 + x] - plane[10 * 37 + x])).toBeLessThan(1e-3);
  });
});

describe("cells", () => {
  it("hold the mean product of their own sixteen pixels", () => {
    const plane = slope(9, 8);
    const cells = Span.allocate<f32>(4);
    poolProducts(plane, plane, cells, 9, 8);
    for (let cell = 0; cell < 4; cell++) {
      const middle = <f32>(cell % 2) * 8 + <f32>(cell / 2) * 12 + 8.5;
      // Four consecutive whole numbers have a variance of 1.25.
      expect(cells[cell]).toBe(middle * middle + <f32>(1.25 * 13));
    }
  });

  it("add another plane by their own gains", () => {
    const plane = slope(8, 8);
    const other = slope(8, 8);
    const gains = slope(2, 2);
    addScaledCells(plane, other, gains, 8, 8);
    for (let i = 0; i < 64; i++) expect(plane[i]).toBe(other[i] * (<f32>1 + gains[2 * (i >> 5) + ((i & 7) >> 2)]));
  });

  it("spread to the pixels round their centres", () => {
    const out = Span.allocate<f32>(17 * 12);
    spreadCells(slope(4, 3), out, 17, 12);
    for (let x = 2; x < 14; x++) expect(out[5 * 17 + x]).toBe(<f32>(1.0 + (2.0 * (x - 1.5)) / 4 + (3 * 3.5) / 4));
    expect(out[0]).toBe(1);
    expect(out[17 * 12 - 1]).toBe(13);
  });
});

describe("thinning", () => {
  it("turns a bar that spans three vectors into its middle line, with two tips", () => {
    const plane = Span.allocate<f32>(45 * 11);
    for (let y = 3; y < 8; y++) for (let x = 3; x < 42; x++) plane[y * 45 + x] = 1;
    const lines = Span.allocate<u8>(45 * 11);
    binarise(plane, 1, lines, 45, 11);
    thin(lines, 45, 11);
    for (let y = 0; y < 11; y++) for (let x = 7; x < 38; x++) expect(lines[y * 45 + x]).toBe(<u8>(y === 5));
    expect(findTips(lines, 45, 11, Span.allocate<i32>(200))).toBe(2);
  });
});
