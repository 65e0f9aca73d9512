import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mirroredTemplate } from "../../src/core/mirror.js";
import { sum } from "../../src/core/summary.js";
import { sharesOf } from "../../src/evidence/person/hand.js";
import { findingFigure, findingStatement, groundsOf } from "../../src/evidence/person/wording.js";
import { compare, weigh, weighAsync } from "../../src/index.js";
import { failure, retake } from "../support/prints.js";
import { BLANK, codesOf, fingerOf, markOf, personOf } from "./support.js";

const ann = personOf(1);
const mark = markOf(1, 7);
const cellOf = (one, person, options) => weigh([one], [person], options).people[0].marks[0];
function ratioOf(one, { print }) {
  const { conclusive, log10Lr } = compare(one, print);
  return conclusive ? 10 ** log10Lr.value : 1;
}

describe("one mark against a person", () => {
  it("has the mean of the ratios that compare gives for the ten fingers, and names the likeliest", () => {
    const cell = cellOf(mark, ann);
    expect(cell).toMatchObject({ name: "mark 1", conclusive: true, finger: 7, impression: 6, unknownShare: 0 });
    expect(10 ** cell.log10Lr.value).toBeCloseTo(sum(ann.prints.map((print) => ratioOf(mark, print))) / 10, 6);
  });

  it("is less sure of the finger than the ratios alone say, since one person's fingers are alike", () => {
    const { fingerChance, fingers } = cellOf(mark, personOf(1, [7]));
    const ratio = 10 ** fingers[0].log10Lr;
    expect(fingerChance).toBeCloseTo(ratio / (ratio + 4 * 9), 9);
  });

  it("has the interval of compare when one finger is all that could have left it", () => {
    const { log10Lr } = compare(mark, ann.prints[6].print);
    const cell = cellOf({ print: mark, fingers: [7] }, ann);
    for (const end of ["value", "lower", "upper"]) expect(cell.log10Lr[end]).toBeCloseTo(log10Lr[end], 9);
    expect(groundsOf(cell)).toContain("The examiner judged that only the left index finger could have left it.");
  });

  it("counts a missing or unreadable finger as a ratio of 1", () => {
    const [stranger, held] = [markOf(2, 3, { count: 25 }), personOf(1, [2, 3, 4])];
    const result = weigh([stranger], [{ ...held, prints: [...held.prints, { position: 5, print: BLANK }] }]);
    const [cell] = result.people[0].marks;
    expect(cell.unknownShare).toBeCloseTo(0.7, 9);
    expect(10 ** cell.log10Lr.value).toBeCloseTo(
      (7 + sum(held.prints.map((print) => ratioOf(stranger, print)))) / 10,
      9,
    );
    expect(codesOf(result)).toContain("file-skipped");
  });

  it("takes the mean of a finger's impressions, whether or not they are labelled", () => {
    const impressions = [ann.prints[6].print, retake(fingerOf(1, 7), 5, { kept: 0.6, jitter: 4 })];
    const [a, b] = impressions.map((print) => ratioOf(mark, { print }));
    for (const label of [{ position: 7 }, { finger: "a" }, {}]) {
      const cell = cellOf(mark, { prints: impressions.map((print) => ({ ...label, print })) });
      expect(10 ** cell.log10Lr.value).toBeCloseTo(((a + b) / 2 + 9) / 10, 6);
    }
  });

  it("is a limit, a tenth of the finger's, where the reference can support no more", () => {
    const clear = markOf(1, 7, { count: 35, jitter: 1 });
    const [cell, { bounds }] = [cellOf(clear, ann), compare(clear, ann.prints[6].print)];
    expect(cell.log10Lr.value).toBeCloseTo(bounds.upper - 1, 2);
    expect(findingStatement(cell, "Ann")).toMatch(
      /at least [\d,]+ times as probable if Ann left the mark as if another person did/,
    );
  });

  it.each([
    ["its mirror image fits", "mirror-image", { print: mirroredTemplate(markOf(1, 7, { count: 25 })) }],
    [
      "it fits a finger that was ruled out",
      "other-finger-agrees",
      { print: markOf(1, 7, { count: 25 }), fingers: [2] },
    ],
    ["it is a copy of one of the prints", "identical-prints", ann.prints[6].print],
    [
      "something in it may hide an agreement",
      "several-fingers",
      { print: markOf(2, 3), warnings: [{ code: "several-fingers", message: "It is a slap." }] },
    ],
  ])("gives no support for another person if %s", (_, code, one) => {
    const cell = cellOf(one, ann);
    expect([cell.conclusive, cell.finger, findingFigure(cell)]).toEqual([false, null, "no conclusion"]);
    expect(cell.warnings[0]).toMatchObject({ code, severity: "grave" });
  });

  it("has no conclusion if the person has none of the fingers that could have left it", () => {
    expect(codesOf(cellOf(markOf(2, 1), personOf(1, [2, 3]), { fingers: [1] }))).toEqual(["no-finger"]);
  });
});

it("shares out no more than the whole, however the fingers are labelled and narrowed", () => {
  const positions = fc.uniqueArray(fc.integer({ min: 1, max: 10 }));
  fc.assert(
    fc.property(
      positions,
      fc.nat(14),
      positions.filter(({ length }) => length > 0),
      (placed, unplaced, allowed) => {
        const labels = [...placed, ...Array.from({ length: unplaced }, (_, k) => `print ${k}`)];
        const total = sum(
          sharesOf(
            labels.map((finger) => ({ finger, prints: [] })),
            allowed,
          ),
        );
        if (labels.length >= 10) expect(total).toBeCloseTo(1, 9);
        else expect(total).toBeLessThan(1 + 1e-9);
      },
    ),
  );
});

describe("marks that one person left", () => {
  const weighed = (marks, person = ann) => weigh(marks, [person], { samePerson: true }).people[0];
  const weak = [2, 7].map((position) => markOf(1, position, { count: 6, jitter: 6 }));

  it("are combined only on the examiner's word", () => {
    expect(weigh(weak, [ann]).people[0].combined).toEqual([]);
  });

  it("multiply if they are of different fingers, up to what the reference supports for one", () => {
    const { marks, combined } = weighed([markOf(2, 1, { count: 6 }), weak[1]]);
    const { tests, log10Lr, bounds } = combined[0];
    expect(tests).toEqual([[0], [1]]);
    expect(log10Lr.value).toBeCloseTo(marks[0].log10Lr.value + marks[1].log10Lr.value, 9);
    expect(log10Lr.value).toBeLessThan(bounds.upper);
    const clear = weighed([2, 7].map((position) => markOf(1, position, { count: 30, jitter: 1 })));
    expect(clear.combined[0].log10Lr.value).toBe(Math.max(...clear.marks.map((one) => one.log10Lr.value)));
  });

  it.each([
    ["a copy", [mark, mark], ann],
    ["another lift", [mark, markOf(1, 7, { take: 3 })], ann],
    ["another part of the finger", [markOf(1, 7, { jitter: 2 }), markOf(1, 7, { corner: 240, jitter: 2 })], ann],
    [
      "another lift, against a stranger",
      [markOf(1, 7, { count: 14, jitter: 2 }), markOf(1, 7, { count: 14, jitter: 2, take: 3 })],
      personOf(2),
    ],
  ])("are one test if the second is %s", (_, both, person) => {
    const { marks, combined } = weighed(both, person);
    expect([combined[0].tests, codesOf(combined[0])]).toEqual([[[0, 1]], ["same-skin"]]);
    expect(10 ** combined[0].log10Lr.value).toBeCloseTo(sum(marks.map(({ log10Lr }) => 10 ** log10Lr.value)) / 2, 6);
  });

  it("could all be of one missing finger", () => {
    const { combined } = weighed(
      [1, 2, 3].map((position) => markOf(2, position, { count: 25 })),
      personOf(1, [1, 2, 3, 4, 5]),
    );
    expect(combined[0].log10Lr.value).toBeGreaterThanOrEqual(Math.log10(0.5));
  });
});

it("lists every mark and person in order, with the examiner's statements, the same on any number of workers", async () => {
  const marks = [
    { name: "blank", print: BLANK },
    { name: "door", print: mark, conclusions: { P1: "identified" } },
  ];
  const people = [{ ...personOf(2, [7]), searchedAmong: 5000 }, personOf(1, [6, 7])];
  const result = weigh(marks, people);
  expect(
    result.people.map(({ name, marks: cells }) => [
      name,
      cells.map((cell) => [cell.name, cell.conclusive, cell.examinerConclusion]),
    ]),
  ).toEqual([
    [
      "P2",
      [
        ["blank", false, undefined],
        ["door", true, undefined],
      ],
    ],
    [
      "P1",
      [
        ["blank", false, undefined],
        ["door", true, "identified"],
      ],
    ],
  ]);
  expect(result.warnings.find(({ code }) => code === "found-by-search").message).toMatch(/P2 .* 5,000 people/);
  expect(await weighAsync(marks, people, { workers: 1 })).toEqual(result);
});

it("keeps the warnings of a file that was given a name, and the labels of a bare template", () => {
  const file = { print: mark, warnings: [{ code: "several-prints", message: "It holds two." }] };
  const result = weigh([{ name: "door", print: file }], [{ prints: [{ ...ann.prints[6].print, finger: "7" }] }]);
  expect([codesOf(result).includes("several-prints"), result.people[0].marks[0].finger]).toEqual([true, 7]);
});

it("warns of a mark that agrees with two people", () => {
  const twice = [personOf(1, [7]), { ...personOf(1, [7]), name: "alias" }];
  expect(codesOf(weigh([markOf(1, 7, { count: 25 })], twice))).toContain("several-people");
});

it("says what is wrong with its arguments", () => {
  expect(failure(() => weigh([mark], []))).toMatch(/^invalid-input: The people are not a list/);
  expect(failure(() => weigh([mark], [{ name: "Ann" }]))).toMatch(/The prints of Ann/);
  expect(failure(() => weigh([mark], [ann], { fingers: [11] }))).toMatch(/^invalid-option: mark 1: a finger is 11/);
});
