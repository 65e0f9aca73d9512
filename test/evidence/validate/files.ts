import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../support/cli.js";

/** A scratch folder, with ways to fill it. */
export function scratchFiles() {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  const written = (name, text) => {
    writeFileSync(at(name), text);
    return at(name);
  };
  const saved = (name) => JSON.parse(readFileSync(at(name), "utf8"));
  const asFile = (template) => JSON.stringify({ format: "ridgestat-template", version: 1, ...template });

  function manifest(name, prints) {
    for (const one of prints) written(`${one.name}.json`, asFile(one.print));
    const rows = prints.map((one) => [`${one.name}.json`, one.subject, one.finger, one.role, "optical"].join());
    return ["--manifest", written(name, ["file,subject,finger,role,sensor", ...rows].join("\n")), "--workers", 0];
  }

  return { folder, at, written, saved, asFile, manifest };
}
