// The birth-death chain of assembly/points/process.ts in plain TypeScript, for a pattern small enough to be one strip.
import { createRandom } from "../../src/core/random.js";
import type { Point } from "../../src/core/types.js";
import type { StraussModel } from "../../src/points/index.js";

/** The pattern after `steps` steps from the empty one, in a rectangle at the origin with a trend of 1. */
export function plainChain(
  width: number,
  height: number,
  { beta, gamma, hardCore, radius }: Required<StraussModel>,
  steps: number,
  seed = 1,
): Point[] {
  const random = createRandom(seed);
  const activity = beta * width * height;
  const xs = new Float64Array(Math.ceil(10 * activity) + 100);
  const ys = new Float64Array(xs.length);
  const powers = xs.map((_, count) => gamma ** count);
  let count = 0;

  /** The conditional intensity over beta, given all points but `own`. */
  function factor(x: number, y: number, own: number): number {
    let close = 0;
    for (let i = 0; i < count; i++) {
      const distance2 = (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y);
      if (distance2 > radius * radius || i === own) continue;
      if (distance2 <= hardCore * hardCore) return 0;
      close++;
    }
    return powers[close];
  }

  for (let step = 0; step < steps; step++) {
    if (random() < 0.5) {
      xs[count] = width * random();
      ys[count] = height * random();
      if (random() * (count + 1) < activity * factor(xs[count], ys[count], count)) count++;
    } else {
      const victim = Math.floor(random() * count);
      if (random() * activity * factor(xs[victim], ys[victim], victim) >= count) continue;
      count--;
      xs[victim] = xs[count];
      ys[victim] = ys[count];
    }
  }
  return Array.from({ length: count }, (_, i) => ({ x: xs[i], y: ys[i] }));
}
