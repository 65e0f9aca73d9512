// npm run reproduce [-- STUDY...]: the long studies. Each file in studies/ exports `run`, which returns its tables.
import { readdirSync } from "node:fs";

const all = readdirSync("reproduce/studies").map((name) => name.replace(/\.ts$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;

for (const name of chosen) {
  if (!all.includes(name)) throw new Error(`There is no study "${name}". Choose from ${all.join(", ")}.`);
  const start = performance.now();
  const study: { run(): string | Promise<string> } = await import(`./studies/${name}.ts`);
  console.log(`== ${name}\n\n${await study.run()}\n\n(${Math.round((performance.now() - start) / 1000)} s)\n`);
}
