// Installs the locked dependencies unless they are there already, and builds, so that `npm start` and `npm test` need
// no other step.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const { packages } = readJson("package-lock.json");
const isInstalled = (name) => {
  const folder = `node_modules/${name}`;
  return (
    existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === packages[folder].version
  );
};

if (!Object.keys(packages[""].devDependencies).every(isInstalled)) {
  // The npm that runs this script, since as-pect puts an npm 6 first on a script's PATH.
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  execFileSync(npm[0], [...npm.slice(1), "ci", "--include=dev", "--ignore-scripts"], { stdio: ["ignore", 2, 2] });
}

await import("./build.mjs");
