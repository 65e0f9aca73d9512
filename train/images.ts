// Writes each training print as a PGM file at 500 dpi, for the Python that trains the network.
import { mkdirSync, writeFileSync } from "node:fs";
import { resample } from "../bindings/ridges/filters.js";
import { splitSets } from "../datasets/prints.js";
import { MODEL_DPI } from "../src/core/units.js";

const [folder] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
for (const { name: set, dpi, prints } of splitSets(false)) {
  for (const { name, read } of prints) {
    const { width, height, pixels } = dpi === MODEL_DPI ? read() : resample(read(), MODEL_DPI / dpi);
    writeFileSync(`${folder}/${set}+${name}.pgm`, Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), pixels]));
  }
}
