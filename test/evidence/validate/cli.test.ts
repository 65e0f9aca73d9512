import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ridgestat } from "../../support/cli.js";
import { scratchFiles } from "./files.js";
import { peopleFrom } from "./people.js";

const { at, written, saved, manifest } = scratchFiles();
const fresh = manifest("new.csv", peopleFrom(1, 4));

it("validate prints its result and exits with 1 if it fails, and a file that cannot be read counts", () => {
  written("3-mark.json", "torn");
  const criteria = written("criteria.json", '{ "cllr": { "max": 0.001 }, "eer": { "max": 1 } }');
  const outputs = ["--report", at("report.html"), "--save-reference", at("validated.json"), "--json"];
  const { status, stdout } = ridgestat("validate", ...fresh, "--criteria", criteria, ...outputs);
  const result = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(result).toMatchObject({
    passed: false,
    criteria: [{ passed: false }, { passed: true }],
    pairs: { genuine: 8 },
  });
  expect(result.refused).toMatchObject([{ name: "3-mark.json" }]);
  expect(result.generalisation.map(({ name }) => name)).toEqual(["new", "optical"]);
  expect(readFileSync(at("report.html"), "utf8")).toContain(saved("validated.json").validated.sha256);
});

it("validate refuses an unknown criterion as bad input", () => {
  const { status, stderr } = ridgestat(
    "validate",
    ...fresh,
    "--criteria",
    written("typo.json", '{ "err": { "max": 0.1 } }'),
  );
  expect([status, stderr]).toMatchObject([2, expect.stringMatching(/typo.json: .*no criterion "err"/)]);
});
