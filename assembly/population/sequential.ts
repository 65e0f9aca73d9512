// Sequential allocation (Dahl 2003): a print's points join components one at a time, each by how well the points
// already there predict it. Any prediction gives a valid proposal, since the moves divide by its probability.
import { uniform, uniformIndex } from "../core/random";
import { Span } from "../core/span";
import { proposedScale, proposedShape, resultant, roughKappa } from "./component";
import { coordinate, drawLabels, pointCount, selectGroup, tallyPoint } from "./density";
import { logBessel0 } from "./distributions";
import { Lanes } from "./lanes";
import { columns, componentSize, dimension, directed, Group, settings, Tally } from "./model";

// A Student t for each axis and a von Mises, in rows with a column for each component: the log2 of weight times
// constants; the exponent; each axis's centre and inverse squared width; kappa times the direction's cosine and sine.
let predictions = changetype<Span<f32>>(0);
let rowLength = 0;
let chances = changetype<Span<f32>>(0);

export function preparePredictions(): void {
  rowLength = (<i32>settings.maxComponents + 3) & ~3;
  predictions = Span.allocate<f32>(rowLength * (componentSize + 1));
  chances = Span.allocate<f32>(rowLength);
}

// An empty component predicts nearly a normal: a t with twice this many degrees of freedom.
const EMPTY_SHAPE = 8.0;

function predict(k: i32, tally: Tally): void {
  const column = predictions.from(k);
  const count = tally.count;
  const shape = count > 0 ? inline.always(proposedShape(tally)) : EMPTY_SHAPE;
  const priorVariance = settings.meanSpread * settings.meanSpread + settings.varianceScale / settings.varianceShape;
  let squaredScale = (count + settings.componentConcentration) * (count + settings.componentConcentration);
  for (let axis = 0; axis < dimension; axis++) {
    const inverseWidth =
      count > 0 ? count / (2 * (count + 1) * proposedScale(tally, axis)) : 0.5 / (shape * priorVariance);
    column[(2 + 2 * axis) * rowLength] = <f32>(tally.sum(axis) / max(1.0, count));
    column[(3 + 2 * axis) * rowLength] = <f32>inverseWidth;
    // The t's ratio of gamma functions is close to the root of shape - 1/4.
    squaredScale *= (shape - 0.25) * inverseWidth * (1 / Math.PI);
  }
  let logScale = 0.5 * Math.log(squaredScale);
  if (directed) {
    const kappa = (roughKappa(tally) * count) / (count + 1);
    const perResultant = (Math.LOG2E * kappa) / max(resultant(tally), f64.EPSILON);
    logScale -= logBessel0(kappa);
    column[(2 + 2 * dimension) * rowLength] = <f32>(perResultant * tally.sum(dimension));
    column[(3 + 2 * dimension) * rowLength] = <f32>(perResultant * tally.sum(dimension + 1));
  }
  column[0] = <f32>(Math.LOG2E * logScale);
  column[rowLength] = <f32>(shape + 0.5);
}

/** Fills `chances` for one point, four components at a time. Each is between 2^-100 and 2^100, so none is ruled out. */
function fillChances(components: i32, print: i32, point: i32): void {
  for (let k = 0; k < components; k += 4) {
    const rows = predictions.from(k);
    let base = f32x4.splat(1);
    for (let axis = 0; axis < dimension; axis++) {
      const value = f32x4.splat(inline.always(coordinate(print, point, axis)));
      const offset = f32x4.sub(value, rows.vector((2 + 2 * axis) * rowLength));
      base = f32x4.add(
        base,
        f32x4.mul(base, f32x4.mul(f32x4.mul(offset, offset), rows.vector((3 + 2 * axis) * rowLength))),
      );
    }
    let log = f32x4.sub(rows.vector(0), f32x4.mul(rows.vector(rowLength), Lanes.roughLog2(base)));
    for (let column = dimension; column < columns; column++) {
      const value = f32x4.splat(inline.always(coordinate(print, point, column)));
      log = f32x4.add(log, f32x4.mul(value, rows.vector((2 + dimension + column) * rowLength)));
    }
    chances.setVector(k, Lanes.exp2(f32x4.pmin(log, f32x4.splat(100))));
  }
}

/** A random step that visits all of `count` places: extractors list minutiae row by row, the worst order here. */
function drawStep(count: i32): i32 {
  while (true) {
    const step = 1 + uniformIndex(count);
    let a = count;
    for (let b = step; b > 0; ) {
      const rest = a % b;
      a = b;
      b = rest;
    }
    if (a === 1) return step;
  }
}

/**
 * Adds a print's points to the tallies of `group`, and returns the log probability that sequential allocation gives
 * their labels. It draws them, unless `existing`: then they follow the group's parameters, as a move's reverse needs.
 */
export function allocateInTurn(print: i32, group: Group, tallies: Tally, existing: bool): f64 {
  const count = pointCount(print);
  if (count === 0) return 0;
  const components = group.count;
  if (existing) selectGroup(group);
  const labels = existing ? drawLabels(print) : changetype<Span<i32>>(0);
  for (let k = 0; k < components; k++) predict(k, tallies.at(k));
  const step = drawStep(count);
  let logChance = 0.0;
  let chance = 1.0;
  for (let done = 0, point = uniformIndex(count); done < count; done++, point = (point + step) % count) {
    inline.always(fillChances(components, print, point));
    let total = 0.0;
    for (let k = 0; k < components; k++) total += chances[k];
    let label = 0;
    if (existing) label = labels[point];
    else for (let left = uniform() * total - chances[0]; left > 0 && label < components - 1; ) left -= chances[++label];
    chance *= chances[label] / total;
    if (chance < 1e-200) {
      logChance += Math.log(chance);
      chance = 1;
    }
    tallyPoint(print, point, tallies.at(label));
    predict(label, tallies.at(label));
  }
  return logChance + Math.log(chance);
}
