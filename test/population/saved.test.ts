import fc from "fast-check";
import { expect, it } from "vitest";
import { parsePopulation, randomCorrespondence } from "../../src/population/index.js";
import { populationReport } from "../../src/report/index.js";
import { expectRefusal, fixture } from "./support.js";

const stored = () => fixture("version-1.json");

it("reads a stored file of version 1, and gives the PRC that it always gave", () => {
  const { prc } = randomCorrespondence(parsePopulation(stored()), { w: 9, m: 20, n: 22 });
  expect(prc).toEqual({
    value: expect.closeTo(0.341848404733, 10),
    lower: expect.closeTo(0.261566722977, 10),
    upper: expect.closeTo(0.442211695962, 10),
  });
});

it("refuses another format and a newer version", () => {
  expectRefusal(() => parsePopulation(null), "unknown-format", /format is missing/);
  expectRefusal(() => parsePopulation({ ...stored(), version: 2 }), "newer-version", /version 2.*Update/);
});

it("names the damaged field", () => {
  const population = stored();
  population.draws[3][0].components[0].sd[1] = -1;
  expectRefusal(() => parsePopulation(population), "malformed-file", /draws\[3\]\[0\].components\[0\].sd\[1\] is -1/);
});

it("either refuses a damaged file or gives sound numbers from it", () => {
  const steps = fc.array(fc.nat({ max: 1e6 }), { minLength: 1, maxLength: 6 });
  const rubbish = fc.constantFrom(undefined, null, -1, 0, 1e308, "x", [], {});
  fc.assert(
    fc.property(steps, rubbish, (path, value) => {
      const population = stored();
      population.draws.length = 5;
      let [owner, key] = [{ population }, "population"];
      for (const step of path) {
        const keys = typeof owner[key] === "object" ? Object.keys(owner[key]) : [];
        if (keys.length > 0) [owner, key] = [owner[key], keys[step % keys.length]];
      }
      owner[key] = value;
      try {
        parsePopulation(population);
      } catch (error) {
        expect(error.name).toBe("RidgestatError");
        return;
      }
      const { prc } = randomCorrespondence(population, { w: 9, m: 20, n: 22 });
      expect(prc.lower >= 0 && prc.value >= prc.lower && prc.upper >= prc.value && prc.upper <= 1).toBe(true);
    }),
    { numRuns: 300 },
  );
});

it("reports a population with its three Brooks-Giudici plots, and keeps a warning's text as text", () => {
  const html = populationReport({ ...stored(), warnings: [{ code: "any", message: "<script>alert(1)</script>" }] });
  for (const label of ["V: overall", "WmWc: within models", "BmWc: between models", "G-split", "fixed alignment"]) {
    expect(html).toContain(label);
  }
  expect(html).toContain("&lt;script&gt;");
  expect(html).not.toMatch(/<script|NaN|undefined/);
});
