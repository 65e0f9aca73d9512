// One print of a gallery against the mark, through the stages of a comparison.
import { named } from "../../core/naming.js";
import { hidesAgreement, ranked } from "../../core/severity.js";
import type { Warning } from "../../core/types.js";
import { matchTemplates } from "../../match/match.js";
import type { Entry } from "../../search/entry.js";
import type { Comparison } from "../comparison.js";
import { type Examination, examine } from "../examine/examine.js";
import type { Reference } from "../reference/types.js";
import { comparePair, type Settings } from "../stages.js";
import { referenceWarnings, unlikenessWarnings } from "../state/cautions.js";
import { prcOfMatch, traitsOf } from "../weigh/weigh.js";
import { isOutdated, nameOf, outdatedWarning } from "./keep.js";
import { chanceAmong, STANDS_OUT, withoutRepeats } from "./rank.js";
import { readAs, readingDoubt, type WeightedReading } from "./readings.js";
import type { WeighedPrint } from "./types.js";

type Weighing = Settings & { details?: boolean };

/** An entry as its examination left it, but for its ridges. */
export function examinedEntry(entry: Entry): Examination {
  const { name, given, template, warnings: noticed = [] } = entry;
  const { print, warnings } = examine(template, { name });
  return {
    print: { ...print, origin: given ? "template" : "extracted" },
    warnings: withoutRepeats([...noticed, ...warnings, ...(isOutdated(entry) ? [outdatedWarning(name)] : [])]),
  };
}

/** What holds for every candidate. */
export function markWarnings({ print, warnings }: Examination, reference: Reference): Warning[] {
  return [...referenceWarnings(reference), ...unlikenessWarnings(print, "mark", reference), ...warnings];
}

function weighedOf(comparison: Comparison, mark: Examination, entry: Entry, settings: Weighing): WeighedPrint {
  const { score, log10Lr, prc, bounds, pairs, alignment } = comparison;
  const shared = new Set(markWarnings(mark, settings.reference).map(({ message }) => message));
  const warnings = comparison.warnings.flatMap((warning) => {
    // A doubt about the mark is said once, unless it is what withholds this print's figures.
    if (shared.has(warning.message)) return warning.severity === "grave" && hidesAgreement(warning) ? warning : [];
    // Most ratios of a search are at a bound, which the table shows.
    return warning.code === "lr-bounded" ? [] : named(entry.name, [warning]);
  });
  return {
    ...nameOf(entry),
    ...{ score, log10Lr, prc, bounds, pairedMinutiae: pairs.length, warnings },
    ...(settings.details && { detail: { print: entry.template, pairs, alignment } }),
  };
}

export function weighEntry(mark: Examination, entry: Entry, settings: Weighing): WeighedPrint {
  return weighedOf(comparePair({ mark, print: examinedEntry(entry) }, settings), mark, entry, settings);
}

/** The same for a print that was found under one of so many `tries` at another reading, if it is worth listing. */
export function weighReread(
  mark: Examination,
  entry: Entry,
  { isAdopted, odds, ...reading }: WeightedReading,
  { tries, gallerySize }: { tries: number; gallerySize: number },
  settings: Weighing,
): WeighedPrint | undefined {
  const reread = readAs(mark, reading);
  const match = matchTemplates(reread.print, entry.template);
  if (isAdopted) {
    const weighed = match.score + Math.log(odds) > 0 ? weighEntry(mark, entry, settings) : undefined;
    return weighed?.warnings.some(({ code }) => code === "scale-searched") ? weighed : undefined;
  }
  const prc = prcOfMatch(settings.reference.correspondence, traitsOf(reread.print), traitsOf(entry.template), match);
  if (chanceAmong(gallerySize * tries, prc) > STANDS_OUT) return undefined;
  const weighed = weighEntry(reread, entry, settings);
  const warnings = ranked([...named(entry.name, [readingDoubt(reading, mark.print)]), ...weighed.warnings]);
  return { ...weighed, warnings, reading: { ...reading, tries } };
}
