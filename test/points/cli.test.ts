import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { correlation } from "../../datasets/wieditz-print.js";
import { mean } from "../../src/core/summary.js";
import { encodePng } from "../../src/io/images/encode.js";
import { separatePoints } from "../../src/points/index.js";
import { syntheticFinger, syntheticImpression } from "../../src/ridges/index.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { codesOf, scatter, thesisExpected } from "./support.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const read = (name) => readFileSync(at(name), "utf8");
function file(name, content) {
  writeFileSync(at(name), content);
  return at(name);
}

const points = [...scatter(25, 1, 3), { x: 7, y: 7 }];
const table = file("points.csv", `x,y\n${points.map(({ x, y }) => `${x},${y}`).join("\n")}\n`);
const print = file("<b>print.png", encodePng(syntheticImpression(syntheticFinger({ pattern: "whorl" }))));
const radii = ["--hard-core", 0.02, "--radius", 0.1];
const pattern = ["separate", "--points", table, "--intensity", 30, "--window", "0,1,0,1", ...radii];

describe("separate --points", () => {
  it("gives the library's result, with priors of one's own", () => {
    const flags = ["--lambda-prior", "4,0.5", "--beta-prior", "3,2", "--gamma-prior", "2,3", "--draws", 3, "--seed", 5];
    const result = ridgestatJson(...pattern, ...flags, "--out", at("out.csv"));
    const priors = { lambda: { shape: 4, rate: 0.5 }, beta: { shape: 3, rate: 2 }, gamma: { a: 2, b: 3 } };
    const options = { hardCore: 0.02, radius: 0.1, priors, seed: 5 };
    const { lambda, gamma, pNecessary } = separatePoints(points, { x: [0, 1], y: [0, 1], trend: 30 }, options);
    expect(result).toMatchObject({
      lambda,
      gamma,
      minutiae: points.map((point, i) => ({ ...point, pNecessary: pNecessary[i] })),
    });
    expect(result.labelDraws.map((labels) => labels.at(-1))).toEqual([-1, -1, -1]);
    expect(read("out.csv")).toMatch(/^x,y,pNecessary\n.*\n7,7,\n$/s);
  });

  it.each([["exact"], ["miseal", "--sweeps", 300]])("saves joint draws of the posterior (%s)", (...method) => {
    const flags = ["--method", ...method, "--lambda-prior", "4,0.5", "--save-draws", at("draws.csv"), "--workers", 0];
    const { lambda, minutiae } = ridgestatJson(...pattern, ...flags);
    const [header, ...rows] = read("draws.csv")
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    expect([header.slice(0, 5), rows.length, rows[0].at(-1)]).toEqual([
      ["draw", "lambda", "beta", "gamma", "necessary1"],
      1000,
      "",
    ]);
    const lambdas = rows.map((row) => Number(row[1]));
    expect(Math.abs(mean(lambdas) - lambda.value)).toBeLessThan(0.15 * lambda.sd);
    expect(Math.abs(mean(rows.map((row) => Number(row[4]))) - minutiae[0].pNecessary)).toBeLessThan(0.06);
    // A draw with more random points has a higher lambda.
    expect(
      correlation(
        lambdas,
        rows.map((row) => row.slice(4).filter((label) => label === "0").length),
      ),
    ).toBeGreaterThan(0.4);
  });

  it("lists a point outside the window, and reports a fit that has no posterior", () => {
    const { stdout, stderr } = ridgestat(
      ...pattern,
      "--method",
      "mple",
      "--replicates",
      19,
      "--report",
      at("mple.html"),
    );
    expect(stdout).toMatch(/26 +7 +7 +not assessed +outside the window/);
    expect(stderr).toMatch(/1 of the 26 points lies outside/);
    expect(read("mple.html")).toMatch(/Map of the necessary intensity.*Pair correlation against distance/s);
    expect(read("mple.html")).not.toMatch(/posterior density|NaN[ ,"]/);
  });
});

describe("separate PRINT", () => {
  it("reports a print, and saves what --points needs to give the same result", () => {
    const outputs = ["--report", at("print.html"), "--save-intensity", at("mu.csv"), "--out", at("minutiae.csv")];
    const result = ridgestatJson("separate", print, ...outputs, "--against", print);
    expect(result.deletion.scores.necessary).toHaveLength(1000);
    const html = read("print.html");
    for (const part of [
      "Map of the necessary",
      "posterior density of gamma",
      "pointwise envelope",
      "deletion experiment",
    ])
      expect(html).toContain(part);
    expect(html).toContain("&lt;b&gt;print.png");
    expect(html).not.toContain("<b>");

    const inputs = ["--points", at("minutiae.csv"), "--intensity", at("mu.csv"), "--priors", "learned"];
    const again = ridgestatJson("separate", ...inputs, "--hard-core", result.hardCore, "--radius", result.radius);
    expect(again.diagnostics.trendIntegral).toBeCloseTo(result.diagnostics.trendIntegral, 4);
    for (const [i, { pNecessary }] of result.minutiae.entries())
      expect(Math.abs(again.minutiae[i].pNecessary - pNecessary)).toBeLessThan(0.01);
  });
});

it.each([
  [["separate"], /nothing to separate/],
  [["separate", print, "--points", table], /not both/],
  [["separate", file("listed.csv", "x,y,angle\n5,6,1\n")], /Give the image, and this file as --minutiae/],
  [["separate", "--points", table, "--intensity", 30], /needs --hard-core/],
  [["separate", "--points", table, "--intensity", 30, ...radii], /Give --window or --roi/],
  [[...pattern, "--sweeps", 500], /--sweeps has no effect on the method exact/],
  [[...pattern, "--beta-prior", "5"], /Expected the numbers shape,rate/],
])("refuses bad usage with exit code 2 (%#)", (args, message) => {
  const { status, stdout, stderr } = ridgestat(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

describe("priors", () => {
  it("learns from a folder, and separate takes the file at any resolution", () => {
    mkdirSync(at("prints"));
    const finger = syntheticFinger({ pattern: "whorl" });
    for (let seed = 1; seed <= 10; seed++)
      file(`prints/${seed}_1.png`, encodePng(syntheticImpression(finger, { seed })));
    const { priors, patterns } = ridgestatJson("priors", at("prints"), "--out", at("priors.json"));
    expect(patterns).toBe(10);
    const { lambda, beta } = ridgestatJson(
      ...pattern,
      "--priors",
      at("priors.json"),
      "--dpi",
      1000,
      "--effort",
      0.1,
    ).priors;
    expect([lambda.rate, beta]).toEqual([4 * priors.lambda.rate, priors.beta]);
  });
});

describeWithData("the thesis's files", () => {
  const thesis = (name) => dataPath("thesis-print", name);

  it("give the stated posterior", () => {
    const inputs = ["--points", thesis("points.csv"), "--intensity", thesis("intensity.csv")];
    const result = ridgestatJson(
      "separate",
      ...inputs,
      "--hard-core",
      10.63,
      "--radius",
      31.89,
      "--label-prior",
      "thesis",
    );
    const expected = thesisExpected().posterior.thesis;
    expect(Math.abs(result.lambda.value - expected.lambda.mean) / expected.lambda.sd).toBeLessThan(0.05);
    for (const [i, p] of expected.pNecessary.entries())
      expect(Math.abs(result.minutiae[i].pNecessary - p)).toBeLessThan(0.01);
  });

  it("give nearly that from the image, the marked minutiae and the region", () => {
    const inputs = ["--minutiae", thesis("minutiae.txt"), "--roi", thesis("roi.csv"), "--dpi", 500];
    const result = ridgestatJson("separate", thesis("print.png"), ...inputs, "--priors", "thesis");
    expect(result.minutiae).toHaveLength(39);
    const decided = result.priorShares.lambda > 0.5 ? ["prior-decides"] : [];
    expect(codesOf(result)).toEqual(["mask-polarity", "light-ridges", "outside-window", ...decided]);
    for (const [name, { mean, sd }] of Object.entries(thesisExpected().posterior.model).slice(0, 3))
      expect(Math.abs(result[name].value - mean)).toBeLessThan(sd);
  });
});
