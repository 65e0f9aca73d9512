import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readScores, readSystems } from "../../src/io/index.js";
import { classOfName } from "../../src/io/scores/labels.js";

const files = (...contents) => contents.map((content, k) => ({ name: `${"abc"[k]}.csv`, content }));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
/** Each pair as its label and its scores, in any order. */
const rowsOf = ({ table, systems }) =>
  Array.from(table.genuine, (label, i) => [label, ...systems.map(({ scores }) => scores[i])].join(" ")).sort();

const FIRST = "probe,gallery,genuine,score\n101_1,101_2,1,9\n101_1,102_1,0,2\n102_1,102_2,1,8\n";
const JOINED = ["0 2 0.2", "1 8 0.8", "1 9 0.9"];

describe("several systems", () => {
  it.each([
    ["in another order", "score,gallery,probe,genuine\n0.8,102_2,102_1,1\n0.9,101_2,101_1,1\n0.2,102_1,101_1,0"],
    ["with their prints exchanged", "probe,gallery,score\n101_2,101_1,0.9\n102_1,101_1,0.2\n102_2,102_1,0.8"],
    [
      "with folders and extensions",
      "0.9 x/101_1.xyt x/101_2.xyt\n0.2 x/101_1.xyt x/102_1.xyt\n0.8 x/102_1.xyt x/102_2.xyt",
    ],
    ["as a bare list in the same order", "score\n0.9\n0.2\n0.8"],
  ])("are joined %s", (kind, second) => {
    const read = readSystems(files(FIRST, second));
    expect(rowsOf(read)).toEqual(JOINED);
    expect(read.systems.map(({ name }) => name)).toEqual(["a", "b"]);
    expect(codesOf(read).includes("joined-by-order")).toBe(kind.includes("bare"));
  });

  it("are joined whatever rows each lacks, and in whatever order", () => {
    const pairs = [0, 1, 2, 3].flatMap((p) => [0, 1, 2, 3].map((g) => [p, g]));
    const some = fc.shuffledSubarray(pairs, { minLength: 1 }).map((own) => [...new Set([...own, pairs[0]])]);
    fc.assert(
      fc.property(some, some, (...lists) => {
        const texts = lists.map((list, k) =>
          [
            "probe,gallery,genuine,score",
            ...list.map(([p, g]) => `s${p},s${g},${+(p === g)},${100 * k + 4 * p + g}`),
          ].join("\n"),
        );
        const expected = [...new Set(lists.flat())].map((pair) => {
          const scores = lists.map((list, k) => (list.includes(pair) ? 100 * k + 4 * pair[0] + pair[1] : Number.NaN));
          return [+(pair[0] === pair[1]), ...scores].join(" ");
        });
        expect(rowsOf(readSystems(files(...texts)))).toEqual(expected.sort());
      }),
    );
  });

  it("may be columns with gaps, or two lists each", () => {
    const table = "genuine,x,y\n1,9,\n0,NA,0.2\n1,8,-inf\n";
    expect(rowsOf(readSystems(files(table), { systems: ["x", "y"] }))).toEqual([
      "0 NaN 0.2",
      "1 8 -Infinity",
      "1 9 NaN",
    ]);
    expect(() => readSystems(files(`${table}0,1,oops\n`), { systems: ["x", "y"] })).toThrow(/row 5: y is "oops"/);
    const lists = ["9\n8", "0.9\n0.8", "2", "0.2"].map((content, k) => ({
      content,
      holds: k < 2 ? "genuine" : "impostor",
    }));
    expect(rowsOf(readSystems(lists))).toEqual(JOINED);
  });

  it("are refused if their labels or their unnamed rows disagree", () => {
    expect(() => readSystems(files(FIRST, FIRST.replace("0,2", "1,2")))).toThrow(
      /"101_1" with "102_1" is genuine in one/,
    );
    expect(() => readSystems(files(FIRST, "genuine,score\n1,3\n0,1\n"))).toThrow(/cannot be matched/);
    expect(() => readSystems(files(FIRST))).toThrow(/two systems or more/);
  });
});

it("files that repeat pairs are warned of, and other files are not", () => {
  const warned = (second, options) =>
    readScores(files(FIRST, second), options).warnings.find(({ code }) => code === "pairs-repeated");
  expect(warned(FIRST).message).toMatch(/^3 pairs occur .* a\.csv and b\.csv.*--fuse/);
  expect(warned(FIRST, { independent: true })).toBeDefined();
  expect(warned(FIRST.replace("probe,gallery", "gallery,probe"))).toBeDefined();
  expect(warned(FIRST.replaceAll("10", "20"))).toBeUndefined();
  const inSet = (set) => FIRST.replace("probe", "database,probe").replace(/^1/gm, `${set},1`);
  expect(codesOf(readScores(files(inSet("A"), inSet("B"))))).toEqual([]);
});

describe("a key", () => {
  const scores = "ann ann_u1 2.5\nann bob_u1 -1.5\nbob bob_u1 3.5\n";
  const read = (key, options) => readScores(scores, { mates: { content: key }, ...options });

  it.each([
    "bob bob_u1 target\nann ann_u1 target\nann bob_u1 nontarget",
    "The key\n\nmodel,segment,impostor,note\nann,ann_u1,no,x\nann,bob_u1,yes,\nbob,bob_u1,no,y",
    "1 ann ann_u1\n0 ann bob_u1\n1 bob bob_u1",
    "model\tsegment\tside\tkind\nann\tann_u1\ta\ttarget\nann\tbob_u1\ta\tnontarget\nbob\tbob_u1\ta\ttarget",
  ])("labels every pair: %j", (key) => {
    const { table, warnings } = read(key);
    expect([[...table.genuine], table.prints, warnings]).toEqual([[1, 0, 1], undefined, []]);
  });

  it("does not take a pair that it lacks for an impostor, and tells of pairs with no score", () => {
    const key = "ann ann_u1 target\nann bob_u1 nontarget\ncy cy_u1 target";
    expect(() => read(key)).toThrow(/row 3.*a pair that the key labels/);
    expect(codesOf(read(key, { skipMissing: true }))).toEqual(["rows-skipped", "trials-unscored"]);
  });
});

it.each([
  ["genuine.txt", "genuine"],
  ["exp1_MatedScores.csv", "genuine"],
  ["non-genuine.txt", "impostor"],
  ["not_genuine.txt", "impostor"],
  ["nonmated", "impostor"],
  ["Imposters", "impostor"],
  ["genuine-vs-impostor.csv", undefined],
  ["general.csv", undefined],
])("the name %s speaks of %s pairs", (name, kind) => expect(classOfName(name)).toBe(kind));
