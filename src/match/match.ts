import { type CodeMatch, matchCodes } from "../../bindings/match/codes.js";
import { matchRidgeCodes, type RidgeCodes, type RidgeMatch } from "../../bindings/match/ridges.js";
import type { Point, Template } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { explain, minutiaScoreOf, rounded } from "./explain.js";
import { gridOf } from "./grid.js";
import { MODEL, type Model, numbersOf, READING, RIDGE_MODEL, type RidgeModel } from "./model.js";
import { type PreparedPrint, type PreparedTemplate, prepareTemplate } from "./prepare.js";
import type { Alignment, Match, MatchOptions } from "./types.js";

export type { Match };

/** Names the extraction and matching that scores come from. It changes whenever they do, and a reference records it. */
export const MATCHER_VERSION = "ridges-1";

/** All that the rest of ridgestat asks of a matcher. */
export type Matcher = (mark: Template | PreparedTemplate, print: Template | PreparedTemplate) => Match;

const MILLIMETRES_A_PIXEL = 25.4 / MODEL_DPI;

const prepared = (template: Template | PreparedTemplate): PreparedPrint =>
  (template as PreparedTemplate)?.code instanceof Int32Array
    ? (template as PreparedTemplate)
    : prepareTemplate(template as Template);

/** A fixed order for any two codes, the one with fewer minutiae first, so that the score does not depend on which is the mark. */
function orderOf(a: Int32Array, b: Int32Array): number {
  let i = 0;
  while (i < a.length - 1 && a[i] === b[i]) i++;
  return a[i] - b[i];
}

function inverse([cos, sin, x, y]: CodeMatch["map"]): CodeMatch["map"] {
  return [cos, -sin, -(cos * x + sin * y), sin * x - cos * y];
}

function matchOf(
  found: CodeMatch,
  swapped: boolean,
  mark: PreparedPrint,
  print: PreparedPrint,
  ridges?: RidgeMatch,
): Match {
  const [cos, sin, x, y] = swapped ? inverse(found.map) : found.map;
  const toPixels = print.dpi / MODEL_DPI;
  const { score, pairs, terms, against, typicality } = explain(found, swapped, ridges);
  const alignment = {
    rotation: Math.atan2(sin, cos),
    scale: print.dpi / mark.dpi,
    dx: x * toPixels,
    dy: -y * toPixels,
  };
  return { score, pairs, alignment, terms, against, typicality };
}

/** The match of the minutiae alone, under any numbers, for templates that were prepared under them. */
export function matchUnder(model: Model, mark: PreparedTemplate, print: PreparedTemplate): Match {
  const swapped = orderOf(mark.code, print.code) > 0;
  const [first, second] = swapped ? [print, mark] : [mark, print];
  return matchCodes(first.code, second.code, numbersOf(model), (found) => matchOf(found, swapped, mark, print));
}

/** Lends `read` the kernel's match of two prints with their ridges, under any numbers. */
export function followUnder<Result>(
  model: RidgeModel,
  [mark, print]: RidgeCodes[],
  drawn: boolean,
  read: (found: RidgeMatch, swapped: boolean) => Result,
): Result {
  const swapped = (orderOf(mark.code, print.code) || orderOf(mark.field, print.field)) > 0;
  const models = [numbersOf(MODEL), numbersOf(model)];
  return matchRidgeCodes(swapped ? [print, mark] : [mark, print], models, drawn, (found) => read(found, swapped));
}

const hasRidges = (print: PreparedPrint): print is PreparedPrint & RidgeCodes => print.field !== undefined;

/**
 * Finds the likeliest pairing of two templates, at any rotation and allowing for the stretch of skin, and weighs each
 * pair by its rarity (after Forbes, Lauritzen and Møller 2014). Swapping the two gives the same score.
 */
export function matchTemplates(
  mark: Template | PreparedTemplate,
  print: Template | PreparedTemplate,
  options?: MatchOptions,
): Match {
  const [a, b] = [prepared(mark), prepared(print)];
  if (!hasRidges(a) || !hasRidges(b)) return matchUnder(MODEL, a, b);
  return followUnder(RIDGE_MODEL, [a, b], options?.grid === true, (found, swapped) => {
    const match = matchOf(found.joint, swapped, a, b, found);
    match.ridges = {
      minutiaScore: minutiaScoreOf(found.alone),
      sharedArea: rounded(found.sharedArea * MILLIMETRES_A_PIXEL ** 2),
      distorted:
        found.wringing >= READING.wrung || (found.part >= READING.distortedPart && found.part + found.rest < 0),
    };
    if (found.patches) match.ridges.grid = gridOf(found.patches, swapped, a.dpi / MODEL_DPI);
    return match;
  });
}

/** The figures of a match that a loop over many pairs keeps. */
export interface BriefMatch extends Pick<Match, "score" | "typicality"> {
  minutiaScore: number;
  /** The number of its `pairs`. */
  paired: number;
}

function briefOf(alone: CodeMatch, joint = alone, score?: number): BriefMatch {
  const minutiaScore = minutiaScoreOf(alone);
  let paired = 0;
  for (let i = 0; i < joint.partners.length; i++) if (joint.partners[i] >= 0) paired++;
  return { score: score ?? minutiaScore, minutiaScore, paired, typicality: rounded(alone.typicality) };
}

/** What `matchTemplates` finds, without the time that it takes to explain it. */
export function matchBriefly(a: PreparedPrint, b: PreparedPrint): BriefMatch {
  if (hasRidges(a) && hasRidges(b))
    return followUnder(RIDGE_MODEL, [a, b], false, ({ alone, joint, score }) => briefOf(alone, joint, rounded(score)));
  const swapped = orderOf(a.code, b.code) > 0;
  return matchCodes(swapped ? b.code : a.code, swapped ? a.code : b.code, numbersOf(MODEL), briefOf);
}

/** Where a point of the mark lies in the print. */
export function alignPoint({ x, y }: Point, { rotation, scale, dx, dy }: Alignment): Point {
  const cos = scale * Math.cos(rotation);
  const sin = scale * Math.sin(rotation);
  return { x: cos * x + sin * y + dx, y: cos * y - sin * x + dy };
}
