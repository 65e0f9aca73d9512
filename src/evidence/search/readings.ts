// The other ways in which a mark might have been meant, for a search that finds nothing as it stands.
import { relativeSpacing } from "../../core/spacing.js";
import type { Warning } from "../../core/types.js";
import { type Examination, type ExaminedPrint, mirrored } from "../examine/examine.js";
import { otherReadings } from "../match/readings.js";
import { planScales, type ScalePlan } from "../match/scale.js";
import type { MarkReading } from "./types.js";

export interface WeightedReading extends Omit<MarkReading, "tries"> {
  /** Its chance beforehand, over that of the likeliest reading. */
  odds: number;
  /** Whether a comparison would adopt it. One that it would only name gives a lead, and no conclusion. */
  isAdopted: boolean;
}

// Each reading takes a pass over the gallery, so scales are tried only from this chance of a wrong one. That is any image
// whose resolution was assumed or estimated, and a stated one whose ridges are a fifth finer or coarser than usual.
const LEAST_DOUBT = 0.03;
// The same for minutiae alone, by their spacing. About 1 whole print in 25 is further than this from the usual one.
const ODD_SPACING = 1.6;

/** A print like most of a gallery: it has no ridges, and its minutiae have the usual spacing. */
const usualPrint = (mark: ExaminedPrint): ExaminedPrint => ({
  ...{ ...mark, period: undefined, origin: "extracted", dpiSource: "given" },
  dpi: mark.dpi * (relativeSpacing(mark) || 1),
});

/** The scales that a comparison with such a print would try, if the mark's own is in doubt. */
export function scalesInDoubt(mark: ExaminedPrint): ScalePlan | undefined {
  const [plan] = planScales({ mark, print: usualPrint(mark) });
  const isOdd = mark.period === undefined && Math.abs(Math.log(relativeSpacing(mark))) > Math.log(ODD_SPACING);
  return mark.dpiSource !== "given" && (plan.unknown || plan.doubt >= LEAST_DOUBT || isOdd) ? plan : undefined;
}

/** The mirror image, and the scales that are in doubt. */
export function readingsOf(mark: ExaminedPrint): WeightedReading[] {
  const plan = scalesInDoubt(mark);
  const { doubt = 0, trials = [] } = plan ?? {};
  const adopted = doubt > 0 ? trials.map(({ dpi, chance }) => ({ dpi, odds: doubt * chance, isAdopted: true })) : [];
  const named = otherReadings({ mark, print: usualPrint(mark) }, plan ? [plan] : []).flatMap(
    ({ mark: change, chance }) =>
      change && !change.convention && (change.mirror || doubt === 0)
        ? { ...change, odds: chance, isAdopted: false }
        : [],
  );
  const likeliest = Math.max(1 - doubt, ...adopted.map(({ odds }) => odds));
  return [...adopted, ...named].map((reading) => ({ ...reading, odds: reading.odds / likeliest }));
}

/** The mark as it would be if the caller had said so. */
export function readAs(mark: Examination, { mirror, dpi }: Omit<MarkReading, "tries">): Examination {
  const { print, warnings } = mirror ? mirrored(mark) : mark;
  return { print: dpi === undefined ? print : { ...print, dpi, dpiSource: "given" }, warnings };
}

export function readingDoubt({ mirror, dpi }: Omit<MarkReading, "tries">, mark: ExaminedPrint): Warning {
  const at = dpi === undefined ? "" : ` at ${dpi} dpi`;
  if (!mirror) {
    const message = `The mark fits this print${at}, and not at its own resolution. Check both against a ruler, and search again with --mark-dpi.`;
    return { code: "scale-mismatch", message };
  }
  const message = `The mirror image of the mark fits this print${at}, and the mark itself does not. One of them may have been turned over, as by a lift or a photograph through glass. Find out which, and if it is the mark, search again ${mark.mirrored ? "without" : "with"} --mark-mirror.`;
  return { code: "mirror-image", message };
}
