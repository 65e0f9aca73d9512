import { normal, seedRandom, uniform, uniformIndex } from "./random";

const DRAWS = 40000;

describe("random numbers", () => {
  it("repeats a stream, and differs between streams", () => {
    seedRandom(7, 0);
    const first = uniform();
    seedRandom(7, 1);
    expect(uniform()).not.toBe(first);
    seedRandom(7, 0);
    expect(uniform()).toBe(first);
  });

  it("draws normals with mean 0 and variance 1", () => {
    seedRandom(1, 0);
    let sum = 0.0;
    let squares = 0.0;
    for (let i = 0; i < DRAWS; i++) {
      const z = normal();
      sum += z;
      squares += z * z;
    }
    // Four standard errors.
    expect(Math.abs(sum / DRAWS)).toBeLessThan(0.02);
    expect(Math.abs(squares / DRAWS - 1)).toBeLessThan(0.029);
  });

  it("draws each index equally often", () => {
    seedRandom(1, 0);
    const counts = new StaticArray<i32>(4);
    for (let i = 0; i < DRAWS; i++) counts[uniformIndex(4)]++;
    for (let i = 0; i < 4; i++) expect(abs(counts[i] - DRAWS / 4)).toBeLessThan(350);
  });
});
