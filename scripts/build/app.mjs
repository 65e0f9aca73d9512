// dist/app/: the web page. Its script is a classic one that holds its worker's text, so the page also runs from a disk.
import { copyFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licenceNotices } from "./licences.mjs";

const common = { bundle: true, minify: true, format: "iife", target: "es2022", legalComments: "none", metafile: true };

export async function buildApp() {
  const worker = await build({ ...common, entryPoints: ["src/app/worker/main.ts"], write: false });
  const [script] = await Promise.all([
    build({
      ...common,
      entryPoints: ["src/app/main.ts"],
      outfile: "dist/app/app.js",
      define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
    }),
    build({ bundle: true, entryPoints: ["src/app/styles/main.css"], outfile: "dist/app/app.css" }),
  ]);
  copyFileSync("src/app/index.html", "dist/app/index.html");
  writeFileSync("dist/app/licences.txt", licenceNotices([worker, script]));
}
