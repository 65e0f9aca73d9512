// The worked example: a reference from the tuning people, validated on the held-out ones with the built command line.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { dataPath } from "../../datasets/data.js";
import { splitSets } from "../../datasets/prints.js";
import { summaryText } from "../../src/cli/terminal.js";
import { criteriaTable, dataSentence, figureTables, verdictSentence } from "../../src/evidence/validate/tables.js";
import type { ValidationResult } from "../../src/index.js";
import { validationReport } from "../../src/report/index.js";

const FOLDER = "build/validation";
const EXAMPLE = resolve("examples/validation");

function writeManifest(name: string, heldOut: boolean): void {
  const rows = splitSets(heldOut)
    .filter(({ synthetic }) => !synthetic)
    .flatMap(({ name: set, folder, dpi, prints }) => {
      const files = readdirSync(dataPath(folder));
      return prints.map(({ name, finger, subject }) => {
        const file = files.find((one) => one.startsWith(`${name}.`));
        // Each set numbers its own people.
        return [`data/${folder}/${file}`, `${set} ${subject}`, finger, set, dpi].join();
      });
    });
  writeFileSync(`${FOLDER}/${name}`, ["file,subject,finger,set,dpi", ...rows, ""].join("\n"));
}

function ridgestat(...args: string[]): string {
  const { status, stdout } = spawnSync(process.execPath, [resolve("dist/cli.js"), ...args], {
    ...{ cwd: FOLDER, encoding: "utf8", maxBuffer: 2 ** 28 },
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (status !== 0 && !(status === 1 && args[0] === "validate")) throw new Error(`${args[0]} exited with ${status}.`);
  return stdout;
}

export function run(): string {
  mkdirSync(FOLDER, { recursive: true });
  if (!existsSync(`${FOLDER}/data`)) symlinkSync(dataPath(), `${FOLDER}/data`);
  writeManifest("tuning.csv", false);
  writeManifest("held-out.csv", true);
  const built = ridgestat("reference", "--manifest", "tuning.csv", "--name", "tuning people", "--out", "lab.json");
  const flags = ["--manifest", "held-out.csv", "--reference", "lab.json", "--criteria", `${EXAMPLE}/criteria.json`];
  flags.push("--stranger-pairs", "5000");
  const outputs = ["--report", "validation.html", "--save-reference", "lab-validated.json", "--json"];
  writeFileSync(`${FOLDER}/validation.json`, ridgestat("validate", ...flags, ...outputs));
  const result: ValidationResult = JSON.parse(readFileSync(`${FOLDER}/validation.json`, "utf8"));
  // The public prints may not be passed on, so the report that ships has no pictures of them.
  writeFileSync(`${EXAMPLE}/report.html`, validationReport(result));
  const panels = [criteriaTable(result), ...figureTables(result)];
  return `${built}\n${summaryText({ sentences: [verdictSentence(result), ...result.reasons, dataSentence(result)], panels })}`;
}
