import { RidgestatError } from "../core/error.js";
import { minutiaeAtModelDpi } from "../core/positions.js";
import type { Field, GreyImage, Point, Warning } from "../core/types.js";
import type { Separation, SeparationOptions } from "../points/posterior/types.js";
import { separatePoints } from "../points/separate.js";
import type { PrintFields } from "../ridges/analyse.js";
import { necessaryIntensity } from "../ridges/intensity/intensity.js";
import { priorsFor } from "./chosen-priors.js";
import { fieldsOf, radiiFor } from "./print-model.js";
import type { MinutiaeSeparation, MinutiaeSeparationOptions, SeparatedMinutia } from "./types.js";

/** A print as a point pattern, and the way back from that pattern's separation to the print. */
export interface PosedPrint {
  points: Point[];
  intensity: Field;
  options: SeparationOptions;
  complete(separation: Separation): MinutiaeSeparation;
}

// The window is drawn in cells of 4 pixels, so its rim may lie this far beyond a singular region's radius.
const RIM = 4;

function unassessedWarnings(minutiae: readonly SeparatedMinutia[]): Warning[] {
  const places = { singular: "near a core, delta or whorl", edge: "at or beyond the edge of the region" };
  const left = minutiae.filter(({ notAssessed }) => notAssessed);
  if (left.length === 0) return [];
  const parts = Object.entries(places).flatMap(([reason, words]) => {
    const { length } = left.filter(({ notAssessed }) => notAssessed === reason);
    return length > 0 ? `${length} ${words}` : [];
  });
  const count = `${left.length} of the ${minutiae.length} minutiae ${left.length === 1 ? "was" : "were"}`;
  return [{ code: "outside-window", message: `${count} not assessed: ${parts.join(" and ")}.` }];
}

/** Computes the intensity and the radii, and puts the minutiae on the intensity's grid. */
export function posePrint(print: GreyImage | PrintFields, options: MinutiaeSeparationOptions): PosedPrint {
  const fields = fieldsOf(print, options);
  const { intensity, period, singularities, singularRadius } = necessaryIntensity(fields, options);
  const template = {
    ...fields.template,
    minutiae: (options.minutiae ?? fields.template.minutiae) as SeparatedMinutia[],
  };
  const points = minutiaeAtModelDpi(template);
  const isSingular = ({ x, y }: Point): boolean =>
    singularities.some((point) => Math.hypot(point.x - x, point.y - y) < singularRadius + RIM);

  function complete(separation: Separation): MinutiaeSeparation {
    const minutiae = template.minutiae.map(({ notAssessed: _earlier, ...minutia }, i): SeparatedMinutia => {
      const pNecessary = separation.pNecessary[i];
      if (pNecessary !== null) return { ...minutia, pNecessary, pCharacteristic: 1 - pNecessary };
      return {
        ...minutia,
        pNecessary,
        pCharacteristic: null,
        notAssessed: isSingular(points[i]) ? "singular" : "edge",
      };
    });
    const others = separation.warnings.filter(({ code }) => code !== "outside-window");
    const warnings = [...fields.warnings, ...unassessedWarnings(minutiae), ...others];
    return { ...separation, ...template, minutiae, period, points, intensity, ridges: fields.binary, warnings };
  }
  return {
    points,
    intensity,
    options: { ...options, ...radiiFor(period, options), priors: priorsFor(options) },
    complete,
  };
}

/**
 * Tells the minutiae that the flow of a print's ridges makes necessary from the random ones, which are characteristic
 * of the finger (Wieditz 2021). Takes an image or its analysis.
 */
export function separateMinutiae(
  print: GreyImage | PrintFields,
  options: MinutiaeSeparationOptions = {},
): MinutiaeSeparation {
  const posed = posePrint(print, options);
  return posed.complete(separatePoints(posed.points, posed.intensity, posed.options));
}

// The Monte Carlo error of a probability is then a few thousandths, and 0.015 at worst on the FVC2002 prints.
const QUICK_EFFORT = 0.25;
// Beyond this a print is a palm or mostly false minutiae, and its separation would hold up the comparison for seconds.
const QUICK_MINUTIAE = 300;

/**
 * The separation that goes with a comparison: quick, and a warning where `separateMinutiae` would throw. Minutiae that
 * were not assessed say so themselves, and get no warning. Nor does the prior's share, which is large on most prints and
 * would bury the warnings that bear on the likelihood ratio: the report states it.
 */
export function characteristicMinutiae(
  analysis: PrintFields,
  options: Pick<MinutiaeSeparationOptions, "minutiae" | "seed" | "level"> = {},
): { separation?: MinutiaeSeparation; warnings: Warning[] } {
  const { minutiae = analysis.template.minutiae, seed, level } = options;
  const without = (cause: string): { warnings: Warning[] } => ({
    warnings: [{ code: "not-separated", message: `No minutia was assessed for being characteristic. ${cause}` }],
  });
  if (minutiae.length > QUICK_MINUTIAE)
    return without(`There are ${minutiae.length}; with more than ${QUICK_MINUTIAE}, separate the print on its own.`);
  try {
    const separation = separateMinutiae(analysis, { minutiae, seed, level, effort: QUICK_EFFORT, draws: 0 });
    const warnings = separation.warnings
      .filter(({ code }) => code !== "outside-window" && code !== "prior-decides")
      .map(({ code, message }) => ({ code, message: `On which minutiae are characteristic: ${message}` }));
    return { separation, warnings };
  } catch (error) {
    if (!(error instanceof RidgestatError)) throw error;
    return without(error.message);
  }
}
