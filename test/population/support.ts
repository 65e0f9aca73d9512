import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { simulatePrints } from "../../src/population/index.js";

export const fixturePath = (name) => `test/fixtures/population/${name}`;
export const fixture = (name) => JSON.parse(readFileSync(fixturePath(name), "utf8"));

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export function expectRefusal(call, code, message) {
  expect(call).toThrow(
    expect.objectContaining({ name: "RidgestatError", code, message: expect.stringMatching(message) }),
  );
}

/** Two groups that any fit should tell apart. */
export const TWO_GROUPS = [
  {
    weight: 0.6,
    components: [
      { weight: 0.5, mean: [150, 150], sd: [30, 45], direction: 0.5, kappa: 6 },
      { weight: 0.5, mean: [320, 330], sd: [50, 35], direction: 3, kappa: 2 },
    ],
  },
  { weight: 0.4, components: [{ weight: 1, mean: [280, 170], sd: [60, 50], direction: 5, kappa: 4 }] },
];

export const withoutDirections = (groups) =>
  groups.map((group) => ({
    ...group,
    components: group.components.map(({ weight, mean, sd }) => ({ weight, mean, sd })),
  }));

export const somePrints = (prints = 24, points = 20) => simulatePrints(TWO_GROUPS, { prints, points });

/** The shortest run there is, for tests that are not about the posterior. */
export const BRIEF = { chains: 2, maxSweeps: 128 };
