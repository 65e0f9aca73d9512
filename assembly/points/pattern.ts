import { Span } from "../core/span";
import { List } from "./list";

/** Added to a count of neighbours when one of them lies within the hard core. */
export const BLOCKED = 1 << 24;

/**
 * A changing set of points that counts the neighbours of a location. The points lie in horizontal strips at least one
 * radius high. Each strip has its x values and then its y values; an unused x is infinite, so a scan needs no tail.
 */
@unmanaged
export class Pattern {
  values: Span<f32> = Span.allocate<f32>(0);
  /** Places in each strip: a multiple of 4, and always more than are used. */
  room: i32 = 0;
  sizes: Span<i32>;
  count: i32 = 0;

  constructor(
    public strips: i32,
    public stripsPerUnit: f32,
    public hardCore2: f32,
    public radius2: f32,
  ) {
    this.sizes = Span.allocate<i32>(strips);
    this.widen();
  }

  @inline stripOf(location: Span<f32>): i32 {
    return this.strips === 1 ? 0 : min(<i32>(location[1] * this.stripsPerUnit), this.strips - 1);
  }

  @inline xs(strip: i32): Span<f32> {
    return this.values.from(2 * strip * this.room);
  }

  /** The number of points within the radius of (x, y), plus BLOCKED if any is within the hard core. */
  @inline neighbours(own: i32, x: v128, y: v128): i32 {
    const radius2 = f32x4.splat(this.radius2);
    let close = i32x4.splat(0);
    let nearest = f32x4.splat(Infinity);
    const last = min(own + 1, this.strips - 1);
    for (let strip = max(own - 1, 0); strip <= last; strip++) {
      const xs = this.xs(strip);
      const ys = xs.from(this.room);
      // Each lane holds one of four points. A true comparison is -1, and positive floats order as integers do.
      for (let i = 0, size = this.sizes[strip]; i < size; i += 4) {
        const dx = f32x4.sub(xs.vector(i), x);
        const dy = f32x4.sub(ys.vector(i), y);
        const distance2 = f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
        close = i32x4.sub(close, f32x4.le(distance2, radius2));
        nearest = i32x4.min_u(nearest, distance2);
      }
    }
    close = i32x4.add(close, i32x4.shuffle(close, close, 2, 3, 0, 1));
    const blocked = <i32>v128.any_true(f32x4.le(nearest, f32x4.splat(this.hardCore2)));
    return i32x4.extract_lane(close, 0) + i32x4.extract_lane(close, 1) + blocked * BLOCKED;
  }

  neighboursOf(location: Span<f32>): i32 {
    return this.neighbours(this.stripOf(location), f32x4.splat(location[0]), f32x4.splat(location[1]));
  }

  @inline append(strip: i32, x: f32, y: f32): void {
    const size = this.sizes[strip];
    const xs = this.xs(strip);
    xs[size] = x;
    xs[this.room + size] = y;
    this.sizes[strip] = size + 1;
    this.count++;
    if (size + 1 === this.room) this.widen();
  }

  /** The last point of the strip takes the place. */
  @inline removeAt(strip: i32, place: i32): void {
    const last = this.sizes[strip] - 1;
    const xs = this.xs(strip);
    xs[place] = xs[last];
    xs[this.room + place] = xs[this.room + last];
    xs[last] = Infinity;
    this.sizes[strip] = last;
    this.count--;
  }

  add(location: Span<f32>): void {
    this.append(this.stripOf(location), location[0], location[1]);
  }

  /** Returns whether there was a point to remove. */
  remove(location: Span<f32>): bool {
    const strip = this.stripOf(location);
    const xs = this.xs(strip);
    for (let place = 0; place < this.sizes[strip]; place++) {
      if (xs[place] !== location[0] || xs[this.room + place] !== location[1]) continue;
      this.removeAt(strip, place);
      return true;
    }
    return false;
  }

  widen(): void {
    const old = this.values;
    const before = this.room;
    this.room = max(2 * before, 32);
    this.values = Span.allocate<f32>(2 * this.strips * this.room);
    for (let half = 0; half < 2 * this.strips; half++) {
      const values = this.values.from(half * this.room);
      values.copy(old.from(half * before), before);
      for (let place = before; place < this.room; place++) values[place] = half & 1 ? 0 : Infinity;
    }
  }

  clear(): void {
    for (let strip = 0; strip < this.strips; strip++) while (this.sizes[strip] > 0) this.removeAt(strip, 0);
  }

  /** An empty pattern with the same geometry. */
  twin(): Pattern {
    return new Pattern(this.strips, this.stripsPerUnit, this.hardCore2, this.radius2);
  }

  /** As x, y, x, y, ... */
  coordinates(): List<f32> {
    const points = new List<f32>();
    for (let strip = 0; strip < this.strips; strip++) {
      for (let place = 0; place < this.sizes[strip]; place++) {
        points.push(this.xs(strip)[place]);
        points.push(this.xs(strip)[this.room + place]);
      }
    }
    return points;
  }
}
