import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { twoSystemScores } from "../../datasets/simulated-scores.js";
import { createRandom, randomNormal } from "../../src/core/random.js";
import { normalCdf } from "../../src/core/special.js";
import { fusionReport } from "../../src/report/index.js";
import { applyFusion, fuse, fuseAsync, roc } from "../../src/scores/index.js";
import { codesOf, expectClose, expectError, expectNoNaN, QUICK } from "./support.js";

const design = { fingers: 300, separations: [2, 1.5], correlation: 0.4 };
const { table, columns, log10Lr, separation } = twoSystemScores(createRandom(1), design);
const [a, b] = columns;
const both = (second) => [
  { name: "a", scores: a },
  { name: "b", ...second },
];
const fused = fuse(table, both({ scores: b }), { replicates: 60, at: [{ a: 2, b: 1 }, { b: 2 }] });
const ratios = (model, scores) => applyFusion(model, scores).log10Lrs;

describe("a fusion of two correlated normal systems", () => {
  it("finds the true ratio, the true error rate, and each system's own figures", () => {
    const points = [
      [0, 0],
      [2, 1],
      [1, 2],
      [3, 2],
    ];
    const found = ratios(fused.model, { a: points.map(([x]) => x), b: points.map(([, y]) => y) });
    for (const [k, point] of points.entries()) expect(Math.abs(found[k] - log10Lr(point))).toBeLessThan(0.12);
    expect(Math.abs(fused.eer.value - normalCdf(-separation / 2))).toBeLessThan(0.015);
    expect(fused.at[0].log10Lr.value).toBe(found[1]);
    expect(fused.at[0].log10Lr.upper - fused.at[0].log10Lr.lower).toBeLessThan(0.3);
    expect(fused.systems[1].eer.value).toBe(roc({ ...table, scores: b }, QUICK).eer.value);
    expect(fused.counts.fingers).toBe(300);
    expectNoNaN(fused);
  });

  it("says that each adds what the other lacks", () => {
    const [first, second] = fused.systems;
    expectClose(first.adds.cllr.value, second.cllr.value - fused.cllr);
    expect(second.adds.cllr.lower).toBeGreaterThan(0);
    expect(first.adds.cllr.value).toBeGreaterThan(3 * second.adds.cllr.value);
  });

  it("gives a pair with one score that system's own ratio, at its full weight", () => {
    const alone = Math.LOG10E * 1.5 * (2 - 0.75);
    expect(Math.abs(fused.at[1].log10Lr.value - alone)).toBeLessThan(0.08);
    expect([...ratios(fused.model, { a: [null, null], b: [2, Number.NaN] })]).toEqual([fused.at[1].log10Lr.value, 0]);
  });

  it("takes distances on any scale for what they are, and says so", () => {
    const result = fuse(table, both({ scores: b.map((score) => 1000 - 50 * score) }), QUICK);
    expect([result.systems[1].distances, codesOf(result)]).toEqual([true, expect.arrayContaining(["reversed-scores"])]);
    expect(result.cllr).toBeCloseTo(fused.cllr, 3);
    expect(result.systems[1].auc.value).toBeCloseTo(fused.systems[1].auc.value, 9);
  });

  it("counts a copy of a system once", () => {
    const result = fuse(table, both({ scores: a }), QUICK);
    expect(result.cllr).toBeCloseTo(fused.systems[0].cllr.value, 2);
    expect(Math.abs(ratios(result.model, { a: [3], b: [3] })[0] - 4 * Math.LOG10E)).toBeLessThan(0.12);
  });

  it("does not learn from which pairs lack a score, and warns if that could tell", () => {
    const random = createRandom(2);
    const noise = b.map((_, i) => (table.genuine[i] || i % 2 ? randomNormal(random) : Number.NaN));
    const result = fuse(table, both({ scores: noise }), QUICK);
    expect(result.cllr).toBeCloseTo(fused.systems[0].cllr.value, 2);
    expect(codesOf(result)).toContain("missing-unevenly");
  });

  it("keeps every ratio within its bounds, whatever the scores", () => {
    const score = fc.oneof(fc.double({ min: -1e100, max: 1e100 }), fc.constantFrom(null, Infinity, -Infinity));
    const [lowest, highest] = [
      ["lower", Math.min],
      ["upper", Math.max],
    ].map(([end, most]) => most(...fused.model.combinations.map(({ bounds }) => bounds[end])));
    fc.assert(
      fc.property(score, score, (x, y) => {
        const [value] = ratios(fused.model, { a: [x], b: [y] });
        return value >= lowest && value <= highest;
      }),
    );
  });

  it("survives JSON, and is refused if it was changed or is given another system", () => {
    const saved = JSON.stringify(fused.model);
    expect(ratios(JSON.parse(saved), { a, b })).toEqual(ratios(fused.model, { a, b }));
    expectError(
      () => ratios(JSON.parse(saved.replace('"intercept":0,', '"intercept":1,')), { a }),
      "malformed-file",
      /digest/,
    );
    expectError(() => ratios(fused.model, { c: [1] }), "invalid-option", /"c" is not a system/);
  });

  it("has a report in which a system's name stays text", () => {
    const systems = fused.systems.map((system) => ({ ...system, name: `<i>${system.name}` }));
    expect(fusionReport({ ...fused, systems })).not.toMatch(/<i>|\bNaN\b|undefined/);
  });
});

it("judges a fusion on fingers that it has not seen", () => {
  // Eight systems of noise, in which each finger's genuine pairs are alike. Only a fit that saw a finger can find it.
  const random = createRandom(3);
  const small = twoSystemScores(random, { ...design, fingers: 12 }).table;
  const systems = Array.from({ length: 8 }, (_, k) => {
    const own = Array.from({ length: 12 }, () => randomNormal(random));
    const scores = Array.from(small.genuine, (isGenuine, i) =>
      isGenuine ? own[small.fingers.probe[i]] + 0.01 * random() : randomNormal(random),
    );
    return { name: `s${k}`, scores };
  });
  const options = { ...QUICK, unbounded: true };
  expect(fuse(small, systems, options).cllr).toBeGreaterThan(1);
  expect(fuse(small, systems, { ...options, independent: true }).cllr).toBeLessThan(0.8);
});

it("gives the same in its asynchronous form, and refuses systems that share no pairs", async () => {
  const small = twoSystemScores(createRandom(4), { ...design, fingers: 20 });
  const systems = small.columns.map((scores, k) => ({ name: `s${k}`, scores }));
  expect(await fuseAsync(small.table, systems, QUICK)).toEqual(fuse(small.table, systems, QUICK));
  const apart = systems.map(({ name, scores }, k) => ({
    name,
    scores: scores.map((s, i) => (i % 2 === k ? s : Number.NaN)),
  }));
  expectError(() => fuse(small.table, apart), "too-little-data", /No two of the systems/);
  expectError(() => fuse(small.table, systems.slice(1)), "invalid-option", /2 to 12 systems/);
});
