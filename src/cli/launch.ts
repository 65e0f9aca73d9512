#!/usr/bin/env node
// Runs the built program, from V8's bytecode of an earlier run where there is one. As Python does, it keeps that beside
// the program, where only those can write who could change the program itself. A read-only installation goes without.

/** Set by the build. V8 knows a script by its length alone. */
declare const PROGRAM_DIGEST: string;

// An import of one of Node's modules would also load all that it keeps for later, such as the streams of fs.
const fs = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { Script } = process.getBuiltinModule("node:vm");
const { crc32 } = process.getBuiltinModule("node:zlib");

// The bytecode is only of the functions that have run. Saving it again now and then adds those of other kinds of input.
const RESAVED_SHARE = 1 / 20;

const folder = `${import.meta.dirname}/cli`;
const filename = `${folder}/program.js`;
const command = /^[a-z]+$/.exec(process.argv[2] ?? "")?.[0] ?? "help";
const cachePath = `${folder}/${command}-${process.arch}-${process.version}.cache`;
const usesCache = !process.env.NODE_DISABLE_COMPILE_CACHE;

/** V8 does not check the bytes, and damaged ones could crash it or change a result. */
const sealOf = (bytecode: Uint8Array): string => `${PROGRAM_DIGEST} ${crc32(bytecode)}\n`;

function readCache(): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(cachePath);
    const start = bytes.indexOf("\n") + 1;
    const bytecode = bytes.subarray(start);
    return bytes.toString("latin1", 0, start) === sealOf(bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** A file that is cut short, or that two runs wrote at once, fails its seal and is written again. */
function writeCache(script: InstanceType<typeof Script>): void {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    const bytecode = script.createCachedData();
    fs.writeFileSync(cachePath, Buffer.concat([Buffer.from(sealOf(bytecode)), bytecode]), { mode: 0o644 });
  } catch {
    // The next run compiles the program again.
  }
}

/** Node 20 optimises a function so early that a short command spends a third of its time on code that it never runs. */
function optimiseLater(): void {
  // Node's own modules have bytecode too, which V8 refuses once a flag has changed. So they are loaded first.
  for (const name of ["crypto", "os", "worker_threads"]) process.getBuiltinModule(name);
  void [process.stdout, process.stderr];
  process.getBuiltinModule("node:v8").setFlagsFromString("--interrupt-budget=1000000 --wasm-tiering-budget=13000000");
}

if (process.version.startsWith("v20.")) optimiseLater();
const cachedData = usesCache ? readCache() : undefined;
const script = new Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
if (usesCache && (!cachedData || script.cachedDataRejected || Math.random() < RESAVED_SHARE))
  process.once("exit", (code) => code === 0 && writeCache(script));
script.runInThisContext()(createRequire(filename), folder, import.meta.url);
