import { levelOf } from "../core/check.js";
import { RidgestatError } from "../core/error.js";
import { formatCount } from "../core/format.js";
import { seedOf } from "../core/random.js";
import { isConclusive, ranked } from "../core/severity.js";
import type { Warning } from "../core/types.js";
import { VERSION } from "../core/version.js";
import { type Comparison, weigh } from "../evidence/compare.js";
import type { Examination } from "../evidence/examine/examine.js";
import type { Pair, Side } from "../evidence/match/scale.js";
import { referenceOf } from "../evidence/reference/default.js";
import type { Reference } from "../evidence/reference/types.js";
import { formatChance } from "../evidence/search/wording.js";
import { formatLog10Lr } from "../evidence/state/wording.js";
import { identityOf } from "./digests.js";
import { examineExhibit, openExhibit } from "./examine.js";
import { fixingWarnings } from "./steps.js";
import type { Case, CaseExhibit, ReferenceIdentity } from "./types.js";

/** The option of everything that weighs or saves a case. */
export interface CaseOptions {
  /** The laboratory's reference. A case file names the one that it was weighed with, and does not hold it. */
  reference?: Reference;
}

/** All of a case that its result depends on, once the prints are examined. */
export interface Circumstances extends Pick<Case, "steps" | "options" | "saved"> {
  print?: Pick<CaseExhibit, "search">;
}

// Engines differ in the last digits of their logarithms.
const ROUNDING = 1e-6;

function isRepeated(saved: Comparison, result: Comparison): boolean {
  const figuresOf = ({ conclusive, score, pairs, log10Lr, log10Prc }: Comparison): number[] => [
    ...[Number(conclusive), score, pairs.length],
    ...[log10Lr, log10Prc].flatMap(({ value, lower, upper }) => [value, lower, upper]),
  ];
  const now = figuresOf(result);
  return figuresOf(saved).every((figure, k) => Math.abs(figure - now[k]) <= ROUNDING * Math.max(1, Math.abs(figure)));
}

function causeOf({ program, reference }: NonNullable<Case["saved"]>, now: ReferenceIdentity): string {
  if (reference.sha256 !== now.sha256) {
    const which = reference.name === now.name ? "another version of the reference" : "another reference,";
    return `It was weighed with ${which} "${reference.name}".`;
  }
  return program === VERSION
    ? "The file was changed after it was saved, or saved by another build of ridgestat."
    : `It came from ridgestat ${program}, and this is ${VERSION}.`;
}

function repeatWarnings({ saved }: Circumstances, result: Comparison, reference?: Reference): Warning[] {
  if (!saved?.result) return [];
  const now = identityOf(reference);
  if (now.sha256 === saved.reference.sha256 && isRepeated(saved.result, result)) return [];
  const { conclusive, score, log10Lr } = saved.result;
  const figures = `a score of ${score.toFixed(1)} and ${conclusive ? `a log10 likelihood ratio of ${formatLog10Lr(log10Lr.value)}` : "no conclusion"}`;
  const cause = causeOf(saved, now);
  return [
    { code: "case-differs", message: `This is not the result saved in the case, which has ${figures}. ${cause}` },
  ];
}

function searchWarnings({ print }: Circumstances, result: Comparison): Warning[] {
  if (!print?.search) return [];
  const { gallery, size, rank, chance, warnings = [] } = print.search;
  const strangers =
    chance === undefined
      ? "The best of many strangers often has a high one."
      : `The chance that some stranger in a gallery of that size scores as high is ${formatChance(chance)}.`;
  const message = `The print was candidate ${rank} in a search of ${formatCount(size)} prints (${gallery}). The likelihood ratio is that of this pair alone. ${strangers}`;
  const unsaid = warnings.filter((own) => !result.warnings.some((said) => own.message.endsWith(said.message)));
  return [{ code: "found-by-search", message }, ...unsaid];
}

/** The comparison of a case's examined prints, with the warnings that its history calls for. */
export function weighCase(held: Circumstances, prints: Pair<Examination>, { reference }: CaseOptions): Comparison {
  const { saved, options = {}, steps = [] } = held;
  if (saved && !saved.reference.builtIn && !reference) {
    const message = `The case was weighed with the reference "${saved.reference.name}", which it does not hold. Pass --reference with that file.`;
    throw new RidgestatError("reference-mismatch", message);
  }
  const result = weigh(prints.mark, prints.print, referenceOf({ reference }), levelOf(options), seedOf(options));
  const own = [...repeatWarnings(held, result, reference), ...fixingWarnings(steps), ...searchWarnings(held, result)];
  const warnings = ranked([...own, ...result.warnings]);
  return { ...result, conclusive: isConclusive(warnings), warnings };
}

/** The mark or the print of a case. Throws if it has none yet. */
export function exhibitOf(held: Case, side: Side): CaseExhibit {
  if (held[side]) return held[side];
  throw new RidgestatError("invalid-input", `The case has no ${side} yet. Open it in the web page, and add one.`);
}

/**
 * Weighs the mark and the print of a case, as its examiner analysed them. If the case was read from a file and the
 * result is not the saved one, it has the warning "case-differs".
 */
export function compareCase(held: Case, options: CaseOptions = {}): Comparison {
  const { characteristic } = held.options ?? {};
  const shared = { characteristic, seed: seedOf(held.options ?? {}), level: levelOf(held.options ?? {}) };
  const [mark, print] = [exhibitOf(held, "mark"), exhibitOf(held, "print")].map((exhibit) =>
    examineExhibit(openExhibit(exhibit), exhibit.analysis ?? {}, { ...shared, name: exhibit.name }),
  );
  return weighCase(held, { mark, print }, options);
}
