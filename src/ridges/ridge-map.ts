import { readWaves } from "../../bindings/phase/waves.js";
import { minus, roots, times } from "../../bindings/ridges/arithmetic.js";
import { CELL } from "../../bindings/ridges/cells.js";
import { directionsOf } from "../../bindings/ridges/flow.js";
import { above } from "../../bindings/ridges/masks.js";
import { type RidgeMap, trimmedRidges } from "../core/ridge-map.js";
import { MODEL_DPI, rescale } from "../core/units.js";
import { cellCentre } from "./cells.js";
import type { ReadPrint } from "./read.js";

// Under a line or a letter the ridges are only a guess, and lose this share of their clarity.
const CLUTTER_LOSS = 0.7;

/** What the matcher needs of an image's ridges. */
export function ridgeMapOf({ first, stages, template }: ReadPrint): RidgeMap {
  const { region, window, frequency, sureness, network } = first;
  const uncovered = minus(1, times(above(network.clutter, 0), CLUTTER_LOSS));
  const cells = readWaves(stages.ridges, {
    ...directionsOf(stages.flow),
    frequencies: frequency.cells.values,
    // Of the measures at hand, the amplitude of the restored ridges best foretells whether the phase is right.
    clarities: times(times(roots(sureness), region), uncovered).values,
  });
  const scale = template.dpi / MODEL_DPI;
  return trimmedRidges({
    x: rescale(window.x + cellCentre(0), scale),
    y: rescale(window.y + cellCentre(0), scale),
    step: CELL * scale,
    width: region.width,
    height: region.height,
    imageWidth: template.width,
    cells,
  });
}
