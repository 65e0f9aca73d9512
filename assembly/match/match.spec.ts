import { Span } from "../core/span";
import { buildCylinders, similarity } from "./cylinders";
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
    const a = spiral(0, 0);
    const b = spiral(2, 0);
    for (let i = 0; i < COUNT; i++) {
      const own = similarity(a.cylinder(i), b.cylinder(i));
      for (let j = 0; j < COUNT; j++) if (j !== i) expect(similarity(a.cylinder(i), b.cylinder(j))).toBeLessThan(own);
    }
  });
});

describe("match", () => {
  it("pairs each minutia with its own, whichever lane it is in, and finds the turn", () => {
    const partners = Span.allocate<i32>(COUNT);
    const map = Span.allocate<f32>(4);
    match(spiral(0, 3), spiral(2, 0), partners, Span.allocate<f32>(COUNT), map);
    for (let i = 0; i < COUNT; i++) expect(partners[i]).toBe((i + 3) % COUNT);
    expect(abs(Mathf.atan2(map[1], map[0]) - 2)).toBeLessThan(1e-3);
  });
});
