// What the doubts about single comparisons mean for a person's figure.
import { named } from "../../core/naming.js";
import { hidesAgreement, ranked } from "../../core/severity.js";
import type { Warning } from "../../core/types.js";
import type { Compared } from "./compared.js";
import type { ExaminedMark, ExaminedPerson } from "./types.js";
import { PERSON_DOUBTS } from "./wording.js";

/** The comparison of a mark with one of a person's prints. */
export interface Entry extends Compared {
  /** The print's place. */
  index: number;
  finger: number | string;
  /** Its part in the person's average. */
  share: number;
}

/** These say who found the minutiae, and read the same for every comparison. */
export const OF_MINUTIAE = ["minutiae-edited", "minutiae-given"];
// Each of these says that the mark would agree with a print if one of them were read in another way.
const MISREAD = ["mirror-image", "scale-mismatch", "convention-mismatch"];
// An agreement of this log10 ratio stands out among a person's ten fingers, and a person's own figure past it stands alone.
const CLEAR = { finger: 2, person: 1 };

export const graveOf = ({ warnings }: Compared): Warning[] => warnings.filter(({ severity }) => severity === "grave");

/** Ten fingers give another reading ten chances. So it must score ten times what one comparison asks, which is a ratio of 1. */
const isMisread = ({ warnings, rival = Infinity }: Compared): boolean =>
  rival >= 0 && warnings.some(({ code }) => MISREAD.includes(code));

/** An agreement that the average leaves out. Without it, the figure may speak against the person who left the mark. */
export const isWithheld = (entry: Entry): boolean =>
  (entry.share === 0 || !entry.conclusive) && (entry.log10Lr.value >= CLEAR.finger || isMisread(entry));

/** `value` is the person's log10 ratio, and `best` the comparison with the likeliest finger. */
export function doubtsOf(
  mark: ExaminedMark,
  person: ExaminedPerson,
  value: number,
  best: Entry,
  withheld?: Entry,
): Warning[] {
  function ofPrint({ index }: Entry, warnings: readonly Warning[]): Warning[] {
    const { name } = person.prints[index];
    const isNamed = ({ code, message }: Warning): boolean =>
      OF_MINUTIAE.includes(code) || message.startsWith(`${mark.name}: `);
    return warnings.flatMap((warning) => (isNamed(warning) ? warning : named(name, [warning])));
  }
  const ofWithheld =
    withheld &&
    (withheld.conclusive ? [PERSON_DOUBTS.ruledOut(withheld.finger)] : ofPrint(withheld, graveOf(withheld)));
  // Whatever may hide an agreement in the mark hides it in every finger, and leaves only those that agree by chance.
  const hiding = typeof mark.examined === "string" ? [] : mark.examined.warnings.filter(hidesAgreement);
  const severity = value < CLEAR.person ? "grave" : "caution";
  // Where no finger agrees, the likeliest is only the luckiest, and its own doubts bear on nothing.
  const ofBest = best.warnings.filter(({ code, message }) =>
    value > 0 ? !hiding.some((said) => said.message === message) : OF_MINUTIAE.includes(code),
  );
  return ranked([
    ...[...(ofWithheld ?? []), ...hiding].map((warning): Warning => ({ ...warning, severity })),
    ...ofPrint(best, ofBest),
  ]);
}
