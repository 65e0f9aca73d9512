// The patches that border on those already followed. Each is foretold by its neighbours, and the best foretold goes next.
import { Span } from "../../core/span";
import { addProduct, all, mul, uncleared } from "../lanes";
import { Field, PATCH_CELLS } from "./field";
import { Pose } from "./pose";

const LEVELS = 16;
const LEVELS_A_TRUST: f32 = 8;
// Even a patch that agrees in nothing tells where its neighbours lie.
const LEAST_TRUST: f32 = 0.02;
const DIAGONAL_SHARE: f32 = 0.6;
// The map is carried across so many patches that the print does not show, such as those of a crease.
const MOST_BLIND = 2;
const DONE = LEVELS;

/** Sums over a patch's followed neighbours, each weighted by its trust. */
@unmanaged
class Forecast {
  jacobian: v128;
  /** The inverse covariance of the place (xx, xy, yy), and 1. */
  precision: v128;
  /** That matrix times the place, and the step from the neighbour. */
  place: v128;
  /** The sums are of an earlier trail unless this is the front's. */
  round: i32;
  level: i32;
  blind: i32;
}

@unmanaged
export class Front {
  field!: Field;
  forecasts!: Span<v128>;
  round: i32;
  /** A queue for each level of support, as linked entries: a patch, and the next entry. `levels` has a bit for each in use. */
  entries!: Span<i32>;
  entryCount: i32;
  heads!: Span<i32>;
  tails!: Span<i32>;
  levels: i32;
  /** How many patches in a row the print did not show, on the way to the latest. */
  blind: i32;

  @inline private forecast(patch: i32): Forecast {
    return changetype<Forecast>(this.forecasts.from(4 * patch));
  }

  start(patch: i32): void {
    this.levels = this.entryCount = this.blind = 0;
    this.forecast(patch).round = ++this.round;
    this.forecast(patch).level = DONE;
  }

  @inline private enqueue(patch: i32, level: i32): void {
    const entry = 2 * this.entryCount++;
    this.entries[entry] = patch;
    this.entries[entry + 1] = -1;
    if (this.levels & (1 << level)) this.entries[this.tails[level] + 1] = entry;
    else this.heads[level] = entry;
    this.tails[level] = entry;
    this.levels |= 1 << level;
  }

  /** Tells the neighbours of a followed patch where they should lie. The skin adds `variance` on the way. */
  spread(patch: i32, pose: Pose, variance: f32, trust: f32, seen: bool): void {
    const blind = seen ? 0 : this.blind + 1;
    if (blind > MOST_BLIND) return;
    const field = this.field;
    const side = field.step * <f32>PATCH_CELLS;
    const varianceX = pose.varianceX + variance;
    const varianceY = pose.varianceY + variance;
    const perDeterminant = <f32>1 / (varianceX * varianceY - pose.covariance * pose.covariance);
    const xx = varianceY * perDeterminant;
    const xy = -pose.covariance * perDeterminant;
    const yy = varianceX * perDeterminant;
    const precision = f32x4(xx, xy, yy, 1);
    const place = f32x4(xx * pose.x + xy * pose.y, xy * pose.x + yy * pose.y, 0, 0);
    const right = mul(f32x4(xx * pose.xx + xy * pose.yx, xy * pose.xx + yy * pose.yx, 1, 0), all(side));
    const down = mul(f32x4(xx * pose.xy + xy * pose.yy, xy * pose.xy + yy * pose.yy, 0, 1), all(side));
    const jacobian = pose.jacobian.vector(0);
    const columns = field.patchColumns;
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const next = patch + dy * columns + dx;
        const forecast = this.forecast(next);
        if (forecast.round !== this.round) {
          if (field.patch(next).clarity === 0) continue;
          forecast.jacobian = forecast.precision = forecast.place = all(0);
          forecast.round = this.round;
          forecast.level = -1;
          forecast.blind = blind;
        } else if (forecast.level === DONE) continue;
        const weight = all((trust + LEAST_TRUST) * (dx & dy ? DIAGONAL_SHARE : 1));
        const there = addProduct(addProduct(place, right, all(<f32>dx)), down, all(<f32>dy));
        forecast.jacobian = addProduct(forecast.jacobian, weight, jacobian);
        forecast.precision = addProduct(forecast.precision, weight, precision);
        forecast.place = addProduct(forecast.place, weight, there);
        forecast.blind = min(forecast.blind, blind);
        const level = min(<i32>(f32x4.extract_lane(forecast.precision, 3) * LEVELS_A_TRUST), LEVELS - 1);
        if (level <= forecast.level) continue;
        forecast.level = level;
        this.enqueue(next, level);
      }
    }
  }

  /** The best supported patch, with its pose as its neighbours foretell it; -1 if there is none. */
  next(pose: Pose): i32 {
    while (this.levels !== 0) {
      const level = 31 - clz(this.levels);
      const patch = this.entries[this.heads[level]];
      this.heads[level] = this.entries[this.heads[level] + 1];
      if (this.heads[level] < 0) this.levels ^= 1 << level;
      const forecast = this.forecast(patch);
      if (forecast.level === DONE) continue;
      forecast.level = DONE;
      this.blind = forecast.blind;
      foretell(forecast, this.field.step * <f32>PATCH_CELLS, pose);
      return patch;
    }
    return -1;
  }
}

/** The neighbours know much the same things, so their precisions are averaged and not added (covariance intersection). */
function foretell(forecast: Forecast, side: f32, pose: Pose): void {
  const xx = f32x4.extract_lane(forecast.precision, 0);
  const xy = f32x4.extract_lane(forecast.precision, 1);
  const yy = f32x4.extract_lane(forecast.precision, 2);
  const support = f32x4.extract_lane(forecast.precision, 3);
  const placeX = f32x4.extract_lane(forecast.place, 0);
  const placeY = f32x4.extract_lane(forecast.place, 1);
  const perDeterminant = <f32>1 / (xx * yy - xy * xy);
  const perSupport = <f32>1 / support;
  pose.jacobian.setVector(0, mul(forecast.jacobian, all(perSupport)));
  pose.x = (yy * placeX - xy * placeY) * perDeterminant;
  pose.y = (xx * placeY - xy * placeX) * perDeterminant;
  pose.varianceX = yy * support * perDeterminant;
  pose.covariance = -xy * support * perDeterminant;
  pose.varianceY = xx * support * perDeterminant;
  pose.fromX = (f32x4.extract_lane(forecast.place, 2) * perSupport) / (side * side);
  pose.fromY = (f32x4.extract_lane(forecast.place, 3) * perSupport) / (side * side);
  pose.support = support;
}

export function createFront(field: Field): Front {
  const front = new Front();
  front.field = field;
  front.forecasts = Span.allocate<v128>(4 * field.patchCount);
  // Each of a patch's eight neighbours may raise it a level.
  front.entries = uncleared<i32>(2 * 8 * <i32>field.area);
  front.heads = uncleared<i32>(2 * LEVELS);
  front.tails = front.heads.from(LEVELS);
  front.round = 0;
  return front;
}
