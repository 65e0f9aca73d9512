import fc from "fast-check";
import loadHighs from "highs";
import { expect, it } from "vitest";
import { plainCheckLoss } from "../../bench/scores/plain-simplex.js";
import { minimiseCheckLoss } from "../../bindings/scores/check-loss.js";
import { locationScaleScores } from "../../datasets/simulated-scores.js";
import { createRandom, randomIndex, randomNormal } from "../../src/core/random.js";
import { dot } from "../../src/scores/fitting/algebra.js";
import { expectClose } from "./support.js";

const highs = await loadHighs();

/** The stacked problem that the kernel never builds: a row for each observation at each level. */
function stacked({ groups, levels }) {
  const block = levels.length + groups[0].columns.length;
  return groups.flatMap(({ y, columns, weights }, g) =>
    y.flatMap((response, i) =>
      levels.map((level, k) => {
        const row = Array(groups.length * block).fill(0);
        row[g * block + k] = 1;
        for (const [j, column] of columns.entries()) row[g * block + levels.length + j] = column[i];
        return { row, response, level, weight: weights[i] };
      }),
    ),
  );
}

function objectiveByHighs(problem) {
  const rows = stacked(problem);
  const linear = (row) => row.map((value, j) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} b${j}`).join(" ");
  const text = [
    "Minimize",
    `loss: ${rows.map(({ level, weight }, i) => `+ ${weight * level} u${i} + ${weight * (1 - level)} v${i}`).join("\n")}`,
    "Subject To",
    ...rows.map(({ row, response }, i) => `r${i}: ${linear(row)} + u${i} - v${i} = ${response}`),
    ...problem.constraints.map((row, c) => `c${c}: ${linear(row)} >= 0`),
    "Bounds",
    ...rows[0].row.map((_, j) => `b${j} free`),
    "End",
  ].join("\n");
  const { Status, ObjectiveValue } = highs.solve(text);
  expect(Status).toBe("Optimal");
  return ObjectiveValue;
}

const DRAWS = {
  continuous: (random) => randomNormal(random),
  tied: (random) => randomIndex(random, 3) - 1,
  heavy: (random) => Math.tan(Math.PI * (random() - 0.5)),
  constant: () => 1,
};
const kind = fc.constantFrom(...Object.keys(DRAWS));

const problems = fc
  .record({
    seed: fc.nat(),
    groupCount: fc.integer({ min: 1, max: 2 }),
    levelCount: fc.integer({ min: 1, max: 5 }),
    columnKinds: fc.array(kind, { maxLength: 4 }),
    responseKind: kind,
    constraintKind: fc.constantFrom("continuous", "tied"),
    constraintCount: fc.nat(8),
    opposed: fc.boolean(),
    weighted: fc.boolean(),
  })
  .map((shape) => {
    const random = createRandom(shape.seed);
    const draw = (name, length) => Array.from({ length }, () => DRAWS[name](random));
    const groups = Array.from({ length: shape.groupCount }, () => {
      const count = 1 + randomIndex(random, 30);
      return {
        y: draw(shape.responseKind, count),
        columns: shape.columnKinds.map((name) => draw(name, count)),
        weights: Array.from({ length: count }, () => (shape.weighted ? 1 + randomIndex(random, 4) : 1)),
      };
    });
    const size = shape.groupCount * (shape.levelCount + shape.columnKinds.length);
    const constraints = Array.from({ length: shape.constraintCount }, () => draw(shape.constraintKind, size));
    // A constraint with its opposite leaves the feasible set no interior.
    if (shape.opposed && constraints.length > 0) constraints.push(constraints[0].map((value) => 0 - value));
    const levels = Array.from({ length: shape.levelCount }, (_, k) => (k + 1) / (shape.levelCount + 1));
    return { groups, levels, constraints, spread: 1 };
  });

it("reaches HiGHS's objective within its constraints, on tied, degenerate and rank-deficient problems too", () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const parameters = minimiseCheckLoss(problem);
      const objective = stacked(problem).reduce((total, { row, response, level, weight }) => {
        const residual = response - dot(row, parameters);
        return total + weight * residual * (level - (residual < 0));
      }, 0);
      const expected = objectiveByHighs(problem);
      expect(Math.abs(objective - expected)).toBeLessThan(1e-7 * (1 + expected));
      for (const row of problem.constraints) expect(dot(row, parameters)).toBeGreaterThan(-1e-8);
    }),
    { numRuns: Number(process.env.TEST_RUNS ?? 200) },
  );
});

it("finds the same fit as the plain TypeScript that the benchmark sets beside it", () => {
  const { scores, genuine, covariates } = locationScaleScores(createRandom(1), 2001);
  const group = { y: scores, columns: [covariates.x, genuine], weights: scores.map(() => 1) };
  const parameters = minimiseCheckLoss({ groups: [group], levels: [0.3], constraints: [], spread: 1 });
  expectClose(plainCheckLoss(group, 0.3), parameters, 1e-7);
});

it("loses nothing by solving a large problem on the rows near its fit", () => {
  const shapes = fc.record({
    seed: fc.nat(),
    response: kind,
    column: fc.constantFrom("continuous", "tied", "heavy", "rare"),
    level: fc.constantFrom(0.5, 0.1, 0.98),
    bound: fc.boolean(),
  });
  const draws = { ...DRAWS, rare: (random) => +(random() < 0.001) };
  fc.assert(
    fc.property(shapes, ({ seed, response, column, level, bound }) => {
      const random = createRandom(seed);
      const groups = [4001, 5000].map((length) => {
        const x = Array.from({ length }, () => draws[column](random));
        const y = x.map((at) => at + draws[response](random));
        return { y, columns: [x], weights: x.map(() => 1 + randomIndex(random, 3)) };
      });
      // The constraint keeps the first slope from rising. A problem of two levels is never reduced.
      const [reduced, whole] = [[level], [level, level]].map((levels) => {
        const constraints = bound ? [[...levels.map(() => 0), -1, ...levels.map(() => 0), 0]] : [];
        const parameters = minimiseCheckLoss({ groups, levels, constraints, spread: 1 });
        const losses = stacked({ groups, levels }).map(({ row, response: y, weight }) => {
          const residual = y - dot(row, parameters);
          return weight * residual * (level - (residual < 0));
        });
        return losses.reduce((a, b) => a + b) / levels.length;
      });
      expect(Math.abs(reduced - whole)).toBeLessThan(1e-9 * (1000 + whole));
    }),
    { numRuns: Number(process.env.TEST_RUNS ?? 20) },
  );
});
