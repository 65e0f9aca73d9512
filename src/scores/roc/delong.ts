import type { Estimate } from "../../core/types.js";
import { classSizes, type Tally } from "../input/tally.js";
import { type Coverage, normalInterval, withoutCertainty } from "../resampling/intervals.js";

/**
 * The variance of the area under the curve for independent rows (DeLong, DeLong and Clarke-Pearson 1988), from what
 * each score adds to the area. Up to `maxFmr`, only the part of that below the rate counts (Dodd and Pepe 2003).
 */
export function areaVariance({ genuine, impostor }: Tally, area: number, maxFmr = 1): number {
  const [m, n] = classSizes({ genuine, impostor });
  const allowed = maxFmr * n;
  let hits = 0;
  let matches = 0;
  let genuineSquares = 0;
  let impostorSquares = 0;
  let j = genuine.length - 1;
  // A genuine score adds the width of the area that lies below it, and an impostor score the height that lies above.
  for (; j >= 0 && matches + impostor[j] <= allowed; j--) {
    genuineSquares += genuine[j] * ((allowed - matches - impostor[j] / 2) / n - area) ** 2;
    hits += genuine[j];
    matches += impostor[j];
  }
  const share = j >= 0 ? (allowed - matches) / impostor[j] : 0;
  const tied = j >= 0 ? genuine[j] : 0;
  genuineSquares += tied * ((share * (allowed - matches)) / (2 * n) - area) ** 2 + (m - hits - tied) * area ** 2;

  // Impostors beyond the limit add nothing, which is the height at the limit on this scale.
  const limit = (hits + share * tied) / m;
  const centre = limit * maxFmr - area;
  for (let k = genuine.length - 1, above = 0; k > j; above += genuine[k--]) {
    impostorSquares += impostor[k] * (limit - (above + genuine[k] / 2) / m - centre) ** 2;
  }
  const straddling = j >= 0 ? impostor[j] : 0;
  impostorSquares +=
    straddling * ((share ** 2 * tied) / (2 * m) - centre) ** 2 + (n - matches - straddling) * centre ** 2;
  return genuineSquares / (m * (m - 1)) + impostorSquares / (n * (n - 1));
}

/** An area with DeLong's interval. */
export function delongInterval(
  tally: Tally,
  area: number,
  coverage: Coverage,
  maxFmr = 1,
  variance = areaVariance(tally, area, maxFmr),
): Estimate {
  const sd = Math.sqrt(variance);
  return withoutCertainty(normalInterval(area, sd, coverage, 0, maxFmr), coverage, maxFmr);
}

/** For each score, the share of the other class that is on the right side of it, with ties as one half. */
export function placements({ genuine, impostor }: Tally): Pick<Tally, "genuine" | "impostor"> {
  const [m, n] = classSizes({ genuine, impostor });
  const result = { genuine: new Float64Array(genuine.length), impostor: new Float64Array(genuine.length) };
  for (let j = 0, genuineBelow = 0, impostorBelow = 0; j < genuine.length; j++) {
    result.genuine[j] = (impostorBelow + impostor[j] / 2) / n;
    result.impostor[j] = 1 - (genuineBelow + genuine[j] / 2) / m;
    genuineBelow += genuine[j];
    impostorBelow += impostor[j];
  }
  return result;
}
