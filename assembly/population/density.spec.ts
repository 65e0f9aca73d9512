import { seedRandom } from "../core/random";
import { Span } from "../core/span";
import { allocatePoints, logLikelihood, selectGroup, usePrints } from "./density";
import { logAdd, logNormalDensity, logVonMisesDensity } from "./distributions";
import { columns, configure, directed, Group, Settings, Tally } from "./model";

// Every point differs, so that no two lanes hold the same value.
const coordinateOf = (point: i32, axis: i32): f64 => 2 * Math.sin(1.3 * point + 2 * axis);
const angleOf = (point: i32): f64 => 0.7 * point;

/** Makes one print of `count` points the data, and selects a group of three components. */
function setUp(count: i32, dimension: i32, directions: bool): Group {
  const settings = changetype<Settings>(Span.allocate<u8>(<i32>offsetof<Settings>()));
  settings.dimension = dimension;
  settings.directed = directions ? 1 : 0;
  settings.maxComponents = 3;
  configure(settings);
  const values = Span.allocate<f32>((count + 8) * columns);
  for (let point = 0; point < count; point++) {
    const first = values.from(4 * (point >> 2) * columns + (point & 3));
    for (let axis = 0; axis < dimension; axis++) first[4 * axis] = <f32>coordinateOf(point, axis);
    if (!directions) continue;
    first[4 * dimension] = <f32>Math.cos(angleOf(point));
    first[4 * dimension + 4] = <f32>Math.sin(angleOf(point));
  }
  const counts = Span.allocate<i32>(1);
  counts[0] = count;
  usePrints(values, Span.allocate<i32>(1), counts, 1);

  const group = Group.allocate();
  group.count = 3;
  for (let k = 0; k < 3; k++) {
    const component = group.component(k);
    component.weight = <f64>(k + 1) / 6;
    for (let axis = 0; axis < dimension; axis++) {
      component.means[axis] = k - 1 + 0.3 * axis;
      component.variances[axis] = 0.4 + 0.3 * k + 0.2 * axis;
    }
    if (!directions) continue;
    component.direction = 2 * k - 2;
    component.kappa = 0.5 + k;
  }
  selectGroup(group);
  return group;
}

function logTerm(group: Group, k: i32, point: i32, dimension: i32): f64 {
  const component = group.component(k);
  let total = Math.log(component.weight);
  for (let axis = 0; axis < dimension; axis++) {
    total += logNormalDensity(coordinateOf(point, axis), component.means[axis], component.variances[axis]);
  }
  return directed ? total + logVonMisesDensity(angleOf(point), component.direction, component.kappa) : total;
}

function logDensity(group: Group, point: i32, dimension: i32): f64 {
  const firstTwo = logAdd(logTerm(group, 0, point, dimension), logTerm(group, 1, point, dimension));
  return logAdd(firstTwo, logTerm(group, 2, point, dimension));
}

function likelihoodError(count: i32, dimension: i32, directions: bool): f64 {
  const group = setUp(count, dimension, directions);
  let expected = 0.0;
  for (let point = 0; point < count; point++) expected += logDensity(group, point, dimension);
  return abs(logLikelihood(0) - expected);
}

describe("a group's mixture", () => {
  it("has the likelihood of scalar arithmetic, with any number of lanes left over", () => {
    for (let count = 0; count <= 9; count++) expect(likelihoodError(count, 2, false)).toBeLessThan(1e-4);
  });

  it("has it in 1 to 4 dimensions with directions, past the points of one logarithm", () => {
    for (let dimension = 1; dimension <= 4; dimension++)
      expect(likelihoodError(131, dimension, true)).toBeLessThan(1e-3);
  });

  it("gives each point to a component in proportion to its term", () => {
    const rounds = 20000;
    const group = setUp(7, 2, false);
    const tallies = Tally.allocate();
    seedRandom(1, 0);
    for (let round = 0; round < rounds; round++) allocatePoints(0, tallies);
    for (let k = 0; k < 3; k++) {
      let count = 0.0;
      let sumOfY = 0.0;
      for (let point = 0; point < 7; point++) {
        const share = Math.exp(logTerm(group, k, point, 2) - logDensity(group, point, 2));
        count += share;
        sumOfY += share * coordinateOf(point, 1);
      }
      expect(abs(tallies.at(k).count / rounds - count)).toBeLessThan(0.03);
      expect(abs(tallies.at(k).sum(1) / rounds - sumOfY)).toBeLessThan(0.05);
    }
  });
});
