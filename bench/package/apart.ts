// Measures of the built package that need a fresh process.
import { execFileSync } from "node:child_process";

/** Runs a module that prints one JSON value. In `folder`, "ridgestat" must name the package. */
function runApart<Value>(code: string, folder: string, flags: string[] = []): Value {
  const args = [...flags, "--input-type=module", "--eval", code];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" }));
}

const FIRST_CALLS = {
  roc: ["scores", "roc({ genuine: [3, 5, 6, 8], impostor: [1, 2, 4, 5] }, { replicates: 20 })"],
  matchTemplates: ["match", "matchTemplates(template, template)"],
};

/** For each of a few small calls, the milliseconds to import its subpath, and from then to its answer. */
export function firstCalls(folder = "."): { name: string; importMs: number; callMs: number }[] {
  return Object.entries(FIRST_CALLS).map(([name, [subpath, call]]) => {
    const code = `
      const minutia = (_, i) => ({ x: (i * 53) % 300, y: (i * 97) % 350, angle: i % 6, type: "ending", quality: 60 });
      const template = { width: 300, height: 350, dpi: 500, minutiae: Array.from({ length: 40 }, minutia) };
      const start = performance.now();
      const { ${name} } = await import("ridgestat/${subpath}");
      const imported = performance.now();
      ${call};
      console.log(JSON.stringify({ importMs: imported - start, callMs: performance.now() - imported }));`;
    return { name, ...runApart<{ importMs: number; callMs: number }>(code, folder) };
  });
}

/**
 * The megabytes held, in JavaScript's heap and outside it, where Wasm's memory is, after each thousand of 10,000
 * comparisons. They are of templates, but for `images` in each thousand.
 */
export function memoryOverComparisons(images: number, folder = "."): number[] {
  const code = `
    import { compare, examplePrints, extractMinutiae } from "ridgestat";
    const { mark, print } = examplePrints();
    const [first, second] = [extractMinutiae(mark), extractMinutiae(print)];
    const held = [];
    for (let k = 1; k <= 10_000; k++) {
      if (k % 1000 < ${images}) compare(mark, print);
      else compare({ ...first, minutiae: first.minutiae.slice(k % 20) }, second);
      if (k % 1000 > 0) continue;
      gc();
      gc();
      const { heapUsed, external } = process.memoryUsage();
      held.push((heapUsed + external) / 2 ** 20);
    }
    console.log(JSON.stringify(held));`;
  // A function that waits for the background compiler keeps its arguments alive, which would look like a leak.
  return runApart(code, folder, ["--expose-gc", "--no-concurrent-recompilation"]);
}
