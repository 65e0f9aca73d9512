import { Span } from "../core/span";
import { Births, randomBits } from "./births";
import { List } from "./list";
import { BLOCKED, Pattern } from "./pattern";
import { Powers } from "./powers";

// A strip of fewer points than this is scanned in less time than it takes to find.
const POINTS_PER_STRIP: f64 = 24;
// Covers the rounding of f32 distances, so that no pair is within the hard core when measured in f64.
const ROUNDING: f64 = 1 + 1e-6;

/** A Strauss process with hard core, and the state of its birth-death chain (Geyer and Moller 1994). */
@unmanaged
export class Process {
  /** Pairs within the radius. */
  pairs: i32 = 0;
  /** The expected number of points if there were no interaction. */
  activity: f64 = 0;
  powers: Powers = new Powers();

  /** Each strip's share of the activity. */
  shares: Span<f64>;

  constructor(
    public births: Births,
    public pattern: Pattern,
  ) {
    const strips = pattern.strips;
    const shares = Span.allocate<f64>(strips);
    for (let i = 0; i < strips; i++)
      shares[i] = births.shareAbove(<f64>(i + 1) / strips) - births.shareAbove(<f64>i / strips);
    this.shares = shares;
  }

  setParameters(beta: f64, gamma: f64): void {
    this.activity = beta * this.births.mass;
    this.powers.setGamma(gamma);
  }

  /**
   * A location drawn from the trend chooses the strip, and the step proposes a birth there or the death of one of the
   * strip's points; so the trend cancels from both ratios. The two moves share one path: a branch would be mispredicted.
   */
  advance(steps: i32): void {
    const pattern = this.pattern;
    const births = this.births;
    const activity = this.activity;
    const hasStrips = <i32>(pattern.strips > 1);
    let pairs = this.pairs;
    for (let step = 0; step < steps; step++) {
      const bits = inline.always(randomBits());
      const isBirth = <i32>bits & 1;
      const chance = (<f64>(<i32>(bits >> 26)) + 0.5) * (1.0 / 0x4000000);
      const location = births.peek();
      births.left -= isBirth | hasStrips;
      const strip = pattern.stripOf(location);
      const size = pattern.sizes[strip];
      const place = <i32>((((bits >> 1) & 0x1ffffff) * <u64>size) >> 25);
      const victim = pattern.xs(strip).from(place);
      const x = v128.load32_splat(select<usize>(location.address(0), victim.address(0), isBirth));
      const y = v128.load32_splat(select<usize>(location.address(1), victim.address(pattern.room), isBirth));
      const found = pattern.neighbours(strip, x, y);
      // A point that dies has found itself.
      const neighbours = select<i32>(found, (found - 1) & (BLOCKED - 1), isBirth);
      const weight = activity * this.shares[strip] * this.powers.of(neighbours & -(<i32>(isBirth + size > 0)));
      if (!select<i32>(<i32>(chance * (size + 1) < weight), <i32>(chance * weight < size), isBirth)) continue;
      if (isBirth) pattern.append(strip, f32x4.extract_lane(x, 0), f32x4.extract_lane(y, 0));
      else pattern.removeAt(strip, place);
      pairs += (2 * isBirth - 1) * neighbours;
    }
    this.pairs = pairs;
  }
}

/** A chain at the empty pattern. `expected`, a guess at the number of points, affects only the speed. */
export function createProcess(births: Births, hardCore: f64, radius: f64, expected: f64): Process {
  const height = births.rows * births.cellHeight;
  let strips = <i32>Math.min(expected / POINTS_PER_STRIP, height / (radius * 1.01));
  // Three strips are scanned for each location.
  if (strips < 6) strips = 1;
  const hardCore2 = hardCore > 0 ? hardCore * hardCore * ROUNDING : -1;
  const pattern = new Pattern(strips, <f32>(strips / height), <f32>hardCore2, <f32>(radius * radius));
  return new Process(births, pattern);
}

/** Runs on, and after every `thinning` steps records the number of points and of close pairs. */
export function traceProcess(
  process: Process,
  beta: f64,
  gamma: f64,
  thinning: i32,
  samples: i32,
  counts: Span<i32>,
  pairs: Span<i32>,
): void {
  process.setParameters(beta, gamma);
  for (let i = 0; i < samples; i++) {
    process.advance(thinning);
    counts[i] = process.pattern.count;
    pairs[i] = process.pairs;
  }
}

/** The chain's pattern, as x, y, x, y, ... */
export function readProcess(process: Process): List<f32> {
  return process.pattern.coordinates();
}
