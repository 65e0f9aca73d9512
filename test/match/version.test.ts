// A reference is only right for the scores that it was fitted on, and knows them by the matcher's version.
import { expect, it } from "vitest";
import { DEGRADATIONS } from "../../datasets/degrade.js";
import { createRandom } from "../../src/core/random.js";
import { compare, defaultReference } from "../../src/index.js";
import { MATCHER_VERSION } from "../../src/match/index.js";
import { impression } from "../support/prints.js";

// If this test fails, scores have changed. Give MATCHER_VERSION a new name, add its row, and run
// `npm run train -- reference`. Never edit the row of a version that was released.
const SCORES = {
  "ridges-1": [298.636, 101.365, 313.479, 128.364, 63.017, 24.778, -7.338, -9.446, -6.95, -4.739],
};

it("gives the scores that its version gave, with ridges and without", () => {
  const print = impression(1, 2);
  const spoiled = ["wet", "distorted", "partial"].map((kind) => DEGRADATIONS[kind](impression(1, 1), createRandom(1)));
  const scores = [...spoiled, impression(2, 1), impression(3, 1)].flatMap((mark) => {
    const { score, ridges } = compare(mark, print, { dpi: 500, characteristic: false });
    return [score, ridges.minutiaScore];
  });
  expect(scores).toEqual(SCORES[MATCHER_VERSION].map((score) => expect.closeTo(score, 2)));
  expect(defaultReference().matcher).toBe(MATCHER_VERSION);
});
