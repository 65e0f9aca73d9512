// dist/cli.js and dist/cli/: the command line, laid out to start soon. The program is one classic script, which V8 can
// cache, and whatever is large and seldom needed stays in a file of its own until it is asked for.
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { filesBelow } from "./files.mjs";

const FOLDER = "dist/cli";
const common = { bundle: true, minify: true, platform: "node", format: "cjs", target: "es2022", metafile: true };

/** Below this many characters, a part of a JSON file costs less to parse than to fetch. */
const SMALL_JSON = 3000;

/** Writes a file beside the program, and returns the code that reads it. */
function packed(name, text) {
  writeFileSync(`${FOLDER}/${name}`, text);
  return `require("node:fs").readFileSync(__dirname + "/${name}", "utf8")`;
}

/** The code of a JSON value, in which each long list or text is read and parsed when it is first used. */
function lazyJson(value, name) {
  const members = Object.entries(value).map(([key, member]) => {
    const [quoted, json] = [JSON.stringify(key), JSON.stringify(member)];
    if (json.length < SMALL_JSON) return `${quoted}: ${json}`;
    if (member.constructor === Object) return `${quoted}: ${lazyJson(member, `${name}.${key}`)}`;
    return `get ${quoted}() { return parsed["${name}.${key}"] ??= JSON.parse(${packed(`${name}.${key}.json`, json)}); }`;
  });
  return `{ ${members} }`;
}

const onDemand = {
  name: "on-demand",
  setup(bundler) {
    bundler.onResolve({ filter: /^#wasm\// }, ({ path }) => ({ path: path.split("/")[1], namespace: "wasm" }));
    bundler.onLoad({ filter: /./, namespace: "wasm" }, ({ path: name }) => ({
      contents: `export default { name: "${name}", get code() {
        return new WebAssembly.Module(require("node:fs").readFileSync(__dirname + "/../workerd/${name}.wasm"));
      } };`,
    }));
    bundler.onLoad({ filter: /build[\\/]workers[\\/]\w+\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /source: (".*"), modules/,
        (_, text) => `get source() { return ${packed(`worker.${basename(path)}`, JSON.parse(text))}; }, modules`,
      ),
    }));
    bundler.onLoad({ filter: /default-(reference|sources)\.json$/ }, ({ path }) => ({
      contents: `const parsed = {};
        export default ${lazyJson(JSON.parse(readFileSync(path, "utf8")), basename(path, ".json"))};`,
    }));
  },
};

/** Libraries that few runs call, and the file that holds each. commander asks for Node's for a feature that we do not use. */
const LATE = {
  "@observablehq/plot": "./plot.cjs",
  "linkedom/worker": "./linkedom.cjs",
  fflate: "./fflate.cjs",
  "fast-png": "./fast-png.cjs",
  "node:child_process": "node:child_process",
};

/** The functions and classes that the source imports from each of those. */
function lateImports() {
  const source = filesBelow("src").map((file) => readFileSync(file, "utf8"));
  const imports = [...source.join("").matchAll(/^import \{([^}]*)\} from "([^"]+)"/gm)];
  const namesFrom = (library) =>
    imports.flatMap(([, names, from]) => (from === library ? names.split(",").map((name) => name.trim()) : []));
  return new Map(
    Object.keys(LATE).map((library) => [
      library,
      [...new Set(namesFrom(library))].filter((name) => /^\w+$/.test(name)),
    ]),
  );
}

/** Puts in each library's place functions that load it when they are called. */
const loadingLate = (imports) => ({
  name: "loading-late",
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: "late" }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: /^[^.#]/ }, ({ path }) =>
      imports.has(path) ? { path, namespace: "late" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "late" }, ({ path }) => {
      const standIn = (name) => `export function ${name}(...args) {
        const real = require("${LATE[path]}").${name};
        return new.target ? new real(...args) : real(...args);
      }`;
      return { contents: imports.get(path).map(standIn).join("") };
    });
  },
});

// esbuild leaves such characters in regular expressions, and one of them makes V8 hold the file at two bytes a letter.
const inAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Returns the builds, for their licences. */
export async function buildCommandLine() {
  mkdirSync(FOLDER, { recursive: true });
  const imports = lateImports();
  const program = await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    write: false,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "__url" },
    // Node loads the library's own copy of a codec when a file needs it.
    external: ["#codec/*"],
    plugins: [onDemand, loadingLate(imports)],
  });
  const script = `(function (require, __dirname, __url) {"use strict";${inAscii(program.outputFiles[0].text)}})`;
  writeFileSync(`${FOLDER}/program.js`, script);
  const libraries = await Promise.all(
    Array.from(imports)
      .filter(([library]) => !library.startsWith("node:"))
      .map(([library, names]) => {
        const stdin = { contents: `export { ${names} } from "${library}";`, resolveDir: "." };
        return build({ ...common, stdin, outfile: `${FOLDER}/${LATE[library]}` });
      }),
  );
  await build({
    ...common,
    entryPoints: ["src/cli/launch.ts"],
    outfile: "dist/cli.js",
    format: "esm",
    define: { PROGRAM_DIGEST: JSON.stringify(createHash("sha256").update(script).digest("hex")) },
  });
  chmodSync("dist/cli.js", 0o755);
  return [program, ...libraries];
}
