// Records what a release offers, and files that it saved: node scripts/run.mjs test/promises/record.ts DIST FOLDER
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { impression } from "../support/prints.js";
import { COMMAND_LINES, exportsOf, flagsOf, jsonFieldsOf, run, scoreRows, writeInputs } from "./surface.js";
import { useOf } from "./uses.js";

const [dist, folder] = process.argv.slice(2).map((path) => resolve(path));
const [scratch, saved] = [mkdtempSync(join(tmpdir(), "ridgestat-")), join(folder, "saved")];
const byKey = async (keys, value) =>
  Object.fromEntries(await Promise.all(keys.map(async (key) => [key, await value(key)])));

const subpaths = readdirSync(dist).flatMap((file) => /^(?!cli)(\w+)\.js$/.exec(file)?.[1] ?? []);
const library = Object.assign(
  {},
  ...Object.values(await byKey(subpaths, (name) => import(pathToFileURL(join(dist, `${name}.js`)).href))),
);
const commands = run(dist, "--help").match(/(?<=^ {2})(?!help)[a-z]+/gm);
writeInputs(scratch);
const promises = {
  exports: await byKey(subpaths, (subpath) => exportsOf(dist, subpath)),
  flags: await byKey(commands, (command) => flagsOf(dist, command)),
  fields: await byKey(COMMAND_LINES, (line) => jsonFieldsOf(dist, line, scratch)),
};

mkdirSync(saved, { recursive: true });
for (const file of ["template.json", "reference.json", "population.json", "prints.gallery"])
  copyFileSync(join(scratch, file), join(saved, file));
const fit = (flags, file) => run(dist, `lr scores.csv --replicates 100 ${flags} --out ${join(saved, file)}`, scratch);
for (const method of ["logistic", "normal", "kde", "isotonic", "spline"])
  fit(`--method ${method}`, `lr-${method}.json`);
for (const method of ["normal", "kde"]) fit(`--covariate size --method ${method}`, `covariate-lr-${method}.json`);
fit("--covariate size", "covariate-lr-local.json");
const column = (name) => scoreRows().map((row) => row[name]);
const table = { scores: column("score"), genuine: column("genuine"), covariates: { size: column("size") } };
for (const method of ["wls", "cqr", "local"])
  writeFileSync(join(saved, `roc-${method}.json`), JSON.stringify(library.fitRocModel(table, { method })));
for (const [kind, marks] of Object.entries({ search: "prints/101_1.json", searches: "marks" })) {
  for (const index of [1, 2]) {
    const found = run(dist, `search ${marks} prints.gallery --top 3 --shard ${index}/2 --json`, scratch);
    writeFileSync(join(saved, `${kind}-${index}.json`), found);
  }
}
mkdirSync(join(scratch, "images"));
for (let finger = 1; finger <= 12; finger++)
  writeFileSync(join(scratch, "images", `${100 + finger}_1.png`), library.encodePng(impression(finger, 1)));
run(dist, `priors images --out ${join(saved, "priors.json")}`, scratch);
const exhibit = (name, analysis) => ({ name, bytes: readFileSync(join(scratch, "prints", name)), analysis });
const added = [{ x: 40, y: 50, angle: 1, type: "ending", quality: 0 }];
const held = {
  details: { number: "26/417", notes: "First line.\n\nSecond line." },
  mark: exhibit("101_1.json", { dpi: 500, edits: { added, removed: [], cleared: [] } }),
  print: { ...exhibit("101_2.json"), search: { gallery: "prints.gallery", size: 18, rank: 1, chance: 0.01 } },
  steps: [{ time: "2026-03-01T09:30:00.000Z", side: "mark", kind: "fix", text: "Fixed the analysis." }],
  verbalScale: [{ from: 10, words: "some support" }],
};
writeFileSync(join(saved, "case.json"), library.writeCase(held, { result: library.compareCase(held) }));
const results = await byKey(readdirSync(saved).filter(useOf), (file) =>
  useOf(file)(library, JSON.parse(readFileSync(join(saved, file), "utf8"))),
);
writeFileSync(join(folder, "promises.json"), `${JSON.stringify({ ...promises, results }, null, 1)}\n`);
rmSync(scratch, { recursive: true });
