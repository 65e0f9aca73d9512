import { Span } from "../core/span";
import { buildCylinders, similarities } from "./cylinders";
import { match } from "./match";
import { Prepared, prepare, preparedLength } from "./prepared";

// Eleven minutiae fill two vectors and part of a third.
const COUNT = 11;

/** Minutiae on a spiral, turned about the origin and listed from `first` on. */
function spiral(turn: f32, first: i32): Prepared {
  const rows = Span.allocate<f32>(5 * COUNT);
  for (let row = 0; row < COUNT; row++) {
    const i = <f32>((row + first) % COUNT);
    rows[5 * row] = (i * 7 + 15) * Mathf.cos(i * 2.4 + turn);
    rows[5 * row + 1] = (i * 7 + 15) * Mathf.sin(i * 2.4 + turn);
    rows[5 * row + 2] = i * i * 0.7 + turn;
    rows[5 * row + 3] = 0.9;
  }
  const print = changetype<Prepared>(Span.allocate<i32>(preparedLength(COUNT)));
  prepare(rows, COUNT, print);
  buildCylinders(print);
  return print;
}

describe("cylinders", () => {
  it("are most like their own minutia's after a turn", () => {
    const turned = spiral(2, 0);
    const table = similarities(spiral(0, 0), turned);
    for (let i = 0; i < COUNT; i++) {
      const row = table.from(i * turned.stride);
      for (let j = 0; j < COUNT; j++) if (j !== i) expect(row[j]).toBeLessThan(row[i]);
    }
  });
});

describe("match", () => {
  it("pairs each minutia with its own, whichever lane it is in, and finds the turn", () => {
    const out = Span.allocate<f32>(4 + COUNT);
    match(spiral(0, 3), spiral(2, 0), out);
    for (let i = 0; i < COUNT; i++) expect(<i32>out[4 + i]).toBe((i + 3) % COUNT);
    expect(abs(Mathf.atan2(out[1], out[0]) - 2)).toBeLessThan(1e-3);
  });
});
