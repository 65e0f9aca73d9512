import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";

/** A small table, with R's results on it. */
export const peers = JSON.parse(readFileSync("test/fixtures/scores/peers.json", "utf8"));
export const peerTable = { scores: peers.scores, genuine: peers.genuine, covariates: { x: peers.x, g: peers.g } };

/** The fewest replicates allowed, for tests that do not look at an interval. */
export const QUICK = { replicates: 20 };

/** Each number within a relative tolerance, or an absolute one near 0. */
export function expectClose(actual, expected, tolerance = 1e-9) {
  const [ours, theirs] = [actual, expected].map((values) => (typeof values === "number" ? [values] : [...values]));
  expect(ours).toHaveLength(theirs.length);
  for (const [k, value] of theirs.entries()) {
    if (ours[k] === value) continue;
    const error = Math.abs(ours[k] - value) / Math.max(Math.abs(value), 1e-3);
    expect(error, `${ours[k]} against ${value}, at place ${k}`).toBeLessThan(tolerance);
  }
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export function expectError(work, code, message) {
  expect(work).toThrow(
    expect.objectContaining({ name: "RidgestatError", code, message: expect.stringMatching(message) }),
  );
}

export function expectNoNaN(result) {
  JSON.stringify(result, (key, value) => {
    if (Number.isNaN(value)) throw new Error(`${key} is NaN.`);
    return value;
  });
}

const tiedList = fc.array(fc.integer({ min: -4, max: 6 }), { minLength: 2, maxLength: 30 });

/** Short lists of scores with many ties. */
export const tiedLists = fc.record({ genuine: tiedList, impostor: tiedList });

export const share = (values, test) => values.filter(test).length / values.length;
