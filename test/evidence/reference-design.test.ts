import { describe, expect, it } from "vitest";
import { createRandom, randomIndex } from "../../src/core/random.js";
import { distinguishFingers } from "../../src/evidence/collections/labels.js";
import { countPairs, designOf } from "../../src/evidence/reference/pairing.js";
import { planTrials } from "../../src/evidence/reference/plan.js";
import { buildReference, parseReference } from "../../src/index.js";
import { referenceReport } from "../../src/report/index.js";
import { failure, randomTemplate, retake } from "../support/prints.js";

const template = randomTemplate(1, 7);
const planOf = (labels) => planTrials([{ prints: labels.map((label) => ({ ...label, template })), refused: [] }], 1);

it.each([1, 2, 3, 4, 5, 6])("plans each allowed pair once and no other, for random labels %d", (seed) => {
  const random = createRandom(seed);
  const labels = Array.from({ length: 70 }, () => ({
    finger: `f${randomIndex(random, 6)}`,
    role: (seed % 2 ? [undefined, "mark", "print"] : ["mark", "print"])[randomIndex(random, 2 + (seed % 2))],
    impression: [undefined, "a", "b"][randomIndex(random, 3)],
  }));
  const expected = labels.flatMap((a, i) =>
    labels.slice(0, i).flatMap((b, j) => {
      const isCopy = a.finger === b.finger && a.impression && a.impression === b.impression;
      return isCopy || (a.role && a.role === b.role) ? [] : `${j} ${i} ${Number(a.finger === b.finger)}`;
    }),
  );
  const { probes, galleries, genuine } = planOf(labels);
  const uncropped = [...probes.keys()].filter((k) => probes[k] < labels.length);
  const planned = uncropped.map((k) => `${[probes[k], galleries[k]].sort((a, b) => a - b).join(" ")} ${genuine[k]}`);
  expect(planned.sort()).toEqual(expected.sort());
  expect(uncropped.filter((k) => labels[probes[k]].role === "print" || labels[galleries[k]].role === "mark")).toEqual(
    [],
  );

  const { marks, extraMarks, prints } = designOf(labels);
  const mates = expected.filter((pair) => pair.endsWith(" 1")).length;
  expect(countPairs([...marks, ...extraMarks], prints)).toEqual({ genuine: mates, impostor: expected.length - mates });
});

it("resamples people where there are enough, and takes a finger's name within its person", () => {
  const labelsOf = (people) =>
    distinguishFingers(
      Array.from({ length: 4 * people }, (_, i) => ({ subject: `${i >> 2}`, finger: `${(i >> 1) % 2}` })),
    );
  const plan = planOf(labelsOf(5));
  expect(plan.setOfFinger).toHaveLength(5);
  expect(plan.genuine.filter((same, i) => same && plan.strata[i] === 1)).toHaveLength(10);
  expect(planOf(labelsOf(3)).setOfFinger).toHaveLength(6);
  const positions = ["Ann", "Bo"].map((subject) => ({ subject, finger: "1" }));
  expect(failure(() => distinguishFingers([...positions, { name: "x.png", finger: "1" }]))).toMatch(
    /ambiguous-input: x.png/,
  );
});

describe("a reference of two sets, with marks and a refused print", () => {
  const impressions = (first, options) =>
    Array.from({ length: 16 }, (_, i) => ({
      subject: `${i >> 2}`,
      finger: `${i >> 1}`,
      impression: i,
      print: retake(randomTemplate(first + (i >> 1)), i, options),
    }));
  const clean = impressions(1);
  const marks = clean.map((entry) => ({
    ...entry,
    role: "mark",
    print: { ...entry.print, minutiae: entry.print.minutiae.slice(0, 14).map((m) => ({ ...m, quality: 50 })) },
  }));
  const [spoiled, ...rest] = impressions(20);
  const sets = [
    { name: "clean", prints: [...clean, ...marks] },
    { name: "spoiled", prints: [{ ...spoiled, print: { ...spoiled.print, minutiae: [] } }, ...rest] },
  ];
  const reference = buildReference(sets, { notForCasework: "its prints are made up" });

  it("judges each set by the other, with the refusal as a miss", () => {
    const [first, second] = reference.validation.bySet;
    expect(first).toMatchObject({ fittedOn: "other-sets", eer: 0, pairs: { genuine: 8, impostor: 112 } });
    expect(second).toMatchObject({ eer: 1 / 8, refusedGenuinePairs: 1, pairs: { genuine: 8, impostor: 112 } });
    // An eighth of each class has a ratio of 1, which costs one bit.
    expect(second.cllr).toBeGreaterThanOrEqual(1 / 8);
    expect(reference.sets[1]).toMatchObject({ people: 4, units: 4, fingers: 8, refused: 1, eer: 0 });
    expect(referenceReport(reference)).toContain("judged by a fit on the other sets");
  });

  it("validates the marks apart, and never against their own prints", () => {
    expect(reference.validation.marks.pairs).toEqual({ genuine: 16, impostor: 16 * 14 });
    expect(reference.validation.pairs.genuine).toBe(15);
  });

  it("keeps what its impressions were like, and why it is not for casework", () => {
    const { profile, warnings } = parseReference(JSON.parse(JSON.stringify(reference)));
    expect(profile.marks).toMatchObject({ count: 47, minutiae: { least: 14 }, quality: { least: 50, most: 80 } });
    expect(profile.prints).toMatchObject({ count: 31, quality: { least: 80 } });
    expect(warnings.find(({ code }) => code === "not-for-casework").message).toContain("its prints are made up.");
  });
});
