// Fusion, replicates and plots on the command line.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { twoSystemScores } from "../../datasets/simulated-scores.js";
import { createRandom } from "../../src/core/random.js";
import { variance } from "../../src/core/summary.js";
import { plotsOf } from "../../src/report/plots.js";
import { applyFusion } from "../../src/scores/index.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";

const folder = scratchFolder();
const path = (name) => join(folder, name);
const { table, columns } = twoSystemScores(createRandom(1), { fingers: 24, separations: [2, 2], correlation: 0 });
const names = Array.from(
  table.genuine,
  (_, i) => `${table.fingers.probe[i]}_1,${table.fingers.gallery[i]}_${2 + (i % 23)}`,
);
function write(name, header, rowOf) {
  writeFileSync(path(name), [`probe,gallery,${header}`, ...names.map((pair, i) => `${pair},${rowOf(i)}`)].join("\n"));
  return path(name);
}
const csvOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(","));

it("fuses files or columns alike, and saves the model, the replicates and the plots", () => {
  const files = ["face", "finger"].map((name, k) => write(`${name}.csv`, "score", (i) => columns[k][i]));
  const outputs = ["--out", path("m.json"), "--save-replicates", path("r.csv"), "--save-plots", path("plots")];
  const result = ridgestatJson("lr", ...files, "--fuse", "--replicates", 30, ...outputs);
  const wide = write("wide.csv", "face,finger", (i) => `${columns[0][i]},${columns[1][i]}`);
  const named = [wide, "--score", "face", "--score", "finger"];
  expect(ridgestatJson("roc", ...named, "--fuse", "--replicates", 30).cllr).toBeCloseTo(result.cllr, 6);
  expect(ridgestat("roc", ...named)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/more than once.*--fuse/),
  });

  const [header, ...rows] = csvOf(readFileSync(path("r.csv"), "utf8"));
  const costs = rows.map((row) => Number(row[header.indexOf("face alone: cllr")]));
  expect([costs.length, Math.sqrt(variance(costs))]).toEqual([30, result.systems[0].cllr.sd]);
  expect(readdirSync(path("plots"))).toEqual(expect.arrayContaining(["roc-curve.svg", "tippett-plot.svg"]));
  expect(readFileSync(path("plots/det-curve.svg"), "utf8")).toMatch(/^<svg xmlns=.*finger.*<\/svg>\n$/s);

  // The files come in the other order, and are known by their names.
  const weighed = csvOf(ridgestat("lr", ...files.toReversed(), "--model", path("m.json")).stdout);
  const expected = applyFusion(result.model, { face: columns[0], finger: columns[1] }).log10Lrs;
  expect(weighed[0]).toEqual(["probe", "gallery", "finger", "face", "log10Lr", "atBound"]);
  expect(weighed.slice(1).map((row) => Number(row[4]))).toEqual(
    weighed.slice(1).map((row) => expected[names.indexOf(`${row[0]},${row[1]}`)]),
  );
  const ofTable = ridgestatJson("lr", wide, "--model", path("m.json")).at;
  expect(ofTable.map(({ log10Lr }) => log10Lr.value)).toEqual([...expected]);
});

it("names each drawing of a report safely, and never twice", () => {
  const svg = (label) => `<svg xmlns="x" aria-label="${label}"><svg></svg></svg>`;
  const plots = plotsOf(
    `<p>&lt;svg</p>${["The ROC: a", "ROC, b", "../../x &amp; y", "指"].map(svg).join("")}<svg></svg>`,
  );
  expect(plots.map(({ name }) => name)).toEqual(["roc.svg", "roc-2.svg", "x-y.svg", "plot.svg"]);
  expect(plots[0].svg).toBe(svg("The ROC: a"));
});
