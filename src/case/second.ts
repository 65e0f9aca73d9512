// Where two examiners' markups of one mark differ.
import { formatCounted, formatGiven } from "../core/format.js";
import { distance } from "../core/plane.js";
import type { Minutia, Template } from "../core/types.js";
import { MODEL_DPI } from "../core/units.js";
import { pairNearest, pointAlike } from "./edits.js";

// In pixels at 500 dpi, a ridge period: an ending and the bifurcation that it could be read as lie nearer than this.
const SAME_FEATURE = 10;

/** The minutiae that one examiner used, in the pixels of the file. */
export interface Markup extends Template {
  mirrored?: boolean;
}

export interface Differences {
  /** Each of the first examiner's that the second marked too, with the second's. */
  shared: Map<Minutia, Minutia>;
  onlyFirst: Minutia[];
  onlySecond: Minutia[];
  /** In a lay reader's words. */
  sentences: string[];
}

export function differencesOf(first: Markup, second: Markup): Differences {
  const reach = (SAME_FEATURE * first.dpi) / MODEL_DPI;
  const shared = pairNearest(first.minutiae, second.minutiae, (a, b) =>
    distance(a, b) <= reach && pointAlike(a, b) ? distance(a, b) : Infinity,
  );
  const partners = new Set(shared.values());
  const onlyFirst = first.minutiae.filter((minutia) => !shared.has(minutia));
  const onlySecond = second.minutiae.filter((minutia) => !partners.has(minutia));
  const retyped = [...shared].filter(([a, b]) => a.type !== b.type).length;
  const sentences = [
    `The two examiners have ${formatCounted(shared.size, "minutia", "minutiae")} in common. The first has ${onlyFirst.length || "none"} that the second lacks, and the second has ${onlySecond.length || "none"} that the first lacks.`,
    retyped > 0 && `They give another type to ${retyped} of those in common.`,
    first.dpi !== second.dpi &&
      `The first took the resolution to be ${formatGiven(first.dpi)} dots per inch, and the second ${formatGiven(second.dpi)}.`,
    !first.mirrored !== !second.mirrored &&
      `Only the ${first.mirrored ? "first" : "second"} turned the mark over from left to right.`,
  ];
  return { shared, onlyFirst, onlySecond, sentences: sentences.filter((sentence) => sentence !== false) };
}
