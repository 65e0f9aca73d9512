// What a build offers to programs: its exports, its flags, and the fields of its commands' JSON.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createRandom } from "../../src/core/random.js";
import { randomTemplate, retake } from "../support/prints.js";

/** What a declaration file exports, types among them, each name with the text that declares it. */
export function declarationsOf(path) {
  const declared = new Map();
  for (const statement of readFileSync(path, "utf8").split(/^(?=export |import |declare |interface |type |\/\*\*)/m)) {
    const own = /^export (?:declare )?(?:function|const|class|interface|type) (\w+)/.exec(statement)?.[1];
    const [, list, from] = /^export (?:type )?(?:\{([^}]*)\}|\*)(?: from "(.*)\.js")?/.exec(statement) ?? [];
    const other = from ? declarationsOf(join(dirname(path), `${from}.d.ts`)) : new Map();
    if (own) declared.set(own, statement);
    for (const name of list?.match(/\w+(?=\s*(,|$))/g) ?? other.keys()) declared.set(name, other.get(name) ?? "");
  }
  return declared;
}

/** As in "function compare" and "declared Comparison". The subpath of the package's root is "index". */
export async function exportsOf(dist, subpath) {
  const values = await import(pathToFileURL(resolve(dist, `${subpath}.js`)).href);
  const declarations = join(dist, "types/src", subpath === "index" ? "" : subpath, "index.d.ts");
  return [
    ...Object.entries(values).map(([name, value]) => `${typeof value} ${name}`),
    ...Array.from(declarationsOf(declarations).keys(), (name) => `declared ${name}`),
  ].sort();
}

/** The standard output of a command line that must succeed. */
export function run(dist, line, cwd) {
  return execFileSync(process.execPath, [resolve(dist, "cli.js"), ...line.split(" ")], {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 2 ** 28,
  });
}

/** As in "--json", "--seed <>" for one that takes a value, and "--xyt m1" for each choice. */
export function flagsOf(dist, command) {
  const entries = run(dist, `${command} --help`).split(/\n(?= {2}-)/);
  return entries.slice(1).flatMap((entry) => {
    const [, flag, value] = /^ {2}(?:-\w, )?(--[\w-]+)( [<[])?/.exec(entry);
    const choices = /\(choices:\s+((?:"[^"]*",?\s*)+)/.exec(entry)?.[1].match(/[^",\s]+/g) ?? [];
    return [value ? `${flag} <>` : flag, ...choices.map((choice) => `${flag} ${choice}`)];
  });
}

/** As in "pairs[].score: number". A null has no type, and which warnings arise is no part of the promise. */
export function fieldsOf(value, path = "") {
  if (value === null) return [];
  if (Array.isArray(value)) {
    const items = path.endsWith("warnings") ? [] : value.flatMap((item) => fieldsOf(item, `${path}[]`));
    return [`${path}: list`, ...new Set(items)];
  }
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, path ? `${path}.${key}` : key));
}

/** Scores of all pairs of 10 fingers of 3 prints, with a second system's scores and two covariates. */
export function scoreRows() {
  const random = createRandom(5);
  const noise = () => random() + random() + random();
  const name = (print) => `${101 + Math.floor(print / 3)}_${1 + (print % 3)}`;
  return Array.from({ length: 30 }).flatMap((_, a) =>
    Array.from({ length: a }, (_, b) => {
      const [genuine, size] = [Number(Math.floor(a / 3) === Math.floor(b / 3)), 20 + Math.floor(20 * random())];
      const [score, second] = [size / 25, 0.8].map((gap) => Number((5 + noise() + genuine * gap).toFixed(3)));
      return { probe: name(a), gallery: name(b), genuine, score, second, size };
    }),
  );
}

/** Writes the inputs of `COMMAND_LINES`, but for those that its earlier lines write. */
export function writeInputs(folder) {
  mkdirSync(join(folder, "prints"));
  for (let i = 0; i < 18; i++) {
    const template = retake(randomTemplate(Math.floor(i / 3), 24), i);
    writeFileSync(join(folder, "prints", `${101 + Math.floor(i / 3)}_${1 + (i % 3)}.json`), JSON.stringify(template));
  }
  mkdirSync(join(folder, "marks"));
  for (const finger of [0, 1]) {
    const mark = retake(randomTemplate(finger, 24), 100 + finger);
    writeFileSync(join(folder, "marks", `${101 + finger}_9.json`), JSON.stringify(mark));
  }
  const writeTable = (name, rows) =>
    writeFileSync(join(folder, name), [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n"));
  writeTable("scores.csv", scoreRows());
  writeTable(
    "points.csv",
    randomTemplate(1, 16).minutiae.map(({ x, y }) => ({ x, y })),
  );
}

/** A run of each command in each of its main forms, in an order in which they can run in one folder. */
export const COMMAND_LINES = [
  "demo --out demo",
  "compare prints/101_1.json prints/101_2.json",
  "extract demo/mark.png --out template.json",
  "score prints --weigh",
  "reference prints --out reference.json",
  "separate demo/mark.png --draws 2 --effort 0.2",
  "separate --points points.csv --intensity 0.0003 --window 0,200,0,200 --hard-core 5 --radius 15 --effort 0.2",
  "population prints --directions --chains 2 --min-sweeps 64 --max-sweeps 64 --out population.json",
  "prc population.json --matches 12 --m 24 --n 24 --threshold 0.01",
  "prc population.json --matches 8,12 --m 24 --n 24",
  "roc scores.csv --replicates 100 --max-fmr 0.1 --versus second",
  "roc scores.csv --replicates 100 --covariate size --at size=30",
  "lr scores.csv --replicates 100 --at 7",
  "lr scores.csv --replicates 100 --covariate size --at 7 --at size=30",
  "lr scores.csv --score score --validate lr",
  "app --out site",
  "compare demo/mark.png demo/print.png --mark-roi 20,20,260,300",
  "compare prints/101_1.json prints/102_2.json --reference reference.json",
  "reference --show reference.json",
  "enrol prints --out prints.gallery",
  "search prints/101_1.json prints.gallery --top 3",
  "search marks prints.gallery --top 2",
  "search prints/101_1.json prints.gallery --top 3 --shard 1/2",
  "roc scores.csv --replicates 100 --identification --threshold 7 --fnmr 0.1",
  "lr scores.csv --replicates 100 --method spline --out model.json",
  "lr scores.csv --model model.json",
];

/** The fields of what a command line prints with --json. */
export const jsonFieldsOf = (dist, line, cwd) => fieldsOf(JSON.parse(run(dist, `${line} --json --workers 0`, cwd)));
