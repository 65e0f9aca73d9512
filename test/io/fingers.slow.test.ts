import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readFingers } from "../../src/io/index.js";
import { matchTemplates } from "../../src/match/index.js";
import { extractMinutiae } from "../../src/ridges/index.js";
import { dataPath, describeWithData } from "../support/needs.js";

describeWithData("NIST's inked ten-print card", () => {
  it("has each finger of its slaps match the rolled print of that position best", () => {
    const { fingers } = readFingers(readFileSync(dataPath("formats/nist-itl/type14-tenprint.an2")));
    const [rolled, cut] = [fingers.slice(0, 10), fingers.filter(({ view }) => view > 14)].map((some) =>
      some
        .filter(({ position }) => position % 5 !== 1)
        .map(({ position, print }) => [position, extractMinutiae(print)]),
    );
    const best = cut.map(([, plain]) => {
      const scores = rolled.map(([, template]) => matchTemplates(plain, template).score);
      return rolled[scores.indexOf(Math.max(...scores))][0];
    });
    expect(cut).toHaveLength(8);
    expect(best).toEqual(cut.map(([position]) => position));
  });
});
