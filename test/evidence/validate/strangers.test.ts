import fc from "fast-check";
import { expect, it } from "vitest";
import { pairStrangers } from "../../../src/evidence/reference/build.js";
import { withDatabase } from "../../../src/evidence/reference/database/bounds.js";
import { cellAt, cellOf, PARTS_OF_A_PAIR } from "../../../src/evidence/reference/database/cells.js";
import { parsePart, partText } from "../../../src/evidence/reference/database/part.js";
import { buildReference, compare, enrol, parseReference } from "../../../src/index.js";
import { randomTemplate, retake } from "../../support/prints.js";
import { codes, peopleFrom } from "./people.js";

const prints = peopleFrom(1, 5, { kept: 0.9 });
const sets = [{ name: "lab", prints }];
const others = Array.from({ length: 300 }, (_, k) => ({
  name: `s${k}`,
  finger: `${k}`,
  print: randomTemplate(1000 + k, 20),
}));
const hidden = [
  { name: "mate", print: retake(randomTemplate(2, 20), 77, { kept: 1, jitter: 1 }) },
  { name: "own", print: prints[3].print },
  { name: "twice", print: others[0].print },
  { name: "again", finger: "1", print: retake(others[1].print, 1) },
];
const { gallery } = enrol([...others, ...hidden]);

it("a database raises the bound, without its mates and its duplicates", () => {
  const reference = parseReference(JSON.parse(JSON.stringify(buildReference(sets, { strangers: gallery }))));
  const { strangers } = reference;
  const { before, upper, pairs, worth } = strangers.bounds.at(-1);
  expect(strangers).toMatchObject({ vouchFor: "minutiae", prints: 304, paired: 301 });
  expect(strangers.lookalikes).toMatchObject([{ files: ["mate", "2-print"], isMate: true }]);
  expect(codes(reference).filter((code) => code.includes("strangers"))).toHaveLength(4);
  expect(pairs).toBe(10 * 301);
  expect(before).toBeLessThanOrEqual(Math.log10(45 + 1));
  expect(upper).toBeLessThanOrEqual(Math.log10(worth + 1));
  expect(upper).toBeGreaterThan(before + 1);
  const finger = randomTemplate(5000, 20);
  const { log10Lr } = compare(retake(finger, 1, { kept: 1, jitter: 1 }), finger, { reference });
  expect(log10Lr.lower).toBeGreaterThan(before + 0.5);
});

it("shards and a resumed run add up to the whole", async () => {
  const options = { strangers: enrol(others.slice(0, 40)).gallery, workers: 0 };
  const whole = await pairStrangers(sets, options, {});
  const saved = async (index) =>
    parsePart(JSON.parse(partText(await pairStrangers(sets, options, { shard: { index, count: 2 } }))));
  const [first, second] = [await saved(1), await saved(2)];
  let pieces = 0;
  const onPiece = () => pieces++;
  expect(
    await pairStrangers(sets, options, {
      parts: new Map([
        ["2", second],
        ["1", first],
        ["again", first],
      ]),
      onPiece,
    }),
  ).toEqual(whole);
  expect(await pairStrangers(sets, options, { resumed: first, onPiece })).toEqual(whole);
  expect(pieces).toBe(second.done.length);
  await expect(pairStrangers(sets, { ...options, seed: 2 }, { parts: new Map([["1.part", first]]) })).rejects.toThrow(
    /1.part is of other marks/,
  );
});

it("a cell never lowers a score", () => {
  const cell = fc.record({
    stratum: fc.nat(9),
    unit: fc.nat(1e5),
    score: fc.double({ min: -50, max: 900, noNaN: true }),
    count: fc.integer({ min: 3, max: 999 }),
  });
  fc.assert(
    fc.property(cell, (given) => {
      const found = cellAt(cellOf(given));
      expect(found).toMatchObject({ stratum: given.stratum, unit: given.unit });
      expect(found.score).toBeGreaterThanOrEqual(given.score - 1e-9);
      expect(Math.abs(Math.log(found.count / given.count))).toBeLessThanOrEqual(0.1 + 1e-9);
    }),
  );
});

/** The log10 ratio is the score. 100 true pairs score 9, and of 10,000 own strangers 100 score 1 and `ownHigh` score 8. */
function boundFrom(database, ownHigh = 0) {
  const scores = Float64Array.from({ length: 10_100 }, (_, i) =>
    i < 100 ? 9 : i < 100 + ownHigh ? 8 : i < 200 ? 1 : -2,
  );
  const units = Int32Array.from(scores, (_, i) => i % 100);
  const trials = {
    ...{ scores, genuine: Uint8Array.from(scores, (_, i) => i < 100), minutiae: scores.map(() => 20) },
    ...{ strata: new Uint8Array(scores.length), fingers: { probe: units, gallery: units } },
  };
  const curve = {
    coefficients: [0, 1, 0, 0],
    bounds: [{ lower: -2, upper: 3 }],
    knots: [20],
    counts: { least: 6, most: 40 },
    draws: [],
  };
  const cells = database.map(([score, count]) => [
    cellOf({ stratum: 0, unit: 0, score, count: 20 }),
    count * PARTS_OF_A_PAIR,
  ]);
  const paired = {
    ...{ census: { strangers: 1e5, warnings: [] }, probes: [{ stratum: 0, weight: 100 * PARTS_OF_A_PAIR }] },
    part: { cells, lookalikes: [] },
  };
  return withDatabase(curve, trials, paired, 1).calibration.bounds[0].upper;
}

it.each([
  ["as hard as the reference's own, and none high", [[1, 1e5]], 0, 1e7],
  ["a hundred times easier", [[1, 1e3]], 0, 1e5],
  [
    "with 99 that mislead",
    [
      [1, 1e5],
      [8, 99],
    ],
    0,
    1e5,
  ],
  ["with none high, though 3 of the reference's own are", [[1, 1e5]], 3, 1e4 / 2],
  ["of which 1 in 100 gets 1,000 or more", [[8, 1e5]], 0, 100],
  [
    "that are easy, and at their worth pass only the old bound too often",
    [
      [1, 800],
      [2.9, 200],
    ],
    0,
    1e5,
  ],
  ["so easy that they say nothing", [], 0, 1e3],
])("ten million strangers %s support what counting gives", (_, database, ownHigh, ratio) => {
  expect(Math.abs(boundFrom(database, ownHigh) - Math.log10(ratio))).toBeLessThan(0.02);
});
