import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readSystems } from "../../src/io/index.js";
import { fuse } from "../../src/scores/index.js";
import { dataPath, describeWithData } from "../support/needs.js";
import { QUICK } from "./support.js";

describeWithData("the face and the finger of BSSR1", () => {
  it("fuse better than their summed z-scores, and than either alone", () => {
    const files = ["bssr1-face-C.csv", "bssr1-finger-left.csv"].map((name) => ({
      name,
      content: readFileSync(dataPath("scores", name)),
    }));
    const { table, systems } = readSystems(files);
    const result = fuse(table, systems, QUICK);
    expect(result.eer.value).toBeLessThan(0.024);
    for (const system of result.systems) expect(result.cllr).toBeLessThan(system.cllr.lower);
  });
});
