import { describe, expect, it } from "vitest";
import { validationStatement } from "../../../src/evidence/validate/scope.js";
import {
  buildReference,
  compare,
  parseReference,
  validate,
  validateAsync,
  withValidation,
} from "../../../src/index.js";
import { validationReport } from "../../../src/report/index.js";
import { failure, randomTemplate, retake } from "../../support/prints.js";
import { codes, peopleFrom } from "./people.js";

const learned = peopleFrom(100, 6);
const reference = buildReference([{ name: "learned", prints: learned }]);
const prints = peopleFrom(1, 5).map((one, k) => ({
  ...one,
  kind: one.role === "mark" && k < 12 ? "<blood>" : undefined,
}));
prints[0].print = { ...prints[0].print, minutiae: prints[0].print.minutiae.slice(0, 3) };
const sets = [{ name: "new", prints }];
const criteria = { cllr: { max: 0.99 }, misleadingImpostor: { max: 0.5 } };
const result = validate(sets, { reference, criteria });
const ofSet = (some, options = {}) => validate([{ name: "new", prints: some }], { reference, ...options });

describe("the figures", () => {
  const [marks, cards] = ["mark", "print"].map((role) => prints.filter((one) => one.role === role));
  const compared = marks.flatMap((mark, i) =>
    cards.map((card, j) => {
      const found = i > 0 && compare(mark.print, card.print, { reference });
      return { genuine: i === j, found, lr: found.conclusive ? 10 ** found.log10Lr.value : 1 };
    }),
  );
  const meanOf = (genuine, value) => {
    const some = compared.filter((pair) => pair.genuine === genuine);
    return some.reduce((total, pair) => total + Number(value(pair)), 0) / some.length;
  };

  it("are those of compare, with a refusal or no conclusion as a ratio of 1", () => {
    const cllr = (meanOf(true, ({ lr }) => Math.log2(1 + 1 / lr)) + meanOf(false, ({ lr }) => Math.log2(1 + lr))) / 2;
    expect(result.pairs).toEqual({ genuine: 10, impostor: 90 });
    expect(result.cllr.value).toBeCloseTo(cllr, 10);
    expect(result.misleading.impostor.value).toBeCloseTo(
      meanOf(false, ({ lr }) => lr > 1),
      10,
    );
    expect(result.noConclusion.impostor.value).toBeCloseTo(
      meanOf(false, ({ found }) => !found.conclusive),
      10,
    );
    expect(result.prc[0].observed.value).toBeCloseTo(
      meanOf(false, ({ found }) => found.conclusive === true && found.prc.value <= 0.1),
      10,
    );
    expect(result.noConclusion.reasons).toContainEqual({ code: "refused", genuine: 1, impostor: 9 });
    expect(result.refused).toMatchObject([{ name: "2-mark", code: "too-few-minutiae" }]);
  });

  it("put every pair in one verbal band", () => {
    const total = (name) => result.bands.reduce((all, { pairs }) => all + pairs[name], 0);
    expect([total("genuine"), total("impostor")]).toEqual([10, 90]);
    const weakest = result.bands.findLast(({ supports }) => supports === "same");
    expect(weakest.words).toBe("weak support for the same source");
    expect(weakest.orStronger.value).toBeCloseTo(
      meanOf(false, ({ lr }) => lr >= 2),
      10,
    );
  });

  it("show that less of a mark is weaker evidence, and judge each group", () => {
    expect(result.robustness.map(({ spoiling }) => spoiling)).toEqual(["crop", "scale", "markup"]);
    expect(result.robustness[0].cllrRise.value).toBeGreaterThan(0);
    // The ratios of so small a reference are all at its bound.
    const { coherence, strength } = ofSet(peopleFrom(1, 2), { reference: undefined });
    expect(coherence.at(-1)).toMatchObject({ minutiae: 6 });
    expect(coherence.at(-1).strength.value).toBeLessThan(strength.value - 0.5);
    expect(result.generalisation.map(({ name, figures }) => [name, figures.pairs.genuine])).toEqual([
      ["new", 10],
      ["<blood>", 6],
    ]);
  });

  it("are the same on workers, and as JSON", async () => {
    expect(await validateAsync(sets, { reference, criteria, workers: 1 })).toEqual(JSON.parse(JSON.stringify(result)));
  });

  it("keep a user's text as text in the report", () => {
    const html = validationReport(result, { prints: new Map(prints.map(({ name, print }) => [name, print])) });
    for (const part of ["&lt;blood&gt;", "Tippett", "PAV", "Cross-entropy", "Signature", result.reference.sha256])
      expect(html).toContain(part);
    expect(html).not.toMatch(/<blood>|NaN|undefined/);
  });
});

describe("the data", () => {
  const few = peopleFrom(1, 2);

  it("are not judged without criteria, and a template is offered", () => {
    const found = ofSet(few);
    expect(found).toMatchObject({
      passed: null,
      criteria: [],
      byFinger: true,
      criteriaTemplate: { cllr: { max: 0.2 } },
    });
    expect(result).toMatchObject({ passed: true, reasons: [], overlap: [] });
  });

  it("fail if a print or a person built the reference, whatever the criteria", () => {
    const renamed = learned.slice(0, 2).map((one) => ({ ...one, name: `new ${one.role}`, subject: "nobody" }));
    const returned = few.map((one) => (one.subject === "p2" ? { ...one, subject: "p101" } : one));
    const found = ofSet([...renamed, ...returned]);
    expect(found.passed).toBe(false);
    expect(found.reasons).toMatchObject(
      [/2 of these prints: new mark, new print/, /1 person named here: p101/].map((words) =>
        expect.stringMatching(words),
      ),
    );
    expect(ofSet([...renamed, ...returned], { otherPeople: true }).overlap.map(({ by }) => by)).toEqual([
      "minutiae",
      "minutiae",
    ]);
  });

  it("know a finger by its name only where a side names no person", () => {
    const again = learned
      .slice(0, 4)
      .map((one) => ({ ...one, finger: `${one.subject}/${one.finger}`, print: retake(one.print, 9) }));
    const overlapAs = (subject) => ofSet(again.map((one) => ({ ...one, subject }))).overlap.map(({ by }) => by);
    expect(overlapAs(undefined)).toEqual(["finger", "finger", "finger", "finger"]);
    expect(overlapAs("somebody else")).toEqual([]);
  });

  it("keep a doubtful label, and list it", () => {
    const twin = { name: "twin", subject: "p9", finger: "f0", role: "print", print: retake(randomTemplate(50, 40), 1) };
    const found = ofSet([
      ...few,
      twin,
      { ...twin, name: "other", subject: "p8", role: "mark", print: retake(randomTemplate(50, 40), 2) },
    ]);
    expect(found.suspects.map(({ files }) => files)).toEqual([["other", "twin"]]);
    expect(found.worst.find(({ genuine }) => !genuine)).toMatchObject({ mark: "other", print: "twin" });
  });

  it("must make both kinds of pair", () => {
    expect(failure(() => ofSet(few.slice(0, 2)))).toMatch(/too-little-data: .*no pair of different fingers/);
    expect(failure(() => validate({}))).toMatch(/invalid-input/);
  });
});

describe("a reference that carries its validation", () => {
  const carrying = parseReference(JSON.parse(JSON.stringify(withValidation(reference, result))));
  const [mark, card] = [prints[2].print, prints[3].print];

  it("is cited by a comparison, which says when it is outside the scope", () => {
    const within = compare(mark, card, { reference: carrying });
    expect(codes(within)).not.toContain("outside-validation");
    expect(within.log10Lr).toEqual(compare(mark, card, { reference }).log10Lr);
    expect(validationStatement(within)).toContain("met the laboratory's criteria (cllr, misleadingImpostor)");
    expect(validationReport(result)).toContain(within.reference.validated.sha256);
    const small = compare({ ...mark, minutiae: mark.minutiae.slice(0, 6) }, card, { reference: carrying });
    expect(small.warnings.find(({ code }) => code === "outside-validation").message).toMatch(/the mark has 6 minutiae/);
  });

  it("says if it failed, and takes no other reference's validation", () => {
    const failed = withValidation(reference, { ...result, passed: false });
    expect(codes(compare(mark, card, { reference: failed }))).toContain("validation-failed");
    expect(failure(() => withValidation({ ...reference, matcher: "other" }, result))).toMatch(/reference-mismatch/);
  });
});
