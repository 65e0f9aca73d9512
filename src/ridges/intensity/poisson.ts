import { RidgestatError } from "../../core/error.js";

/** A count whose mean is intercept x `size` + slope x `necessary`. */
export interface Patch {
  /** The minutiae in it. */
  observed: number;
  /** Its necessary count, m(A). */
  necessary: number;
  /** The share of it that lies in the window. */
  size: number;
}

/** A value for each term of the regression. */
export type Line = [intercept: number, slope: number];

/**
 * The maximum likelihood line, with both terms at least 0. At the maximum the fitted counts add up to the observed
 * ones. That leaves one unknown, the slope's share of them, in which the log likelihood is concave.
 */
export function fitLine(patches: readonly Patch[]): Line {
  const total = (name: keyof Patch): number => patches.reduce((sum, patch) => sum + patch[name], 0);
  const [observed, necessary, size] = [total("observed"), total("necessary"), total("size")];
  if (!(observed > 0 && necessary > 0)) {
    const lack = observed > 0 ? "The ridges make no minutia necessary in" : "No minutia lies in";
    throw new RidgestatError("too-little-data", `${lack} the patches, so there is no line to fit. Use more prints.`);
  }
  const occupied = patches.filter((patch) => patch.observed > 0);
  function derivative(share: number): number {
    let sum = 0;
    for (const patch of occupied) {
      const flat = patch.size / size;
      const excess = patch.necessary / necessary - flat;
      sum += (patch.observed * excess) / (flat + share * excess);
    }
    return sum;
  }
  let share = derivative(1) >= 0 ? 1 : 0;
  for (let step = 0.5; share < 1 && step > 1e-12; step /= 2) if (derivative(share + step) > 0) share += step;
  return [((1 - share) * observed) / size, (share * observed) / necessary];
}

/** The standard errors if the counts are independent and Poisson, from the Fisher information. */
export function poissonErrors(patches: readonly Patch[], [intercept, slope]: Line): Line {
  let [sizes, cross, necessaries] = [0, 0, 0];
  for (const { size, necessary } of patches) {
    const mean = intercept * size + slope * necessary;
    if (mean === 0) continue;
    sizes += (size * size) / mean;
    cross += (size * necessary) / mean;
    necessaries += (necessary * necessary) / mean;
  }
  const determinant = sizes * necessaries - cross * cross;
  if (!(determinant > 1e-9 * sizes * necessaries)) {
    const cause = "Every patch has the same necessary intensity, so the slope cannot be told from the intercept";
    throw new RidgestatError("not-identified", `${cause}. Use more prints, or smaller patches.`);
  }
  return [Math.sqrt(necessaries / determinant), Math.sqrt(sizes / determinant)];
}
