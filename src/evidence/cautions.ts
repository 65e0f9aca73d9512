import type { Warning } from "../core/types.js";
import { MATCHER_VERSION } from "../match/match.js";
import type { Comparison } from "./compare.js";
import { type Reference, summariseReference } from "./reference/types.js";
import { formatLog10Lr } from "./statement.js";

// The interval of a rate from fewer fingers than this spans more than an order of magnitude in its tails.
const CASEWORK_FINGERS = 100;
// More minutiae give chance more to work with. Twice the reference's most is a rolled print against flat ones.
const COUNT_MARGIN = 1.5;

/** What every result that uses this reference must say. */
export function referenceWarnings(reference: Reference): Warning[] {
  const { name, fingers, matcher } = summariseReference(reference);
  const warnings: Warning[] = [];
  if (matcher !== MATCHER_VERSION) {
    const message = `The reference was made with matcher ${matcher}, and these scores come from ${MATCHER_VERSION}, so the likelihood ratio and the PRC may be wrong. Build the reference again.`;
    warnings.push({ code: "reference-mismatch", message });
  }
  if (fingers < CASEWORK_FINGERS) {
    const message = `The reference (${name}) rests on ${fingers} fingers and is not for casework. Build one from at least ${CASEWORK_FINGERS} fingers, with prints like those of the case.`;
    warnings.push({ code: "small-reference", message });
  }
  return warnings;
}

/** Where a comparison goes beyond what its reference has seen. */
export function comparisonWarnings(
  { log10Lr, bounds, mark, print }: Pick<Comparison, "log10Lr" | "bounds" | "mark" | "print">,
  reference: Reference,
): Warning[] {
  const warnings = referenceWarnings(reference);
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  if (log10Lr.value >= bounds.upper || log10Lr.value <= bounds.lower) {
    const range = `${formatLog10Lr(bounds.lower)} to ${formatLog10Lr(bounds.upper)}`;
    warn(
      "lr-bounded",
      `The log10 likelihood ratio is held within ${range}, which is all that the reference can support. The evidence may be stronger.`,
    );
  }
  const { most } = reference.calibration.counts;
  const [m, n] = [mark.minutiae.length, print.minutiae.length];
  if (Math.max(m, n) > COUNT_MARGIN * most) {
    warn(
      "count-outside-reference",
      `The prints have ${m} and ${n} minutiae, and those of the reference had at most ${most}. The likelihood ratio is an extrapolation.`,
    );
  }
  const origins = [mark.origin, print.origin];
  if (origins.includes("edited")) {
    warn(
      "minutiae-edited",
      "The minutiae were edited. Edits made with the other print in view overstate the evidence, and the reference does not allow for that.",
    );
  }
  if (origins.includes("template") && reference.sets.every(({ templates }) => templates === 0)) {
    warn(
      "minutiae-given",
      "The reference was fitted on minutiae that ridgestat extracted. If these come from another extractor or an examiner, build a reference from minutiae like them.",
    );
  }
  if (m === n && mark.minutiae.every(({ x, y }, i) => x === print.minutiae[i].x && y === print.minutiae[i].y)) {
    warn(
      "identical-prints",
      "The two prints have identical minutiae, so they are copies of one impression. The reference describes separate impressions.",
    );
  }
  return warnings;
}
