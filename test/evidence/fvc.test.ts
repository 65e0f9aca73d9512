import { expect, it } from "vitest";
import { DATABASES, fvcPrints } from "../../bench/prints/fvc.js";
import { buildReference, defaultReference, extractMinutiae } from "../../src/index.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { roc } from "../../src/scores/index.js";
import { describeWithData } from "../support/needs.js";

describeWithData("on FVC2002", () => {
  const sets = new Map();
  const setOf = (name) => {
    if (!sets.has(name))
      sets.set(
        name,
        fvcPrints(name).map(({ finger, image }) => ({ finger, print: extractMinutiae(image) })),
      );
    return sets.get(name);
  };

  it.each(DATABASES)(
    "%s has an equal error rate under 1.5%, and every print is read as dark ridges at its own dpi",
    (name) => {
      const prints = setOf(name).map(({ finger, print }) => ({ finger, prepared: prepareTemplate(print) }));
      const scores = { genuine: [], impostor: [] };
      for (const [i, a] of prints.entries()) {
        for (const b of prints.slice(0, i))
          scores[a.finger === b.finger ? "genuine" : "impostor"].push(matchTemplates(a.prepared, b.prepared).score);
      }
      expect(roc(scores).eer.value).toBeLessThan(0.015);
      expect(setOf(name).flatMap(({ print }) => print.warnings.filter(({ code }) => code !== "poor-quality"))).toEqual(
        [],
      );
    },
  );

  it("the default reference is what today's code builds", () => {
    const built = buildReference(DATABASES.slice(0, 3).map((name) => ({ name, prints: setOf(name) })));
    const shipped = defaultReference();
    for (const [j, value] of built.calibration.coefficients.entries())
      expect(shipped.calibration.coefficients[j]).toBeCloseTo(value, 3);
    for (const [j, value] of built.correspondence.coefficients.entries())
      expect(shipped.correspondence.coefficients[j]).toBeCloseTo(value, 2);
    expect(built.validation.cllr).toBeLessThan(0.08);
  });
});
