// Kernels, then the worker scripts that use them, then the package that embeds both.
// `--no-package` stops after the first two, which is all that the source needs to run.
import { buildKernels } from "./build/kernels.mjs";
import { buildPackage } from "./build/package.mjs";
import { buildWorkers } from "./build/workers.mjs";

await buildKernels();
await buildWorkers();
if (!process.argv.includes("--no-package")) await buildPackage();
