// Where a result goes beyond what its reference has seen.
import { looksExtracted, MOST_OF_A_FINGER } from "../../core/template.js";
import type { Warning } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import { MATCHER_VERSION } from "../../match/match.js";
import type { ExaminedPrint } from "../examine/examine.js";
import type { Pair, Side } from "../match/scale.js";
import { meanQuality } from "../reference/profile.js";
import { type Reference, summariseReference } from "../reference/types.js";
import { scopeWarnings } from "../validate/scope.js";
import type { Weight } from "../weigh/weigh.js";
import { DOUBTS } from "./doubts.js";

// The interval of a rate from fewer fingers than this spans more than an order of magnitude in its tails.
const CASEWORK_FINGERS = 100;
// The area of one finger is paid for, however large. More than that, and than this times the reference's most, is several.
const COUNT_MARGIN = 1.5;
// A copy stays one when a few of its minutiae are edited. No two impressions have so many on the very same pixels.
const COPIED_SHARE = 0.9;
const SAME_PIXEL = 0.01;
// A finger is hardly ever put down twice within 3 pixels, and then most of it agrees. A residue on a sensor, or the print
// of a form, is in the same place every time, and the fingers round it do not agree.
const FIXED = { pixels: 3, least: 2, share: 0.6 };
// One more print of the reference's own kind may fall this many points of mean quality below its poorest.
const QUALITY_MARGIN = 3;

/** What every result that uses this reference must say. */
export function referenceWarnings(reference: Reference): Warning[] {
  const { name, fingers, matcher } = summariseReference(reference);
  const warnings = reference.warnings.filter(({ code }) => code === "not-for-casework");
  if (matcher !== MATCHER_VERSION) {
    const message = `The reference was made with matcher ${matcher}, and these scores come from ${MATCHER_VERSION}, so the figures may be wrong. Run ridgestat reference --rebuild on its file.`;
    warnings.push({ code: "reference-mismatch", message });
  }
  if (fingers < CASEWORK_FINGERS) {
    const message = `The reference (${name}) rests on ${fingers} fingers and is not for casework. Build one from at least ${CASEWORK_FINGERS} fingers, with prints like those of the case.`;
    warnings.push({ code: "small-reference", message });
  }
  return warnings;
}

/** How one print is unlike those that the reference was fitted on. */
export function unlikenessWarnings(examined: ExaminedPrint, side: Side, reference: Reference): Warning[] {
  const warnings: Warning[] = [];
  const { most } = reference.calibration.counts;
  const { length } = examined.minutiae;
  if (length > Math.max(MOST_OF_A_FINGER, COUNT_MARGIN * most)) {
    const message = `The ${side} has ${length} minutiae, and the reference's prints had at most ${most}, so it cannot say how often so many agree by chance. Choose the region of one finger, or use a reference with prints of this size.`;
    warnings.push({ code: "count-outside-reference", message });
  }
  // Other extractors and examiners have scales of quality of their own.
  const quality = examined.origin === "extracted" ? meanQuality(examined) : null;
  const known = reference.profile?.[`${side}s`].quality;
  if (quality !== null && known && quality < known.least - QUALITY_MARGIN) {
    const message = `The ${side} is poorer than any in the reference: its minutiae have a mean quality of ${Math.round(quality)}, against ${Math.round(known.least)} to ${Math.round(known.most)}. Use a reference with ${side}s like it.`;
    warnings.push({ code: "unlike-reference", message });
  }
  return warnings;
}

// A gallery keeps a place in 32 bits.
const isSame = (a: number, b: number): boolean => Math.fround(a) === Math.fround(b);

/** Whether two prints have the same minutiae, as no two impressions do. */
export const isCopy = ({ minutiae: a }: ExaminedPrint, { minutiae: b }: ExaminedPrint): boolean =>
  a.length === b.length && a.every(({ x, y }, i) => isSame(x, b[i].x) && isSame(y, b[i].y));

/** Whether its minutiae came from another extractor or an examiner, without their image. */
export const isForeign = (print: ExaminedPrint): boolean => print.origin === "template" && !looksExtracted(print);

export function foreignWarnings(hasForeign: boolean, { sets }: Reference): Warning[] {
  const message =
    "The reference was fitted on minutiae that ridgestat extracted. If these come from another extractor or an examiner, build a reference from minutiae like them.";
  return hasForeign && sets.every(({ templates }) => templates === 0) ? [{ code: "minutiae-given", message }] : [];
}

export function comparisonWarnings(
  { log10Lr, bounds, ridges, pairs }: Weight,
  { mark, print }: Pair<ExaminedPrint>,
  reference: Reference,
): Warning[] {
  const warnings = [
    ...referenceWarnings(reference),
    ...unlikenessWarnings(mark, "mark", reference),
    ...unlikenessWarnings(print, "print", reference),
    ...scopeWarnings(reference, { mark, print }, ridges !== undefined),
  ];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  if (log10Lr.value >= bounds.upper || log10Lr.value <= bounds.lower) {
    warn(
      "lr-bounded",
      "The likelihood ratio is held at the limit of what the reference can support. The evidence may be stronger.",
    );
  }
  if (mark.origin === "edited" || print.origin === "edited") {
    warn(
      "minutiae-edited",
      "The minutiae were marked or edited by an examiner. Marks made with the other print in view overstate the evidence, and the reference does not allow for that.",
    );
  }
  warnings.push(...foreignWarnings([mark, print].some(isForeign), reference));
  const unmovedWithin = (pixels: number): number =>
    pairs.filter((pair) => {
      const [a, b] = [mark.minutiae[pair.mark], print.minutiae[pair.print]];
      return Math.hypot(a.x - b.x, a.y - b.y) <= pixels;
    }).length;
  const counts = [mark.minutiae.length, print.minutiae.length];
  const areImages = mark.period !== undefined && print.period !== undefined;
  const isFixed = unmovedWithin((FIXED.pixels * print.dpi) / MODEL_DPI) >= Math.max(FIXED.least, pairs.length / 2);
  if (areImages && log10Lr.value > 0 && isFixed && pairs.length < FIXED.share * Math.min(...counts))
    warnings.push(DOUBTS.samePlace());
  if (isCopy(mark, print) || unmovedWithin(SAME_PIXEL) >= COPIED_SHARE * Math.max(...counts)) {
    warn(
      "identical-prints",
      "The two prints have identical minutiae, so they are copies of one impression. The reference describes separate impressions.",
    );
  }
  return warnings;
}
