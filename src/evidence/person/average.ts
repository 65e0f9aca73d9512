// One mark against one person: the mean of the ratios of the fingers, and of the impressions of each. Every ratio is the
// one that `compare` gives, so it was bounded once, and the mean can claim no more than the reference supports.
import { isConclusive } from "../../core/severity.js";
import { sum } from "../../core/summary.js";
import type { Confidence } from "../../scores/resampling/intervals.js";
import { estimateOf } from "../weigh/calibration.js";
import type { Compared, Comparer } from "./compared.js";
import { doubtsOf, type Entry, graveOf, isWithheld } from "./doubts.js";
import { type Finger, sharesOf } from "./hand.js";
import { meanOf, type Ratios, UNKNOWN } from "./ratios.js";
import type { ExaminedMark, ExaminedPerson, WeighedFinger, WeighedImpression, WeighedMark } from "./types.js";
import { PERSON_DOUBTS } from "./wording.js";

export interface Cell {
  weighed: WeighedMark;
  ratios: Ratios;
}

// A person's other fingers favour a mark about this many times as often as strangers' do (the MINEX people who are not
// held out). The mean holds however alike they are, but an agreement says that much less of which finger it was.
const LIKE_FINGERS = 4;

/** In proportion to the chance that this finger left the mark, if its owner did. */
const claimOf = ({ share, log10Lr }: Pick<WeighedFinger, "share" | "log10Lr">): number =>
  share * Math.max(10 ** log10Lr / LIKE_FINGERS, Math.min(10 ** log10Lr, 1));

const ratiosOf = ({ conclusive, ratios }: Entry): Ratios => (conclusive ? ratios : UNKNOWN);
const highest = (entries: readonly Entry[], heightOf: (entry: Entry) => number): Entry | undefined =>
  entries.toSorted((a, b) => heightOf(b) - heightOf(a))[0];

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
    const nothing = { conclusive: false, log10Lr: null, bounds: null, finger: null, fingerChance: null };
    return { weighed: { name, ...nothing, impression: shown?.index ?? null, ...rest, warnings }, ratios: UNKNOWN };
  }

  const average = (of: (entry: Entry) => Ratios): Ratios =>
    meanOf([...counted.map(of), UNKNOWN], [...counted.map(({ share }) => share), unknownShare]);
  const [likeliest] = fingers
    .filter(({ finger }) => counted.some((entry) => entry.finger === finger))
    .sort((a, b) => claimOf(b) - claimOf(a) || b.log10Lr - a.log10Lr);
  const best = highest(
    counted.filter(({ finger }) => finger === likeliest.finger),
    ({ score }) => score,
  ) as Entry;
  const ratios = average(ratiosOf);
  const bounds = {
    lower: average((entry) => [entry.bounds.lower])[0],
    upper: average((entry) => [entry === best ? entry.bounds.upper : entry.ratios[0]])[0],
  };

  const warnings = doubtsOf(mark, person, ratios[0], best, withheld);
  const conclusive = isConclusive(warnings);
  const log10Lr = estimateOf(ratios, bounds, confidence);
  const fingerChance = claimOf(likeliest) / (sum(fingers.map(claimOf)) + Math.max(1 - sum(shares), 0));
  const which = conclusive
    ? { finger: likeliest.finger, fingerChance, impression: best.index }
    : { finger: null, fingerChance: null, impression: (withheld ?? best).index };
  return { weighed: { name, conclusive, log10Lr, bounds, ...which, ...rest, warnings }, ratios };
}
