// dist/types/: declarations that need nothing outside the package.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { filesBelow } from "./files.mjs";

const KERNELS = "dist/types/build/wasm";

export function buildDeclarations() {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"];
  execFileSync(process.execPath, tsc, { stdio: ["ignore", 2, 2] });
  // "#wasm/" points into build/, which is not packed, so the kernels' own declarations come along.
  mkdirSync(KERNELS, { recursive: true });
  for (const file of filesBelow("build/wasm").filter((name) => name.endsWith(".d.ts"))) {
    // asc may declare one name twice, which a project without skipLibCheck would be told of.
    writeFileSync(`${KERNELS}/${posix.basename(file)}`, `// @ts-nocheck\n${readFileSync(file, "utf8")}`);
  }
  for (const file of filesBelow("dist/types/bindings")) {
    const kernels = posix.relative(posix.dirname(file), KERNELS);
    const text = readFileSync(file, "utf8").replace(/"#wasm\/(\w+)"/g, `"${kernels}/$1.js"`);
    // Only the DOM's types declare WebAssembly, and no user meets these.
    writeFileSync(file, text.replace(/\bWebAssembly\.[A-Z]\w+/g, "object"));
  }
  // Tables of fitted numbers are not packed as JSON, and no user meets their types.
  for (const file of filesBelow("dist/types/src")) {
    const text = readFileSync(file, "utf8");
    writeFileSync(file, text.replace(/^import (\w+) from "[^"]+\.json".*$/gm, "declare const $1: unknown;"));
  }
  // This merges with the runtime's own declaration, and stands in for it in a project that has none.
  appendFileSync("dist/types/src/core/types.d.ts", "declare global {\n    interface AbortSignal {}\n}\n");
}
