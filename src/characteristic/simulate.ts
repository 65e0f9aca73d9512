import { createRandom, seedOf } from "../core/random.js";
import type { GreyImage, Minutia, Template } from "../core/types.js";
import { rescale, wrapAngle } from "../core/units.js";
import type { SuperpositionModel } from "../points/model.js";
import { type SimulationOptions, simulateSuperposition } from "../points/simulate.js";
import type { RidgeAnalysis } from "../ridges/analyse.js";
import { necessaryIntensity, ridgeDivergence } from "../ridges/intensity/intensity.js";
import { fieldsOf, radiiFor } from "./print-model.js";
import type { PrintModelOptions } from "./types.js";

/** The options of `simulateMinutiae`. By default lambda is 1e-4, beta 1.9 and gamma 0.37 (Wieditz 2021, 3.4 and 4.4). */
export interface MinutiaeSimulationOptions extends PrintModelOptions, SimulationOptions, Partial<SuperpositionModel> {}

/** A made-up minutia, with the process that it came from. */
export interface SimulatedMinutia extends Minutia {
  necessary: boolean;
}

// The point processes use the first streams of a seed.
const MARK_STREAM = 2;

/**
 * The minutiae of a made-up finger that has this print's ridge flow, in the print's own pixels. All lie along the
 * ridges. A necessary one faces the way in which ridges are gained, and a random one either way.
 */
export function simulateMinutiae(
  print: GreyImage | RidgeAnalysis,
  options: MinutiaeSimulationOptions = {},
): Template & { minutiae: SimulatedMinutia[] } {
  const { lambda = 1e-4, beta = 1.9, gamma = 0.37 } = options;
  const fields = fieldsOf(print, options);
  const { intensity, period } = necessaryIntensity(fields, options);
  const { ofOrientation, ofFrequency, orientation } = ridgeDivergence(fields, options);
  const model = { lambda, beta, gamma, ...radiiFor(period, options) };
  const random = createRandom(seedOf(options), MARK_STREAM);
  const minutiae = simulateSuperposition(intensity, model, options).map(({ x, y, necessary }): SimulatedMinutia => {
    const pixel = Math.round(y) * intensity.width + Math.round(x);
    const forwards = necessary ? ofOrientation.values[pixel] + ofFrequency.values[pixel] > 0 : random() < 0.5;
    return {
      x: rescale(x, 1 / fields.scale),
      y: rescale(y, 1 / fields.scale),
      angle: wrapAngle(orientation.values[pixel] + (forwards ? 0 : Math.PI)),
      type: random() < 0.5 ? "ending" : "bifurcation",
      quality: 0,
      necessary,
    };
  });
  const { width, height, dpi } = fields.template;
  return { width, height, dpi, minutiae };
}
