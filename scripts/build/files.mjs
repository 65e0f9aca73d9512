import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

/** The names of the folders in `parent` that hold a file called `file`. */
export const foldersWith = (parent, file) =>
  readdirSync(parent).filter((name) => existsSync(`${parent}/${name}/${file}`));

/** Every file below the folders, in a fixed order. */
export const filesBelow = (...folders) =>
  folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`)
    .sort();

/** Runs `make` unless the inputs are byte for byte those recorded in `stamp` by its last run. */
export async function whenChanged(stamp, inputs, make) {
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(input).update(readFileSync(input));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  await make();
  writeFileSync(stamp, digest);
}

/** Leaves an unchanged file alone: `npm pack` may build while a test is reading it. */
export function writeIfChanged(path, text) {
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}
