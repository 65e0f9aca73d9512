import { encode } from "../../bindings/match/cylinders.js";
import { requireComparable } from "../core/template.js";
import type { Template } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { reliabilityOf } from "./reliability.js";

/** A template with its cylinders built, to be matched many times. It may be sent to a worker, but is not for saving. */
export interface PreparedTemplate {
  readonly dpi: number;
  /** The matcher's own layout, which any version may change. */
  readonly code: Int32Array;
}

const KINDS: Record<string, number> = { ending: 1, bifurcation: -1 };

/** Builds a template's cylinders (Cappelli, Ferrara and Maltoni 2010). Throws if it has too few minutiae to compare. */
export function prepareTemplate(template: Template): PreparedTemplate {
  requireComparable(template);
  const scale = MODEL_DPI / template.dpi;
  const rows = template.minutiae.flatMap(({ x, y, angle, type, quality }) => [
    x * scale,
    -y * scale,
    angle,
    reliabilityOf(quality),
    KINDS[type] ?? 0,
  ]);
  return { dpi: template.dpi, code: encode(rows) };
}
