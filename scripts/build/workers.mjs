// Each src/<subject>/tasks.ts becomes a script held in a string: no bundler has a worker file to find or lose.
// The script has no Wasm in it. The pool sends the compiled modules, so the package holds each only once.
import { mkdirSync } from "node:fs";
import { build } from "esbuild";
import { foldersWith, writeIfChanged } from "./files.mjs";

const withoutEmbeddedCode = {
  name: "without-embedded-code",
  setup(bundler) {
    bundler.onResolve({ filter: /^#(wasm|worker)\// }, ({ path }) => ({ path, namespace: "stub", sideEffects: false }));
    bundler.onLoad({ filter: /./, namespace: "stub" }, ({ path }) => ({
      contents: `export default { name: "${path.split("/")[1]}" };`,
    }));
  },
};

export async function buildWorkers() {
  mkdirSync("build/workers", { recursive: true });
  await Promise.all(foldersWith("src", "tasks.ts").map(buildWorker));
}

async function buildWorker(subject) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `import { serve } from "./bindings/worker.js";
        import { createTasks } from "./src/${subject}/tasks.js";
        serve(createTasks);`,
      resolveDir: ".",
    },
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    write: false,
    metafile: true,
    plugins: [withoutEmbeddedCode],
  });
  const modules = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([path, { bytesInOutput }]) => path.startsWith("stub:#wasm/") && bytesInOutput > 0)
    .map(([path]) => path.split("/")[1]);
  const imports = modules.map((name) => `import ${name} from "#wasm/${name}";\n`).join("");
  const source = JSON.stringify(outputFiles[0].text);
  writeIfChanged(
    `build/workers/${subject}.js`,
    `${imports}export default { source: ${source}, modules: [${modules}] };\n`,
  );
  writeIfChanged(
    `build/workers/${subject}.d.ts`,
    `import type { WorkerScript } from "../../bindings/spawn.js";
declare const script: WorkerScript;
export default script;\n`,
  );
}
