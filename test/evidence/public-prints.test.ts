import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { resample } from "../../bindings/ridges/filters.js";
import { publicSets } from "../../datasets/prints.js";
import { compare, defaultReference, extractMinutiae, readPrint } from "../../src/index.js";
import { MATCHER_VERSION, matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { roc } from "../../src/scores/index.js";
import { dataPath, describeWithData } from "../support/needs.js";

// A known fault: these 4 of the 320 clean prints should get no warning. A higher threshold would miss more real overlays.
const FALSE_ALARMS = {
  "FVC2002 DB1": ["clutter"],
  "FVC2002 DB2": ["overlaid-prints", "overlaid-prints"],
  "FVC2002 DB3": ["overlaid-prints"],
};

describeWithData("on the public prints", () => {
  it.each(["FVC2002 DB1", "FVC2002 DB2", "FVC2002 DB3", "FVC2002 DB4"])(
    "%s has an equal error rate under 1.5%, and every print is read as dark ridges at its own dpi",
    (name) => {
      const set = publicSets().find((each) => each.name === name);
      const templates = set.prints.map(({ read }) => extractMinutiae(read()));
      const prepared = templates.map(prepareTemplate);
      const scores = { genuine: [], impostor: [] };
      for (const [i, a] of set.prints.entries()) {
        for (const [j, b] of set.prints.slice(0, i).entries())
          scores[a.finger === b.finger ? "genuine" : "impostor"].push(matchTemplates(prepared[i], prepared[j]).score);
      }
      const eer = roc(scores).eer.value;
      expect(eer).toBeLessThan(0.015);
      expect(
        templates.flatMap(({ warnings }) =>
          warnings.map(({ code }) => code).filter((code) => !["poor-quality", "faint-ridges"].includes(code)),
        ),
      ).toEqual(FALSE_ALARMS[name] ?? []);

      // The built-in reference must be made again whenever the minutiae or the scores change.
      const { matcher, sets, validation } = defaultReference();
      const shipped = sets.find((each) => each.name === name);
      expect([matcher, shipped === undefined]).toEqual([MATCHER_VERSION, set.synthetic]);
      if (shipped) expect(shipped.eer).toBeCloseTo(eer, 6);
      expect(validation.cllr).toBeLessThan(0.08);
    },
  );

  const weigh = (mark, print, options) =>
    compare(...[mark, print].map((path) => readPrint(readFileSync(dataPath(path)))), {
      characteristic: false,
      ...options,
    });

  it("finds no agreement in a card's ruled line", () => {
    expect(weigh("minex/13-08_1.png", "minex/31-08_2.png").log10Lr.value).toBeLessThan(0);
  });

  it.each([
    ["faults/prints/photo-with-ruler.jpg", "fvc2002/DB1_B/103_2.tif"],
    ["faults/prints/not-square-mark.tif", "faults/prints/not-square-print.png"],
  ])("gives %s strong support, with nothing said of its scale", (mark, print) => {
    const { conclusive, log10Lr } = weigh(mark, print);
    expect([conclusive, log10Lr.value > 3]).toEqual([true, true]);
  });

  it("does not take the edges of enlarged ridges for ridges, whatever is said of the resolution", () => {
    const large = resample(readPrint(readFileSync(dataPath("minex/03-05_1.png"))).print, 2.3);
    for (const dpi of [undefined, 500]) expect(extractMinutiae({ ...large, dpi }).dpi).toBeGreaterThan(950);
    expect(extractMinutiae(large, { dpi: 500 }).warnings[0].code).toBe("dpi-doubtful");
  });

  it.each(["fvc2000/DB3_B/103_1.png", "fvc2000/DB3_B/103_3.png", "minex/21-02_1.png"])(
    "reads %s, which is creased or faint",
    (path) => {
      expect(extractMinutiae(readPrint(readFileSync(dataPath(path))).print).minutiae.length).toBeGreaterThan(15);
    },
  );
});
