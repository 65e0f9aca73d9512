import type { Mask } from "../core/types.js";

/** A row's stretch of like cells, from `start` to before `end`, and another run that it is connected to. */
interface Run {
  start: number;
  end: number;
  parent?: Run;
}

function rootOf(run: Run): Run {
  let root = run;
  while (root.parent) root = root.parent;
  if (run.parent) run.parent = root;
  return root;
}

/** The connected sets of cells that hold `value`, each as a list of runs. */
function components({ width, values }: Mask, value: number): Run[][] {
  const runs: Run[] = [];
  let firstAbove = 0;
  for (let rowEnd = width; rowEnd <= values.length; rowEnd += width) {
    for (let start = rowEnd - width, end = start; start < rowEnd; start = ++end) {
      while (end < rowEnd && values[end] === value) end++;
      if (end === start) continue;
      const run: Run = { start, end };
      runs.push(run);
      while (runs[firstAbove].end <= start - width) firstAbove++;
      for (let k = firstAbove; runs[k].start < end - width; k++) {
        const [own, other] = [rootOf(run), rootOf(runs[k])];
        if (own !== other) own.parent = other;
      }
    }
  }
  const byRoot = new Map<Run, Run[]>();
  for (const run of runs) {
    const members = byRoot.get(rootOf(run));
    if (members) members.push(run);
    else byRoot.set(rootOf(run), [run]);
  }
  return [...byRoot.values()];
}

// A part under a quarter of the largest is dirt, writing or what an earlier finger left on the sensor.
const LEAST_PART = 0.25;

/** The region's large parts, with their holes filled. */
export function mainParts(region: Mask): Mask {
  const { width, height } = region;
  const kept = { width, height, values: new Uint8Array(width * height) };
  const keep = (part: Run[]): void => {
    for (const { start, end } of part) kept.values.fill(1, start, end);
  };
  const parts = components(region, 1);
  const sizes = parts.map((part) => part.reduce((size, { start, end }) => size + end - start, 0));
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  parts.filter((_, k) => sizes[k] >= LEAST_PART * largest).forEach(keep);
  const onEdge = ({ start, end }: Run): boolean =>
    start < width || end > width * (height - 1) || start % width === 0 || end % width === 0;
  components(kept, 0)
    .filter((gap) => !gap.some(onEdge))
    .forEach(keep);
  return kept;
}
