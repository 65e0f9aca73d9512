import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { VERSION } from "../src/core/version.js";

const SUBJECTS = ["ridges", "match", "points", "population", "scores", "search"];
const BASE = ["core", "bindings"];
const LIBRARY = [...BASE, ...SUBJECTS, "characteristic", "io", "evidence", "case", "report"];
const MAY_IMPORT = {
  core: [],
  bindings: ["core"],
  ...Object.fromEntries(SUBJECTS.map((subject) => [subject, BASE])),
  io: [...BASE, ...SUBJECTS],
  characteristic: [...BASE, "ridges", "points", "match"],
  evidence: [...BASE, ...SUBJECTS, "characteristic"],
  case: [...BASE, ...SUBJECTS, "io", "evidence"],
  report: [...BASE, ...SUBJECTS, "characteristic", "io", "evidence", "case"],
  "index.ts": LIBRARY,
  cli: LIBRARY,
  app: LIBRARY,
};

const layerOf = (path) => path.replace(/^src\//, "").split("/")[0];
const sources = ["src", "bindings"]
  .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name.replaceAll("\\", "/")}`))
  .filter((path) => path.endsWith(".ts"))
  .map((path) => {
    const text = readFileSync(path, "utf8");
    const imports = [...text.matchAll(/(?:from |(?<!typeof )import\(|^import )"([^"]+)"/gm)].map((match) => match[1]);
    return { path, text, imports, layer: layerOf(path) };
  });
const pathsWhere = (test) => sources.filter(test).map(({ path }) => path);

it("imports run one way", () => {
  const wrong = sources.flatMap(({ path, imports, layer }) =>
    imports
      .filter((target) => target.startsWith("."))
      .map((target) => layerOf(posix.join(posix.dirname(path), target)))
      .filter((target) => target !== layer && !MAY_IMPORT[layer].includes(target))
      .map((target) => `${path} imports ${target}`),
  );
  expect(sources.length).toBeGreaterThan(20);
  expect(wrong).toEqual([]);
});

it("no stage of a comparison calls a later one, but to take its words", () => {
  const stages = ["examine", "match", "weigh", "state"].map((stage) => `src/evidence/${stage}/`);
  const stageOf = (path) => stages.findIndex((folder) => path.startsWith(folder));
  const calls = sources
    .filter(({ path }) => stageOf(path) >= 0)
    .flatMap(({ path, imports }) => imports.map((target) => [path, posix.join(posix.dirname(path), target)]));
  const forward = calls.filter(([from, to]) => stageOf(to) > stageOf(from));
  expect(new Set(forward.map(([, to]) => to))).toEqual(new Set(["src/evidence/state/doubts.js"]));
});

it("only the command line imports Node's modules", () => {
  expect(
    pathsWhere(({ imports, layer }) => layer !== "cli" && imports.some((name) => name.startsWith("node:"))),
  ).toEqual([]);
});

it("only the bindings load a kernel or see a pointer", () => {
  const touchesWasm = /"#wasm\/|\bwithKernels\b|\.pointer\b/;
  expect(pathsWhere(({ text, layer }) => layer !== "bindings" && touchesWasm.test(text))).toEqual([]);
});

it("reports the version of the package", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

it("no imports run in a circle, even those of types", () => {
  const targetsOf = new Map(
    sources.map(({ path, imports }) => [
      path,
      imports
        .filter((target) => target.startsWith("."))
        .map((target) => posix.join(posix.dirname(path), target).replace(/\.js$/, ".ts")),
    ]),
  );
  const circles = [];
  const cleared = new Set();
  function follow(path, trail) {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(" > "));
    else if (!cleared.has(path)) {
      for (const target of targetsOf.get(path) ?? []) follow(target, [...trail, path]);
      cleared.add(path);
    }
  }
  for (const path of targetsOf.keys()) follow(path, []);
  expect(targetsOf.get("src/index.ts").filter((target) => targetsOf.has(target)).length).toBeGreaterThan(5);
  expect(circles).toEqual([]);
});
