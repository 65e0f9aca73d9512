// node scripts/run.mjs reproduce/population/learn.ts [flows]: writes the built-in priors, and if asked the typical flows.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { learnMinutiaePriors, type PriorsPrint } from "../../src/characteristic/priors.js";
import { patternOf } from "../../src/population/pattern.js";
import { patternClassOf } from "../prints/pattern-class.js";
import { type CoredPattern, learnFlows } from "./flows.js";
import { allFingers, analysesOf } from "./prints.js";

const PRIORS = "src/characteristic/learned-priors.json";
const FLOWS = "src/population/registration/typical-flows.json";

const patterns: CoredPattern[] = [];

/** Also fills `patterns`, so that each image is analysed once. */
function* prints(): Generator<PriorsPrint> {
  for (const finger of allFingers().filter(({ heldOut }) => !heldOut)) {
    for (const analysis of analysesOf(finger)) {
      patterns.push({ pattern: patternOf(analysis.template, true), core: patternClassOf(analysis).core });
      yield { print: analysis, finger: finger.name, name: finger.name };
    }
  }
}

const rounded = (_: string, value: unknown): unknown =>
  typeof value === "number" ? Number(value.toPrecision(3)) : value;
writeFileSync(PRIORS, JSON.stringify(learnMinutiaePriors(prints()), rounded));
// The flows of ridges do not depend on the extractor, and EM may end in a poorer optimum, so they are kept by default.
if (process.argv[2] === "flows") {
  const flows = learnFlows(patterns).map((flow) => Array.from(flow, (value) => Math.round(100 * value)));
  writeFileSync(FLOWS, JSON.stringify(flows));
}
execFileSync("npx", ["biome", "format", "--write", PRIORS, FLOWS]);
