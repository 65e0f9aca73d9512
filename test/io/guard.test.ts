import { spawnSync } from "node:child_process";
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { describe, expect, it } from "vitest";
import { adviseFor, followable } from "../../src/cli/advice.js";
import { contentKind } from "../../src/cli/content-kind.js";
import { readInput, writeOutput } from "../../src/cli/files.js";
import { encodePng, writeTemplate } from "../../src/io/index.js";
import { scratchFolder } from "../support/cli.js";
import { describeIf } from "../support/needs.js";
import { randomTemplate } from "../support/prints.js";
import { fixture, picture } from "./pictures.js";
import { expectRefusal, utf8 } from "./support.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const FILES = {
  "a.json": writeTemplate(randomTemplate(1)),
  "b.json": writeTemplate(randomTemplate(2)),
  "other.png": encodePng(picture("grey")),
  "shard-1.csv": utf8("score,genuine\n1,0\n2,0\n3,1\n4,1\n"),
  "shard-2.csv": utf8("score,genuine\n1,0\n3,0\n2,1\n5,1\n"),
  "notes.txt": utf8("Seen on Monday.\n"),
  "totals.csv": utf8("x,y,angle\n1,2,90\nTotal,2,90\n"),
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(at(name), content);
symlinkSync("a.json", at("soft.json"));
linkSync(at("a.json"), at("hard.json"));
mkdirSync(at("empty"));

const shell = (line) =>
  spawnSync("bash", ["-c", line.replace("ridgestat", `"${process.execPath}" "${resolve("dist/cli.js")}"`)], {
    cwd: folder,
    encoding: "utf8",
  });

it.each([
  ["compare a.json b.json --report b.json", /replace an input/],
  ["extract a.json#1 --out soft.json", /replace an input/],
  ["extract - --out hard.json < a.json", /standard input/],
  ["roc --report shard-1.csv shard-2.csv", /it is a table, and a report would/],
  ["extract a.json --out other.png", /it is an image, and a template would/],
  ["score empty --out notes.txt", /it is a text file/],
  ["reference empty --out a.json", /it is a template, and a reference would/],
  ["extract a.json --out new --report ./new", /writes the same file/],
  ["compare a.json b.json --report report.PDF", /Save as PDF/],
  ["compare a.json b.json --report a.json/report.html", /a file stands where a folder/],
])("refuses %s before any work, and changes nothing", (line, why) => {
  const before = readdirSync(folder);
  expect(shell(`ridgestat ${line}`)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(why) });
  expect(readdirSync(folder)).toEqual(before);
  for (const [name, content] of Object.entries(FILES)) expect(new Uint8Array(readFileSync(at(name)))).toEqual(content);
});

it("replaces an earlier output of the same kind, and writes the report though the pipe is closed", () => {
  writeFileSync(at("report.html"), "<!doctype html>old");
  writeFileSync(at("out.dat"), writeTemplate(randomTemplate(3), "iso"));
  shell("ridgestat extract a.json --json --out out.dat --report report.html 2>&1 | true");
  expect(readFileSync(at("out.dat"))).toEqual(readFileSync(at("a.json")));
  expect(readFileSync(at("report.html"), "utf8")).toContain("</html>");
});

it("checks again as it writes, for files that the command line does not name", () => {
  expectRefusal(() => writeOutput(at("other.png"), FILES["a.json"]), "invalid-option", /an image/);
  readInput(at("b.json"));
  expectRefusal(() => writeOutput(at("b.json"), FILES["a.json"]), "invalid-option", /an input/);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

it("tells each kind of file that a command writes", () => {
  for (const format of ["json", "xyt", "xyt-m1", "iso", "ansi", "csv"])
    expect(contentKind(writeTemplate({ ...randomTemplate(1), dpi: 1000 }, format), "t")).toBe("template");
  const saved = (name) => contentKind(readFileSync(`test/fixtures/release-0.1.0/saved/${name}.json`), "t");
  expect(["reference", "population", "lr-kde", "covariate-lr-kde"].map(saved)).toEqual([
    "reference",
    "population",
    "model",
    "model",
  ]);
  expect(contentKind(fixture("scores.xlsx"), "scores.csv")).toBe("binary file");
});

describe("advice", () => {
  it("names no flag that the command lacks", () => {
    expect(shell("ridgestat extract totals.csv").stderr).toMatch(/row 3 holds totals\. Remove it\.\n$/);
  });

  it("keeps the fault, the user's own text, and the flags that the command has", () => {
    const own = new Command("own").option("--dpi <n>");
    adviseFor(own, () => [own, new Command("other").option("--sheet <n>")]);
    expect(followable('Read "A", and not "B". Choose with --sheet. Pass --dpi.')).toBe(
      'Read "A", and not "B". Pass --dpi.',
    );
    for (const message of [
      'It is bad. It says "--sheet".',
      "It is bad. Run ridgestat other --sheet 2.",
      "It is bad. See a--sheet.",
    ])
      expect(followable(message)).toBe(message);
    adviseFor(new Command(), () => []);
  });

  it("names, in all the source, only flags that some command has", () => {
    const texts = readdirSync("src", { recursive: true })
      .filter((name) => name.endsWith(".ts") && !name.startsWith("app"))
      .map((name) => readFileSync(join("src", name), "utf8"));
    const found = (pattern) => texts.flatMap((text) => Array.from(text.matchAll(pattern), (match) => match[1]));
    const defined = new Set(found(/["`](--[a-z\d-]+)(?: [<[].*?)?["`]/g));
    for (const name of found(/`--\$\{side\}(-[a-z]+)/g)) defined.add(`--mark${name}`).add(`--print${name}`);
    const advised = found(/\b(?:[Pp]ass|[Gg]ive|[Uu]se|with|[Aa]dd|or|and) (--[a-z][a-z\d-]*)/g);
    expect(advised.length).toBeGreaterThan(30);
    expect(advised.filter((flag) => !defined.has(flag) && flag !== "--help")).toEqual([]);
  });
});

describeIf(existsSync("/proc/self/limits"), "Linux")("under a limit of 8 GB on virtual memory", () => {
  it("a command works, and keeps its exit code", () => {
    const limited = shell("ulimit -v 8000000; ridgestat compare a.json b.json --workers 2 --json");
    expect(JSON.parse(limited.stdout)).toEqual(JSON.parse(shell("ridgestat compare a.json b.json --json").stdout));
    expect(shell("ulimit -v 8000000; ridgestat extract absent").status).toBe(2);
  });

  it("the library names the remedy", () => {
    const program = `import(${JSON.stringify(resolve("dist/index.js"))}).then((r) => r.compare(require("./a.json"), require("./b.json"))).catch((e) => console.log(e.code, e.message))`;
    writeFileSync(at("program.cjs"), program);
    expect(shell(`ulimit -v 8000000; "${process.execPath}" program.cjs`).stdout).toMatch(
      /^unsupported .*--disable-wasm-trap-handler/,
    );
  });
});
