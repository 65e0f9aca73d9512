import { encode } from "../../bindings/match/codes.js";
import { encodeRidges } from "../../bindings/match/ridges.js";
import type { RidgeMap } from "../core/ridge-map.js";
import { LEAST_WITH_RIDGES, MIN_MINUTIAE, requireComparable } from "../core/template.js";
import type { Template } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { MODEL, type Model, numbersOf } from "./model.js";
import { reliabilityOf } from "./reliability.js";

/** A template with its minutiae weighed and joined, to be matched many times. It may be sent to a worker, but is not for saving. */
export interface PreparedTemplate {
  readonly dpi: number;
  /** The matcher's own layout, which any version may change. */
  readonly code: Int32Array;
  /** What it was prepared from, which `verify` needs too. Do not change it afterwards. */
  readonly template?: Template;
}

/** A prepared template that may have its image's ridges. */
export interface PreparedPrint extends Omit<PreparedTemplate, "template"> {
  readonly field?: Int32Array;
}

/** `prepareTemplate` under other numbers than the model's own, for the studies that fit and test them. */
export function prepareUnder(model: Model, template: Template, least = MIN_MINUTIAE): PreparedTemplate {
  requireComparable(template, least);
  const scale = MODEL_DPI / template.dpi;
  const rows = new Float32Array(5 * template.minutiae.length);
  let next = 0;
  for (const { x, y, angle, type, quality } of template.minutiae) {
    rows[next++] = x * scale;
    rows[next++] = -y * scale;
    rows[next++] = angle % (2 * Math.PI);
    rows[next++] = reliabilityOf(quality);
    rows[next++] = Number(type === "ending") - Number(type === "bifurcation");
  }
  return { dpi: template.dpi, code: encode(rows, numbersOf(model)) };
}

/** Works out how rare each minutia is, and joins it to its neighbours. Throws if the template has too few to compare. */
export function prepareTemplate(template: Template): PreparedTemplate {
  return { ...prepareUnder(MODEL, template), template };
}

/** `prepareTemplate` with the ridges of the image on which the minutiae lie, whoever marked them. */
export function preparePrint(template: Template, ridges?: RidgeMap): PreparedPrint {
  if (!ridges) return prepareTemplate(template);
  const { dpi, code } = prepareUnder(MODEL, template, LEAST_WITH_RIDGES);
  return { dpi, code, field: encodeRidges(ridges, MODEL_DPI / dpi, code) };
}
