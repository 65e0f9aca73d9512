import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { FormData, Miniflare } from "miniflare";
import { describe, expect, it, onTestFinished } from "vitest";
import { expectSameNumbers } from "./project.js";

export function describeWorkerd(project) {
  /** Bundles as Wrangler does, with its export conditions and each .wasm file a module, and starts workerd. */
  async function deploy(entry, compatibilityFlags = []) {
    const modulesRoot = join(project.folder, "deployed");
    const scriptPath = join(modulesRoot, entry);
    await build({
      entryPoints: [join(project.folder, entry)],
      outfile: scriptPath,
      bundle: true,
      format: "esm",
      conditions: ["workerd", "worker", "browser"],
      loader: { ".wasm": "copy" },
    });
    const edge = new Miniflare({
      modules: true,
      modulesRoot,
      scriptPath,
      modulesRules: [{ type: "CompiledWasm", include: ["**/*.wasm"] }],
      compatibilityDate: "2025-09-01",
      compatibilityFlags,
      host: "127.0.0.1",
      cf: false,
    });
    onTestFinished(() => edge.dispose());
    return async (files) => {
      const body = new FormData();
      for (const [name, file] of Object.entries(files)) {
        body.append(name, new File([readFileSync(join(project.folder, file))], file));
      }
      return edge.dispatchFetch(await edge.ready, { method: "POST", body });
    };
  }
  const prints = { mark: "mark.png", print: "print.png" };

  describe("in workerd", () => {
    it.each([[[]], [["nodejs_compat"]]])("gives Node's numbers, with the flags %j", async (flags) => {
      const post = await deploy("in-workerd.js", flags);
      expectSameNumbers((await (await post(prints)).json()).result, project.inNode.result);
    });

    it("runs the example function, which refuses what is not two prints", async () => {
      const post = await deploy("edge.js");
      const { log10Lr, prc } = await (await post(prints)).json();
      expectSameNumbers([log10Lr, prc], [project.demo.log10Lr, project.demo.prc]);
      expect((await post({ mark: "mark.png" })).status).toBe(400);
      const refused = await post({ ...prints, print: "page.html" });
      expect([refused.status, (await refused.json()).error]).toEqual([
        400,
        expect.stringContaining("not a fingerprint"),
      ]);
    });
  });
}
