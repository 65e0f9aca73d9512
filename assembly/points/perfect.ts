// Dominated coupling from the past (Kendall and Moller 2000), on the jump chain (Berthelsen and Moller 2002).
import { uniform, uniformIndex } from "../core/random";
import { drawPoisson } from "./births";
import { List } from "./list";
import { Pattern } from "./pattern";
import { Process } from "./process";

/** The dominating Poisson birth-death process, known from the present back to some time. */
@unmanaged
class History {
  /** The points that are alive at the earliest known time. */
  alive: List<i32> = new List<i32>();
  /** Latest first: a point's number for its birth, and the complement for its death. */
  events: List<i32> = new List<i32>();
  /** The uniform mark that decides each point's birth. */
  marks: List<f32> = new List<f32>();

  constructor(public coordinates: List<f32>) {
    while (2 * this.marks.length < coordinates.length) this.enrol();
  }

  enrol(): void {
    this.alive.push(this.marks.length);
    this.marks.push(<f32>uniform());
  }

  /** The process is reversible, so its past is simulated as its future would be. */
  extend(process: Process, length: i32): void {
    const alive = this.alive;
    while (this.events.length < length) {
      if (uniform() * (process.activity + alive.length) < process.activity) {
        process.births.appendTo(this.coordinates);
        this.events.push(~this.marks.length);
        this.enrol();
      } else {
        const index = uniformIndex(alive.length);
        this.events.push(alive.items[index]);
        alive.items[index] = alive.items[--alive.length];
      }
    }
  }
}

/** Runs the bounding patterns up to the present. The points repel, so each bound is thinned by the other. */
function coalesces(history: History, process: Process, upper: Pattern, lower: Pattern): bool {
  const coordinates = history.coordinates.items;
  upper.clear();
  lower.clear();
  for (let i = 0; i < history.alive.length; i++) upper.add(coordinates.from(2 * history.alive.items[i]));
  for (let i = history.events.length - 1; i >= 0; i--) {
    const point = history.events.items[i];
    const location = coordinates.from(2 * max(point, ~point));
    if (point < 0) {
      if (upper.remove(location)) lower.remove(location);
      continue;
    }
    const mark: f64 = history.marks.items[point];
    if (mark > process.powers.of(lower.neighboursOf(location))) continue;
    if (mark <= process.powers.of(upper.neighboursOf(location))) lower.add(location);
    upper.add(location);
  }
  return upper.count === lower.count;
}

/** An exact draw as x, y, x, y, ..., or null if the bounds have not met within `maxEvents` of the past. */
export function samplePerfectly(process: Process, beta: f64, gamma: f64, maxEvents: i32): List<f32> | null {
  process.setParameters(beta, gamma);
  if (process.activity === 0) return new List<f32>();
  const history = new History(drawPoisson(process.births, beta));
  const upper = process.pattern.twin();
  const lower = process.pattern.twin();
  // The bounds cannot meet before the first points have all died, which takes about this many events.
  const shortest = 2 * (process.activity + 4) * Math.log(process.activity + 4);
  for (let length = <i32>Math.min(shortest, maxEvents); ; length = min(2 * length, maxEvents)) {
    history.extend(process, length);
    if (coalesces(history, process, upper, lower)) return upper.coordinates();
    if (length === maxEvents) break;
  }
  return null;
}
