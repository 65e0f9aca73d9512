import { spawnSync } from "node:child_process";

const ONE_CORE = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };

/** The number that a peer's program prints last, or undefined if it cannot run here. */
export function runPeer(program: string, args: string[]): number | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8", env: ONE_CORE });
  return status === 0 ? Number(stdout.trim().split(/\s+/).at(-1)) : undefined;
}

/** Milliseconds for the R expression `timed` after `setup`: the median of three batches of `repeats`. */
export function timeInR(setup: string, timed: string, repeats = 1): number | undefined {
  const batch = `system.time(for (i in seq_len(${repeats})) { ${timed} })[["elapsed"]]`;
  return runPeer("Rscript", ["-e", `${setup}; cat("", 1000 * median(replicate(3, ${batch})) / ${repeats})`]);
}

/** The program that prints OpenCV's median milliseconds to decode an image. Debian installs it for the system's Python. */
export function openCvCommand(path: string): string[] {
  const script = `import sys, timeit, cv2, numpy
cv2.setNumThreads(1)
data = numpy.fromfile(sys.argv[1], numpy.uint8)
print(1000 * sorted(timeit.repeat(lambda: cv2.imdecode(data, cv2.IMREAD_GRAYSCALE), number=1, repeat=101))[50])`;
  return ["/usr/bin/python3", "-c", script, path];
}
