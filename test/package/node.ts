import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { memoryOverComparisons } from "../../bench/package/apart.js";
import { startApp } from "../../bench/package/browser.js";
import { node } from "./project.js";

export function describeNode(project) {
  describe("in Node", () => {
    it("gives by import the command's result, on the calling thread and on workers", () => {
      const { result, workers } = project.inNode;
      const { score, log10Lr, prc, pairs } = project.demo;
      expect(log10Lr.value).toBeGreaterThan(1);
      expect(result.comparison).toMatchObject({ score, log10Lr, prc, pairs });
      expect(result.onWorkers).toEqual(result.comparison);
      expect(result.refusal).toEqual({ isOurs: true, code: "too-few-minutiae" });
      expect(workers).toBeGreaterThanOrEqual(2);
    });

    it("gives the same by require", async () => {
      expect(JSON.parse(await node(project.folder, "require.cjs"))).toEqual(project.inNode);
    });

    it("gives the same from a minified CommonJS bundle", async () => {
      const [entry, outfile] = ["require.cjs", "node-bundle.cjs"].map((name) => join(project.folder, name));
      await build({ entryPoints: [entry], outfile, bundle: true, minify: true, platform: "node" });
      expect(JSON.parse(await node(project.folder, outfile))).toEqual(project.inNode);
    });

    it("holds no more memory after 10,000 comparisons than after 2,000", () => {
      const held = memoryOverComparisons(1, project.folder);
      // A leak of 130 bytes a comparison would show.
      expect(held[9] - held[1]).toBeLessThan(1);
    });

    it("serves the web page", async () => {
      const app = await startApp(join(project.folder, "node_modules/.bin/ridgestat"));
      const script = await fetch(`${app.url}app.js`)
        .then((response) => response.text())
        .finally(app.stop);
      expect(script).toContain("Try an example");
    });

    it("runs the example script", async () => {
      const output = await node(project.folder, "node.mjs", "mark.png", "print.png");
      expect(output).toContain(`log10 LR ${project.demo.log10Lr.value.toFixed(2)}`);
    });
  });
}
