import type { Mask, Rectangle } from "../../core/types.js";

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

// A part under a fifth of the largest is dirt, or what an earlier finger left on the sensor.
const LEAST_SHARE = 0.2;
// A hole of up to this many cells, about two ridges square, is a blemish that the ridges round it bridge.
const LARGEST_FILLED = 24;

const sizeOf = (part: Run[]): number => part.reduce((size, { start, end }) => size + end - start, 0);

/** The region's large parts, with their small holes filled. */
export function mainParts(region: Mask, leastShare = LEAST_SHARE): Mask {
  const { width, height } = region;
  const kept = { width, height, values: new Uint8Array(width * height) };
  const keep = (part: Run[]): void => {
    for (const { start, end } of part) kept.values.fill(1, start, end);
  };
  const parts = components(region, 1);
  const largest = parts.reduce((most, part) => Math.max(most, sizeOf(part)), 0);
  parts.filter((part) => sizeOf(part) >= leastShare * largest).forEach(keep);
  const onEdge = ({ start, end }: Run): boolean =>
    start < width || end > width * (height - 1) || start % width === 0 || end % width === 0;
  components(kept, 0)
    .filter((gap) => sizeOf(gap) <= LARGEST_FILLED && !gap.some(onEdge))
    .forEach(keep);
  return kept;
}

/** The region's connected parts that pass a test, which is given the places of a part's cells. */
export function partsWhere(region: Mask, passes: (cells: number[]) => boolean): Mask {
  const values = new Uint8Array(region.values.length);
  if (!region.values.includes(1)) return { ...region, values };
  for (const part of components(region, 1)) {
    const cells: number[] = [];
    for (const { start, end } of part) for (let cell = start; cell < end; cell++) cells.push(cell);
    if (passes(cells)) for (const { start, end } of part) values.fill(1, start, end);
  }
  return { ...region, values };
}

/** The smallest rectangle that holds the region, if it has any cell. */
export function boundsOf({ width, height, values }: Mask): Rectangle | undefined {
  let [left, right, top, bottom] = [width, -1, height, -1];
  for (let y = 0; y < height; y++) {
    const row = values.subarray(y * width, (y + 1) * width);
    if (!row.includes(1)) continue;
    [left, right] = [Math.min(left, row.indexOf(1)), Math.max(right, row.lastIndexOf(1))];
    [top, bottom] = [Math.min(top, y), y];
  }
  return bottom < 0 ? undefined : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}
