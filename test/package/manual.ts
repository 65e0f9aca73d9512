import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { createRandom, randomNormal } from "../../src/core/random.js";
import { node } from "./project.js";

const snippetsOf = (path) => [...readFileSync(path, "utf8").matchAll(/^```js\n(.*?)^```$/gms)].map((match) => match[1]);
const PAGES = ["comparing", "references", "point-patterns", "populations", "embedding"];

function scoreTable() {
  const random = createRandom(1);
  const rows = ["probe,gallery,genuine,score,minutiae"];
  for (let first = 0; first < 60; first++) {
    for (let second = 0; second < first; second++) {
      const [probe, gallery] = [first, second].map((print) => `${100 + Math.floor(print / 3)}_${print % 3}`);
      const genuine = Number(probe.slice(0, 3) === gallery.slice(0, 3));
      const minutiae = 20 + ((7 * first + 13 * second) % 30);
      rows.push([probe, gallery, genuine, 15 + (genuine * minutiae) / 2 + 6 * randomNormal(random), minutiae].join());
    }
  }
  return rows.join("\n");
}

export function describeManual(project) {
  const expectToRun = async (program) => {
    writeFileSync(join(project.folder, "snippet.mjs"), program);
    expect(await node(project.folder, "snippet.mjs"), program).not.toMatch(/\b(undefined|NaN)\b/);
  };

  describe("the manual", () => {
    beforeAll(() => writeFileSync(join(project.folder, "scores.csv"), scoreTable()));

    it.each(["README.md", ...PAGES.map((page) => `docs/${page}.md`)])("runs every snippet of %s", async (path) => {
      const snippets = snippetsOf(path);
      expect(snippets.length).toBeGreaterThan(0);
      for (const snippet of snippets) await expectToRun(snippet);
    });

    it("runs the snippets of docs/scores.md, each of which goes on from the last", async () => {
      const snippets = snippetsOf("docs/scores.md");
      expect(snippets.length).toBeGreaterThan(1);
      await expectToRun(snippets.join("\n"));
    });
  });
}
