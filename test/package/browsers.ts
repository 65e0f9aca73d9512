import { join, resolve } from "node:path";
import { build } from "esbuild";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { launchChromium } from "../../bench/package/browser.js";
import { describeWithBrowser } from "../support/needs.js";
import { expectSameNumbers, run, serve } from "./project.js";

export function describeBrowsers(project) {
  describeWithBrowser("in Chromium", () => {
    let browser: Browser;
    let server: { url: string; stop(): void };
    beforeAll(async () => {
      [browser, server] = await Promise.all([launchChromium(), serve(project.folder)]);
    });
    afterAll(async () => {
      await browser?.close();
      server?.stop();
    });

    async function open(path) {
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      page.setDefaultTimeout(120_000);
      await page.goto(server.url + path);
      return page;
    }
    const outcomeAt = async (path) => JSON.parse(await (await open(path)).evaluate(() => globalThis.outcome));

    async function expectSameAsNode(path) {
      const { result, workers, isolated } = await outcomeAt(path);
      expectSameNumbers(result, project.inNode.result);
      expect(workers).toBeGreaterThanOrEqual(2);
      expect(isolated).toBe(false);
    }

    it("gives Node's numbers from a plain module script", () => expectSameAsNode("/run?script=plain.js"));

    it("gives them in a Web Worker", () => expectSameAsNode("/run?script=in-worker.js"));

    it("gives them from an esbuild bundle", async () => {
      const [entry, outfile] = ["bundled.js", "esbuild.js"].map((name) => join(project.folder, name));
      const { warnings } = await build({ entryPoints: [entry], outfile, bundle: true, minify: true });
      expect(warnings).toEqual([]);
      await expectSameAsNode("/run?script=esbuild.js");
    });

    it("gives them from a Vite bundle", async () => {
      await run(project.folder, resolve("node_modules/.bin/vite"), "build", "--base", "/dist/");
      await expectSameAsNode("/dist/index.html");
    });

    const underPolicy = (policy) => outcomeAt(`/run?${new URLSearchParams({ script: "under-policy.js", policy })}`);

    it("names the directive when a policy blocks Wasm", async () => {
      const message = expect.stringContaining("'wasm-unsafe-eval' to the script-src directive");
      expect(await underPolicy("default-src 'self'")).toEqual({ name: "RidgestatError", code: "unsupported", message });
    });

    it("names the directive when a policy blocks workers", async () => {
      const message = expect.stringContaining("blob: to its worker-src directive");
      const outcome = await underPolicy("script-src 'self' 'wasm-unsafe-eval'");
      expect(outcome).toEqual({ name: "RidgestatError", code: "unsupported", message });
    });

    it("needs no more of a policy than those two", async () => {
      const outcome = await underPolicy("default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:");
      expectSameNumbers(outcome, { score: project.demo.score });
    });

    it("runs the example page", async () => {
      const page = await open("/page.html");
      await page.locator("input").setInputFiles(["mark.png", "print.png"].map((name) => join(project.folder, name)));
      const shown = JSON.parse(await page.locator("pre:not(:empty)").textContent());
      expectSameNumbers([shown.log10Lr, shown.prc], [project.demo.log10Lr, project.demo.prc]);
    });
  });
}
