// What a user's page downloads of the built package, gzipped, with its Wasm.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** A use of the package, with its size in bytes and the most that it may have. */
export interface Size {
  name: string;
  bytes: number;
  limit?: number;
}

const KB = 1000;
// A program that uses every feature. A fifth of it is the worker scripts, which repeat the code so that no bundler has
// a file to lose, and a tenth is the built-in reference.
const COMPUTING = 520 * KB;
const SUBJECTS = ["ridges", "match", "points", "population", "scores"];

const gzipped = (content: Uint8Array): number => gzipSync(content, { level: 9 }).length;

async function bundled(dist: string, contents: string): Promise<number> {
  const stdin = { contents, resolveDir: dist };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return gzipped(outputFiles[0].contents);
}

/** An entry with every file that it imports at once, each gzipped on its own as a server would. */
async function unbundled(entry: string): Promise<number> {
  const { metafile } = await build({ entryPoints: [entry], bundle: true, write: false, metafile: true });
  const files = new Set([Object.values(metafile.outputs)[0].entryPoint as string]);
  for (const file of files)
    for (const { kind, path } of metafile.inputs[file].imports) if (kind === "import-statement") files.add(path);
  return [...files].reduce((total, file) => total + gzipped(readFileSync(file)), 0);
}

/** The sizes of the package whose build is in the folder `dist`. */
export async function measureSizes(dist = resolve("dist")): Promise<Size[]> {
  const root = Object.keys(await import(pathToFileURL(join(dist, "index.js")).href));
  const computing = [
    `export { ${root.filter((name) => !name.startsWith("read"))} } from "./index.js";`,
    ...SUBJECTS.map((subject) => `export * as ${subject} from "./${subject}.js";`),
  ].join("");
  // The limit on the computing is for its code. The networks' weights come on top, as the build embeds them.
  const weights = gzipped(Buffer.from(readFileSync("assembly/network/weights.bin").toString("hex")));
  const only = (names: string, entry: string): Promise<number> =>
    bundled(dist, `export { ${names} } from "./${entry}.js";`);
  return [
    { name: "A ROC curve, bundled", bytes: await only("roc", "scores"), limit: 80 * KB },
    { name: "A ROC curve, from a plain page", bytes: await unbundled(join(dist, "scores.js")), limit: 80 * KB },
    { name: "compare, bundled", bytes: await only("compare", "index") },
    { name: "All the computing, bundled", bytes: await bundled(dist, computing), limit: COMPUTING + weights },
    { name: "The networks' weights, which those two hold", bytes: weights, limit: 400 * KB },
    { name: "The readers of prints, bundled", bytes: await only("readPrint", "io") },
    { name: "The reports and charts, bundled", bytes: await bundled(dist, 'export * from "./report.js";') },
    { name: "The web page", bytes: gzipped(readFileSync(join(dist, "app/app.js"))) },
  ];
}
