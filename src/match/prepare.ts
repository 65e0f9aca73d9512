import { encode } from "../../bindings/match/cylinders.js";
import { clamp } from "../core/summary.js";
import { requireComparable } from "../core/template.js";
import type { Template } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";

/** A template with its cylinders built, to be matched many times. It may be sent to a worker, but is not for saving. */
export interface PreparedTemplate {
  readonly dpi: number;
  /** The matcher's own layout, which any version may change. */
  readonly code: Int32Array;
}

const KINDS: Record<string, number> = { ending: 1, bifurcation: -1 };
// A minutia of no stated quality, such as an examiner's, is trusted as much as our extractor's median one.
const UNSTATED_RELIABILITY = 0.85;
// Other extractors give true minutiae qualities as low as 5, so no minutia counts for less than this.
const LEAST_RELIABILITY = 0.3;

/** Builds a template's cylinders (Cappelli, Ferrara and Maltoni 2010). Throws if it has too few minutiae to compare. */
export function prepareTemplate(template: Template): PreparedTemplate {
  requireComparable(template);
  const scale = MODEL_DPI / template.dpi;
  const rows = template.minutiae.flatMap(({ x, y, angle, type, quality }) => {
    const reliability = quality > 0 ? clamp(quality / 100, LEAST_RELIABILITY, 1) : UNSTATED_RELIABILITY;
    return [x * scale, -y * scale, angle, reliability, KINDS[type] ?? 0];
  });
  return { dpi: template.dpi, code: encode(rows) };
}
