// Tests among several AUCs, given their covariance.
import { logNormalDensity, normalCdf } from "../../core/special.js";
import { mean } from "../../core/summary.js";
import type { Estimate } from "../../core/types.js";
import { cholesky, dot, solveLower } from "../fitting/algebra.js";
import { normalInterval, twoSidedP } from "../resampling/intervals.js";

/** The difference between two AUCs. */
export interface AucDifference {
  first: string;
  second: string;
  /** The first less the second. */
  difference: Estimate;
  /** Two-sided, for no difference. */
  pValue: number;
  /** The same, allowing for the number of pairs compared (Holm 1979). */
  adjustedPValue: number;
}

/** Whether several AUCs differ, and which. */
export interface AucTests {
  /** For no difference among any of them. */
  pValue: number;
  differences: AucDifference[];
}

/** The covariance of some lists of draws, row by row. */
export function covarianceOf(draws: readonly number[][]): number[][] {
  const centred = draws.map((own) => {
    const centre = mean(own);
    return own.map((value) => value - centre);
  });
  return centred.map((a) => centred.map((b) => dot(a, b) / (a.length - 1)));
}

/** The chance that chi-square exceeds a value (Abramowitz and Stegun 26.4.4 and 26.4.5). */
function chiSquareTail(value: number, df: number): number {
  const [root, isOdd] = [Math.sqrt(value), df % 2 === 1];
  let total = isOdd ? 2 * normalCdf(-root) : 0;
  let term = isOdd ? 2 * root * Math.exp(logNormalDensity(root)) : Math.exp(-value / 2);
  for (let k = isOdd ? 3 : 2; k <= df; term *= value / k, k += 2) total += term;
  return Math.min(1, total);
}

/** Wald's test that all the values are equal. On a count of fingers it is an F test, by Paulson's (1942) deviate. */
export function equalityP(values: readonly number[], covariance: readonly number[][], fingers?: number): number {
  const contrast = (a: number, b: number): number =>
    covariance[a][b] - covariance[a][0] - covariance[0][b] + covariance[0][0];
  // A value that the others determine adds nothing to the test, unless it differs with no doubt at all.
  let kept: number[] = [];
  const factorOf = (some: number[]) =>
    cholesky(
      some.flatMap((a) => some.map((b) => contrast(a, b))),
      some.length,
    );
  for (let k = 1; k < values.length; k++) {
    if (factorOf([...kept, k]).dependent < 0) kept = [...kept, k];
    else if (!(contrast(k, k) > 0) && values[k] !== values[0]) return 0;
  }
  if (kept.length === 0) return 1;
  const deviates = solveLower(
    factorOf(kept),
    kept.map((k) => values[k] - values[0]),
  );
  const [statistic, df] = [dot(deviates, deviates), kept.length];
  if (df === 1) return twoSidedP(deviates[0], fingers);
  if (fingers === undefined) return chiSquareTail(statistic, df);
  const [root, above, below] = [Math.cbrt(statistic / df), 2 / (9 * df), 2 / (9 * (fingers - 1))];
  return normalCdf((1 - above - (1 - below) * root) / Math.sqrt(above + below * root * root));
}

/** Tests all the areas together, and each two. `fingers` has the number that each rests on, if they were resampled. */
export function testAreas(
  areas: readonly { name: string; auc: number; fingers?: number }[],
  covariance: readonly number[][],
  level: number,
): AucTests {
  const fewest = (some: typeof areas): number | undefined =>
    some[0].fingers === undefined ? undefined : Math.min(...some.map(({ fingers = Infinity }) => fingers));
  const pairs = areas.flatMap((first, a) =>
    areas.slice(a + 1).map((second, k) => {
      const b = a + 1 + k;
      const [gap, fingers] = [first.auc - second.auc, fewest([first, second])];
      const sd = Math.sqrt(Math.max(0, covariance[a][a] + covariance[b][b] - 2 * covariance[a][b]));
      const difference = normalInterval(gap, sd, { level, counts: { fingers } }, -1, 1);
      return {
        first: first.name,
        second: second.name,
        difference,
        pValue: gap === 0 ? 1 : twoSidedP(gap / sd, fingers),
      };
    }),
  );
  const inOrder = pairs.map(({ pValue }) => pValue).sort((a, b) => a - b);
  const adjusted = (pValue: number): number =>
    Math.min(1, Math.max(...inOrder.map((other, rank) => (other <= pValue ? other * (pairs.length - rank) : 0))));
  return {
    pValue: equalityP(
      areas.map(({ auc }) => auc),
      covariance,
      fewest(areas),
    ),
    differences: pairs.map((pair) => ({ ...pair, adjustedPValue: adjusted(pair.pValue) })),
  };
}
