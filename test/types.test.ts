// The package's types, as a TypeScript project sees them.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { PROGRAMS } from "./package/snippets.js";
import { declarationsOf } from "./promises/surface.js";
import { scratchFolder } from "./support/cli.js";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const subpaths = Object.keys(exports).filter((path) => exports[path].types);
const folder = scratchFolder();
mkdirSync(join(folder, "node_modules"));
symlinkSync(resolve("."), join(folder, "node_modules/ridgestat"));

/** What tsc --strict says of the programs, with exact optional properties, skipLibCheck off and no DOM. */
function faultsOf(programs, types) {
  for (const { name, text } of programs) writeFileSync(join(folder, `${name}.mts`), text);
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noEmit: true,
    skipLibCheck: false,
    module: "nodenext",
    target: "es2023",
    lib: ["es2023"],
    types,
    typeRoots: [resolve("node_modules/@types")],
  };
  const files = programs.map(({ name }) => `${name}.mts`);
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const tsc = spawnSync(process.execPath, [resolve("node_modules/typescript/bin/tsc")], {
    cwd: folder,
    encoding: "utf8",
  });
  return tsc.status === 0 ? "" : `${tsc.stdout}${tsc.stderr}` || "tsc failed";
}

it("the manual's snippets compile", () => {
  expect(PROGRAMS.length).toBeGreaterThan(8);
  expect(faultsOf(PROGRAMS, ["node"])).toBe("");
});

it("the declarations need neither the DOM's types nor Node's", () => {
  const text = subpaths.map((path, i) => `export * as part${i} from "ridgestat${path.slice(1)}";`).join("\n");
  expect(faultsOf([{ name: "all", text }], [])).toBe("");
});

const BUILT_IN =
  /^(Promise|Record|Pick|Omit|Partial|Readonly|ArrayLike|(Async)?(Iterable|Generator)|Map|Set|\w+Array|ArrayBuffer)$/;

it.each(subpaths)("%s exports the error class, and the types that its functions return", (path) => {
  const declared = declarationsOf(exports[path].types);
  const returned = [...declared.values()].flatMap((text) =>
    Array.from(text.matchAll(/^export declare function \w+(<.*?>)?\(.*\): (.*)/gms), ([, parameters = "", type]) =>
      (type.replace(/\/\*.*?\*\/|"[^"]*"/gs, "").match(/\b[A-Z]\w+/g) ?? []).filter(
        (name) => !parameters.includes(name),
      ),
    ).flat(),
  );
  expect(returned.length + Number(path === "./report")).toBeGreaterThan(0);
  const wanted = new Set(["RidgestatError", "ErrorCode", "Warning", ...returned]);
  expect([...wanted].filter((name) => !declared.has(name) && !BUILT_IN.test(name))).toEqual([]);
});
