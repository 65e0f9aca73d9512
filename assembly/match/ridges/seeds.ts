// Where to start following: at two minutiae round which the ridges run alike, and which like edges link to others.
import { Span } from "../../core/span";
import { add, addProduct, all, log } from "../lanes";
import { clarityOf, Field, SETTING_POINTS, waveX, waveY } from "./field";
import { RidgeModel } from "./model";

// The points lie on a spiral, from one ridge period out to six, in pixels. The golden angle spreads them evenly.
const NEAREST: f32 = 10;
const FARTHEST: f32 = 58;
const GOLDEN_COS: f32 = -0.7373689;
const GOLDEN_SIN: f32 = 0.6754903;
const STEPS: f32 = 1000;
// The wave of a period of 9 pixels, for each pixel of a cell's side.
const USUAL_WAVE: f32 = 14.2;
// A period that is 10% off counts as much as a flow that is 6 degrees off.
const PERIOD_WEIGHT: f32 = 2;
// Keeps every priority above 0, as `largest` needs.
const LIFT: f32 = 200;

/** At each point: a unit vector of the doubled flow and the period, times the clarity; and the clarity. */
export function describeSetting(field: Field, i: i32): void {
  const out = field.setting(i);
  const flowX = field.flowX[i];
  const flowY = field.flowY[i];
  let armX = flowX;
  let armY = flowY;
  for (let point = 0; point < SETTING_POINTS; point++) {
    const radius = NEAREST + ((FARTHEST - NEAREST) * <f32>point) / <f32>(SETTING_POINTS - 1);
    const cell = field.cellAt(field.x[i] + radius * armX, field.y[i] + radius * armY);
    const turned = armX * GOLDEN_COS - armY * GOLDEN_SIN;
    armY = armX * GOLDEN_SIN + armY * GOLDEN_COS;
    armX = turned;
    const u = waveX(cell) * flowX + waveY(cell) * flowY;
    const v = waveY(cell) * flowX - waveX(cell) * flowY;
    const wave2 = u * u + v * v;
    if (wave2 === 0) continue;
    const fineness = PERIOD_WEIGHT * (sqrt(wave2) / (USUAL_WAVE * field.step) - 1);
    const weight = STEPS * sqrt(clarityOf(cell));
    const length = weight / sqrt(fineness * fineness + 1);
    out[4 * point] = <i16>((length * (u * u - v * v)) / wave2);
    out[4 * point + 1] = <i16>((length * 2 * u * v) / wave2);
    out[4 * point + 2] = <i16>(length * fineness);
    out[4 * point + 3] = <i16>weight;
  }
}

/** Turns the strength of each cell's links into its priority as a seed. It is 0 where the mark has no ridges. */
export function rankSeeds(a: Field, count: i32, b: Field, others: i32, model: RidgeModel, cells: Span<f32>): void {
  const own = Span.allocate<i16>(4 * SETTING_POINTS);
  const likeness = Span.allocate<f32>(b.stride);
  for (let i = 0; i < count; i++) {
    const row = cells.from(i * b.stride);
    if (a.patch(a.patchAt(a.x[i], a.y[i])).clarity === 0) {
      row.clear(b.stride);
      continue;
    }
    // So a point adds its cosine, less the least cosine that speaks for the pair.
    own.copy(a.setting(i), 4 * SETTING_POINTS);
    for (let k = 3; k < 4 * SETTING_POINTS; k += 4) own[k] = <i16>(<f32>own[k] * -model.likeFlow);
    for (let j = 0; j < others; j++) {
      const other = b.setting(j);
      let sum = i32x4.splat(0);
      for (let k = 0; k < 4 * SETTING_POINTS; k += 32) {
        sum = i32x4.add(sum, i32x4.dot_i16x8_s(own.vector(k), other.vector(k)));
        sum = i32x4.add(sum, i32x4.dot_i16x8_s(own.vector(k + 8), other.vector(k + 8)));
        sum = i32x4.add(sum, i32x4.dot_i16x8_s(own.vector(k + 16), other.vector(k + 16)));
        sum = i32x4.add(sum, i32x4.dot_i16x8_s(own.vector(k + 24), other.vector(k + 24)));
      }
      sum = i32x4.add(sum, i32x4.shuffle(sum, sum, 2, 3, 0, 1));
      likeness[j] = <f32>(i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 1));
    }
    for (let j = 0; j < others; j += 4) {
      const links = add(all(LIFT), log(add(row.vector(j), all(model.fewLinks))));
      const priority = addProduct(links, likeness.vector(j), all(model.flowWorth / (STEPS * STEPS)));
      row.setVector(j, f32x4.pmax(priority, all(0)));
    }
    row.from(others).clear(b.stride - others);
  }
}
