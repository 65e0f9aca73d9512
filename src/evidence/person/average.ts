// One mark against one person: the mean of the ratios of the fingers, and of the impressions of each. Every ratio is the
// one that `compare` gives, so it was bounded once, and the mean can claim no more than the reference supports.
import { named } from "../../core/naming.js";
import { hidesAgreement, isConclusive, ranked } from "../../core/severity.js";
import { sum } from "../../core/summary.js";
import type { Warning } from "../../core/types.js";
import type { Confidence } from "../../scores/resampling/intervals.js";
import { estimateOf } from "../weigh/calibration.js";
import type { Compared, Comparer } from "./compared.js";
import { type Finger, sharesOf } from "./hand.js";
import { meanOf, type Ratios, UNKNOWN } from "./ratios.js";
import type { ExaminedMark, ExaminedPerson, WeighedImpression, WeighedMark } from "./types.js";
import { PERSON_DOUBTS } from "./wording.js";

export interface Cell {
  weighed: WeighedMark;
  ratios: Ratios;
}

interface Entry extends Compared {
  index: number;
  finger: Finger["finger"];
  /** Its part in the person's average. */
  share: number;
}

// Each of these says that the mark would agree with a print if one of them were read in another way.
const MISREAD = ["mirror-image", "scale-mismatch", "convention-mismatch"];
// An agreement of this log10 ratio stands out among a person's ten fingers, and a person's own figure past it stands alone.
const CLEAR = { finger: 2, person: 1 };

const ratiosOf = ({ conclusive, ratios }: Entry): Ratios => (conclusive ? ratios : UNKNOWN);
const graveOf = ({ warnings }: Compared): Warning[] => warnings.filter(({ severity }) => severity === "grave");
const highest = (entries: readonly Entry[], heightOf: (entry: Entry) => number): Entry | undefined =>
  entries.toSorted((a, b) => heightOf(b) - heightOf(a))[0];

/** An agreement that the average leaves out. Without it, the figure may speak against the person who left the mark. */
const isWithheld = (entry: Entry): boolean =>
  (entry.share === 0 || !entry.conclusive) &&
  (entry.log10Lr.value >= CLEAR.finger || entry.warnings.some(({ code }) => MISREAD.includes(code)));

export function weighMark(
  mark: ExaminedMark,
  person: ExaminedPerson,
  hand: readonly Finger[],
  { compare, confidence }: { compare: Comparer; confidence: Confidence },
): Cell {
  const { name, examined, conclusions = {} } = mark;
  const key = person.id ?? person.name;
  const narrowedTo = mark.fingers && [...new Set(mark.fingers)].sort((a, b) => a - b);
  const shares = sharesOf(hand, narrowedTo);
  const found = person.prints.map(({ examined: print }) =>
    typeof examined === "string" ? examined : typeof print === "string" ? print : compare(examined, print),
  );
  const entries = hand.flatMap(({ finger, prints }, k) => {
    // An impression that cannot be read takes nothing from another of its finger.
    const read = prints.filter((index) => typeof found[index] !== "string");
    return read.map(
      (index): Entry => ({ ...(found[index] as Compared), index, finger, share: shares[k] / read.length }),
    );
  });
  const impressionAt = (index: number): WeighedImpression => {
    const {
      conclusive = false,
      score = null,
      log10Lr = null,
      bounds = null,
    } = entries.find((e) => e.index === index) ?? {};
    return { name: person.prints[index].name, index, conclusive, score, log10Lr, bounds };
  };
  const fingers = hand.map(({ finger, prints }, k) => {
    const own = entries.filter((entry) => entry.finger === finger).map((entry) => ratiosOf(entry).slice(0, 1));
    return {
      finger,
      share: shares[k],
      log10Lr: own.length > 0 ? meanOf(own)[0] : 0,
      impressions: prints.map(impressionAt),
    };
  });

  const counted = entries.filter(({ share, conclusive }) => share > 0 && conclusive);
  const unknownShare = Math.max(Number((1 - sum(counted.map(({ share }) => share))).toFixed(12)), 0);
  const rest = {
    ...{ unknownShare, fingers, ...(narrowedTo && { narrowedTo }) },
    ...(Object.hasOwn(conclusions, key) && { examinerConclusion: conclusions[key] }),
  };
  const withheld = highest(entries.filter(isWithheld), ({ log10Lr }) => log10Lr.value);
  if (counted.length === 0) {
    const shown =
      withheld ??
      highest(
        entries.filter(({ share }) => share > 0),
        ({ score }) => score,
      );
    const refusal = entries.length === 0 ? found.find((one) => typeof one === "string") : undefined;
    const warnings =
      shown && !shown.conclusive
        ? graveOf(shown)
        : [typeof examined === "string" ? PERSON_DOUBTS.markUnread(examined) : PERSON_DOUBTS.noFinger(refusal)];
    const nothing = { conclusive: false, log10Lr: null, bounds: null, finger: null };
    return { weighed: { name, ...nothing, impression: shown?.index ?? null, ...rest, warnings }, ratios: UNKNOWN };
  }

  const average = (of: (entry: Entry) => Ratios): Ratios =>
    meanOf([...counted.map(of), UNKNOWN], [...counted.map(({ share }) => share), unknownShare]);
  const [likeliest] = fingers
    .filter(({ finger }) => counted.some((entry) => entry.finger === finger))
    .sort((a, b) => b.share * 10 ** b.log10Lr - a.share * 10 ** a.log10Lr);
  const best = highest(
    counted.filter(({ finger }) => finger === likeliest.finger),
    ({ score }) => score,
  ) as Entry;
  const ratios = average(ratiosOf);
  const bounds = {
    lower: average((entry) => [entry.bounds.lower])[0],
    upper: average((entry) => [entry === best ? entry.bounds.upper : entry.ratios[0]])[0],
  };

  const [value] = ratios;
  const ofPrint = (entry: Entry, warnings: Warning[]): Warning[] => {
    const { name: print } = person.prints[entry.index];
    return warnings.flatMap((one) =>
      [name, print].some((own) => one.message.startsWith(`${own}: `)) ? one : named(print, [one]),
    );
  };
  const gravely = (isGrave: boolean, warnings: Warning[]): Warning[] =>
    warnings.map((warning) => ({ ...warning, severity: isGrave ? "grave" : "caution" }));
  // Whatever may hide an agreement in the mark hides it in every finger, and leaves only those that agree by chance.
  const hiding = typeof examined === "string" ? [] : examined.warnings.filter(hidesAgreement);
  const doubts = [
    ...(withheld?.conclusive
      ? [PERSON_DOUBTS.ruledOut(withheld.finger)]
      : withheld
        ? ofPrint(withheld, graveOf(withheld))
        : []),
    ...hiding,
  ];
  const warnings = ranked([
    ...gravely(value < CLEAR.person, doubts),
    ...ofPrint(
      best,
      best.warnings.filter(({ message }) => !hiding.some((said) => said.message === message)),
    ),
  ]);
  const conclusive = isConclusive(warnings);
  const log10Lr = estimateOf(ratios, bounds, confidence);
  const [finger, impression] = conclusive ? [likeliest.finger, best.index] : [null, (withheld ?? best).index];
  return { weighed: { name, conclusive, log10Lr, bounds, finger, impression, ...rest, warnings }, ratios };
}
