import type { GreyImage, ParallelOptions } from "../core/types.js";
import { separatePointsAsync } from "../points/separate-async.js";
import type { RidgeAnalysis } from "../ridges/analyse.js";
import { posePrint } from "./separate.js";
import type { MinutiaeSeparation, MinutiaeSeparationOptions } from "./types.js";

/** `separateMinutiae`, with the chains of `miseal` and the replicates of `mple` on workers. */
export async function separateMinutiaeAsync(
  print: GreyImage | RidgeAnalysis,
  options: MinutiaeSeparationOptions & ParallelOptions = {},
): Promise<MinutiaeSeparation> {
  const posed = posePrint(print, options);
  return posed.complete(await separatePointsAsync(posed.points, posed.intensity, posed.options));
}
