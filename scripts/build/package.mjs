// dist/: ES modules with their libraries bundled in, so that a plain page can import them as they are.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildApp } from "./app.mjs";
import { buildCommandLine } from "./cli.mjs";
import { CODECS } from "./codecs.mjs";
import { buildDeclarations } from "./declarations.mjs";
import { filesBelow, whenChanged } from "./files.mjs";
import { licenceNotices } from "./licences.mjs";

const subjects = ["ridges", "match", "points", "population", "scores", "io", "report"];
const library = {
  index: "src/index.ts",
  ...Object.fromEntries(subjects.map((name) => [name, `src/${name}/index.ts`])),
};
const codecsIn = (folder) =>
  Object.fromEntries(Object.keys(CODECS).map((name) => [`${folder}${name}`, `build/codecs/${name}.js`]));
const common = { bundle: true, splitting: true, format: "esm", target: "es2022", metafile: true };

// workerd refuses to compile bytes, so its build imports each .wasm file as a module.
const importedWasm = {
  name: "imported-wasm",
  setup(bundler) {
    bundler.onResolve({ filter: /^#wasm\// }, ({ path }) => ({ path: path.split("/")[1], namespace: "wasm" }));
    bundler.onResolve({ filter: /\.wasm$/, namespace: "wasm" }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: "wasm" }, ({ path: name }) => {
      copyFileSync(`build/wasm/${name}.wasm`, `dist/workerd/${name}.wasm`);
      return { contents: `import code from "./${name}.wasm"; export default { name: "${name}", code };` };
    });
  },
};

export async function buildPackage() {
  const inputs = [
    ...filesBelow("src", "bindings", "scripts", "build/wasm", "build/codecs"),
    "package.json",
    "package-lock.json",
    "LICENSE",
  ];
  await whenChanged("dist/.stamp", inputs, async () => {
    rmSync("dist", { recursive: true, force: true });
    mkdirSync("dist/workerd", { recursive: true });
    const bundles = await Promise.all([
      buildLibrary({
        entryPoints: { ...library, ...codecsIn("codecs/") },
        outdir: "dist",
        chunkNames: "chunks/[name]-[hash]",
      }),
      buildLibrary({ outdir: "dist/workerd", chunkNames: "[name]-[hash]", plugins: [importedWasm] }),
      buildCommandLine(),
    ]);
    writeFileSync("dist/licences.txt", licenceNotices(bundles.flat()));
    await buildApp();
    buildDeclarations();
  });
}

/** Node prints the line of an uncaught error, which here is a screenful of minified code, unless it has this comment. */
const unquotable = (code) =>
  code
    .split("\n")
    .map((line) =>
      line.replace(/(?<=[;{})]|else )throw\b|(?<=[=>:?])new \w+\("/, "/*node-do-not-add-exception-line*/$&"),
    )
    .join("\n");

async function buildLibrary(options) {
  // A plain page downloads these files as they are.
  const result = await build({ ...common, entryPoints: library, minify: true, ...options });
  // esbuild imports every chunk that an entry's sources could reach, in case of side effects. Ours have none, and
  // without a bundler each such import is a download.
  for (const file of Object.keys(result.metafile.outputs)) {
    writeFileSync(file, unquotable(readFileSync(file, "utf8")).replace(/\bimport"\.[^"]*\/chunk-\w+\.js";/g, ""));
  }
  return result;
}
