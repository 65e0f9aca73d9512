// The benchmark's ratios to plain TypeScript mean something only if both sides do the same job.
import { expect, it } from "vitest";
import { conditionalInput, PRINT_MODEL, printWindow, uniformPoints } from "../../bench/points/kernel-inputs.js";
import { plainChain } from "../../bench/points/plain-chain.js";
import { plainConditional } from "../../bench/points/plain-conditional.js";
import { plainGraph } from "../../bench/points/plain-graph.js";
import { findGraph } from "../../bindings/points/graph.js";
import { withPoints } from "../../bindings/points/scope.js";
import { openTrellis } from "../../bindings/points/trellis.js";
import { simulateStrauss } from "../../src/points/index.js";
import { times, zScore } from "./support.js";

it("the plain graph is the kernel's", () => {
  const points = uniformPoints(500);
  expect(plainGraph(points, 1)).toEqual(findGraph(points, 1));
});

it("the plain conditional intensity is the kernel's", () => {
  const { trellis, weights, groups, settings } = conditionalInput(1);
  const flat = (results) => results.flatMap(({ factors, pRandom }) => [...factors, ...pRandom]);
  const plain = flat(plainConditional(trellis, weights, groups)(settings));
  const kernel = flat(withPoints((scope) => openTrellis(scope, trellis, weights).conditional(groups)(settings)));
  expect(plain.length).toBeGreaterThan(10_000);
  expect(plain.filter((value, i) => !(Math.abs(value - kernel[i]) < 1e-12))).toEqual([]);
});

it("the plain chain has the kernel's mean count", () => {
  const plain = times(300, (seed) => plainChain(300, 400, PRINT_MODEL, 2000, seed).length);
  const kernel = times(300, (seed) => simulateStrauss(printWindow(1), PRINT_MODEL, { steps: 2000, seed }).length);
  expect(zScore(plain, kernel)).toBeLessThan(3.5);
});
