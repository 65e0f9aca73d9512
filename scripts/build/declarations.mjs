// dist/types/: declarations that need nothing outside the package.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { filesBelow } from "./files.mjs";

const KERNELS = "dist/types/build/wasm";

export function buildDeclarations() {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"];
  execFileSync(process.execPath, tsc, { stdio: ["ignore", 2, 2] });
  // "#wasm/" points into build/, which is not packed, so the kernels' own declarations come along.
  for (const file of filesBelow("build/wasm").filter((name) => name.endsWith(".d.ts"))) {
    cpSync(file, `${KERNELS}/${posix.basename(file)}`);
  }
  for (const file of filesBelow("dist/types/bindings")) {
    const kernels = posix.relative(posix.dirname(file), KERNELS);
    writeFileSync(file, readFileSync(file, "utf8").replace(/"#wasm\/(\w+)"/g, `"${kernels}/$1.js"`));
  }
}
