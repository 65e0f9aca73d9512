// The libraries' image codecs. One that few files need becomes a module of its own, which is loaded only for such a file.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { whenChanged } from "./files.mjs";
import { writeWasmModule } from "./kernels.mjs";

/** Emscripten's builds of each: the path of the .wasm and the .js that drives it. */
export const CODECS = {
  openjpeg: "node_modules/@cornerstonejs/codec-openjpeg/dist/openjpegwasm_decode",
  libjpeg: "node_modules/@cornerstonejs/codec-libjpeg-turbo-8bit/dist/libjpegturbowasm_decode",
};

// The script looks for these to find its .wasm file. It is handed the module instead, so it needs no runtime's help.
const HIDDEN = "process, require, window, document, WorkerGlobalScope, __filename, __dirname, define";

export async function buildCodecs() {
  mkdirSync("build/codecs", { recursive: true });
  for (const [name, path] of Object.entries(CODECS)) {
    const inputs = [`${path}.js`, `${path}.wasm`, "scripts/build/codecs.mjs"];
    await whenChanged(`build/codecs/${name}.stamp`, inputs, () => {
      writeFileSync(`build/wasm/${name}.wasm`, readFileSync(`${path}.wasm`));
      writeWasmModule(name);
      writeFileSync(
        `build/codecs/${name}.js`,
        `import wasm from "#wasm/${name}";
function load(module, exports, ${HIDDEN}) {\n${readFileSync(`${path}.js`, "utf8")}\nreturn module.exports;\n}
export default { wasm, start: (settings) => load({}, {})(settings) };\n`,
      );
      writeFileSync(
        `build/codecs/${name}.d.ts`,
        `import type { Codec } from "../../bindings/io/codecs.js";\ndeclare const codec: Codec;\nexport default codec;\n`,
      );
    });
  }
}
