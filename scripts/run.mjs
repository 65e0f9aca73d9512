// Runs a TypeScript file against the source: node scripts/run.mjs FILE [ARGUMENT...]
import { spawnSync } from "node:child_process";
import { build } from "esbuild";

const [file, ...args] = process.argv.slice(2);
const outfile = `build/run/${file.replace(/\W+/g, "-")}.mjs`;
await build({
  entryPoints: [file],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  sourcemap: "inline",
});
process.exitCode =
  spawnSync(process.execPath, ["--enable-source-maps", outfile, ...args], { stdio: "inherit" }).status ?? 1;
