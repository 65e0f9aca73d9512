import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { referenceWarnings } from "../../src/evidence/state/cautions.js";
import { defaultReference, populationOf } from "../../src/index.js";
import { leastMatches, parsePopulation, randomCorrespondence } from "../../src/population/index.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { codesOf, fixture, fixturePath, somePrints } from "./support.js";

const folder = scratchFolder();
const BRIEF = ["--chains", 2, "--max-sweeps", 128, "--workers", 0];

function writeTable(name, prints, nameOf = (i) => `print_${i}`) {
  const rows = prints.flatMap(({ points, angles }, i) => points.map((point, j) => [nameOf(i), ...point, angles[j]]));
  writeFileSync(join(folder, name), ["print,x,y,angle", ...rows].join("\n"));
  return join(folder, name);
}

function expectBadInput(args, message) {
  const { status, stderr } = ridgestat(...args);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
}

describe("population", () => {
  const out = join(folder, "population.json");

  it("fits a table, saves a file that prc reads, and writes a report", () => {
    const report = join(folder, "population.html");
    const draws = join(folder, "draws.csv");
    const numbers = () =>
      readFileSync(draws, "utf8")
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split(",").map(Number));
    const flags = [
      "--directions",
      "--chains",
      2,
      "--max-sweeps",
      384,
      "--out",
      out,
      "--report",
      report,
      "--save-draws",
      draws,
    ];
    const result = ridgestatJson("population", writeTable("points.csv", somePrints()), ...flags);
    expect(result).toMatchObject({ directions: true, converged: expect.any(Boolean), sample: { prints: 24 } });
    expect(result.groups.find(({ count }) => count === 2).probability).toBeGreaterThan(0.5);
    expect(readFileSync(report, "utf8")).toContain("Brooks and Giudici");
    const saved = parsePopulation(JSON.parse(readFileSync(out, "utf8")));
    const expected = randomCorrespondence(saved, { w: 4, m: 20, n: 20 }, { angleTolerance: Math.PI / 4 });
    expect(numbers().reduce((total, row) => total + row[3] * row[6], 0)).toBeCloseTo(saved.draws.length, 1);
    expect(
      ridgestatJson("prc", out, "--matches", 4, "--m", 20, "--n", 20, "--angle", 45, "--save-draws", draws),
    ).toEqual(expected);
    expect(numbers().reduce((total, row) => total + row[4], 0) / saved.draws.length).toBeCloseTo(
      expected.prc.value,
      12,
    );
  });

  it("counts each finger of a table once, unless told that all differ", () => {
    const table = writeTable("named.csv", somePrints(8), (i) => `${101 + (i >> 1)}_${i % 2}`);
    const groups = out.replace(/\.json$/, "-groups.csv");
    expect(ridgestatJson("population", table, "--out", out, "--save-groups", groups, ...BRIEF).sample.prints).toBe(4);
    expect(readFileSync(groups, "utf8")).toMatch(/^print,group,probability\n(print \d+_\d+,\d,[\d.]+\n){4}$/);
    expect(ridgestatJson("population", table, "--out", out, "--independent", ...BRIEF).sample.prints).toBe(8);
  });

  it("reads a folder of templates, leaves out an empty one, and says that the chains have not converged", () => {
    const prints = join(folder, "prints");
    mkdirSync(prints);
    for (const [i, { points }] of somePrints(8).entries()) {
      const rows = points.map(([x, y], j) => `${Math.round(x)} ${Math.round(y)} ${17 * j} 50`);
      writeFileSync(join(prints, i < 6 ? `${i >> 1}_${i % 2}.xyt` : `${"ab"[i % 2]}.xyt`), rows.join("\n"));
    }
    writeFileSync(join(prints, "9_1.xyt"), "");
    const { status, stdout, stderr } = ridgestat("population", prints, "--out", out, ...BRIEF);
    expect(status).toBe(0);
    expect(stdout).toMatch(/prints of 5 fingers.*had NOT converged/);
    expect(stderr).toMatch(/warning: Left out .*9_1.xyt/);
  });

  it("refuses too few prints and a missing input, and leaves no file", () => {
    const never = join(folder, "never.json");
    expectBadInput(["population", writeTable("two.csv", somePrints(2)), "--out", never], /2 fingers/);
    expectBadInput(["population", join(folder, "absent"), "--out", never], /absent: cannot be read/);
    expect(existsSync(never)).toBe(false);
  });

  describeWithData("on images", () => {
    it("extracts their minutiae", () => {
      const result = ridgestatJson("population", dataPath("fvc2002", "DB3_B"), "--out", out, ...BRIEF);
      expect(result).toMatchObject({ frame: "centroid", sample: { prints: 10 } });
      expect(result.sample.points.median).toBeGreaterThan(15);
    });
  });
});

describe("prc", () => {
  const file = fixturePath("version-1.json");
  const sizes = ["--m", 30, "--n", 35];

  it("uses the default reference's population, and says what that rests on", () => {
    const result = ridgestatJson("prc", "--matches", 12, ...sizes, "--r0", 10);
    const population = populationOf(defaultReference().correspondence);
    expect(result.prc).toEqual(randomCorrespondence(population, { w: 12, m: 30, n: 35 }, { tolerance: 10 }).prc);
    const limits = referenceWarnings(defaultReference()).map(({ code }) => code);
    expect(limits).not.toEqual([]);
    expect(codesOf(result)).toEqual(expect.arrayContaining(limits));
    expect(
      ridgestatJson("prc", "src/evidence/reference/default-reference.json", "--matches", 12, ...sizes, "--r0", 10),
    ).toEqual(result);
  });

  it("prints a table, labelled as for a fixed alignment", () => {
    const report = join(folder, "prc.html");
    const { stdout } = ridgestat("prc", file, "--matches", "5,7", "--m", 7, "--n", "7,10,15", "--report", report);
    expect(stdout.match(/^[57] +7 +\d+ /gm)).toHaveLength(6);
    expect(stdout).toContain("for a fixed alignment");
    expect(readFileSync(report, "utf8")).toContain("for a fixed alignment");
  });

  it("finds the least number of matches for a threshold", () => {
    const w = leastMatches(fixture("version-1.json"), { m: 30, n: 35 }, 0.001, { tolerance: 6 });
    expect(ridgestatJson("prc", file, ...sizes, "--r0", 6, "--threshold", 0.001)).toMatchObject({
      leastMatches: [{ w }],
      matches: { w },
    });
  });

  it("refuses w above m, a missing question and a file of another kind", () => {
    expectBadInput(["prc", file, "--matches", 31, ...sizes], /w is 31/);
    expectBadInput(["prc", file, ...sizes], /--matches.*--threshold/);
    expectBadInput(["prc", "package.json", "--matches", 3, ...sizes], /package.json: This is not a population/);
  });
});
