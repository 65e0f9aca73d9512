// Whether verify keeps to the false match rate that it is asked for, on the held-out people of each set.
import { printsOf } from "../../datasets/galleries.js";
import { publicSets } from "../../datasets/prints.js";
import { formatCount, formatPercent, formatTable } from "../../src/core/format.js";
import { createRandom, shuffled } from "../../src/core/random.js";
import { RIDGE_MARGIN } from "../../src/evidence/verify.js";
import { prcOfMatch, traitsOf } from "../../src/evidence/weigh/weigh.js";
import { defaultReference, prepareTemplate, verify } from "../../src/index.js";
import { matchTemplates } from "../../src/match/match.js";
import { preparePrint } from "../../src/match/prepare.js";

const RATES = [0.01, 0.001, 0.0001];
const MOST_STRANGERS = 20_000;
const SEVERAL = 3;

/** An attempt's chance, or 1 where it could not match. */
type Attempt = { isGenuine: boolean; chance(): number };

function rowOf(name: string, attempts: readonly Attempt[]): string[][] {
  const [mates, all] = [true, false].map((wanted) => attempts.filter(({ isGenuine }) => isGenuine === wanted));
  if (mates.length === 0) return [];
  const sample = shuffled(createRandom(1), all).slice(0, MOST_STRANGERS);
  const [genuine, strangers] = [mates, sample].map((some) => some.map(({ chance }) => chance()));
  const matching = (chances: number[], rate: number): number => chances.filter((chance) => chance <= rate).length;
  const falseMatches = RATES.map((rate) => `${matching(strangers, rate)} of ${(rate * sample.length).toFixed(1)}`);
  const misses = RATES.map((rate) => formatPercent(1 - matching(genuine, rate) / genuine.length, 2));
  return [[name, formatCount(sample.length), ...falseMatches, formatCount(mates.length), ...misses]];
}

export function run(): string {
  const { ridges: withRidges } = defaultReference();
  const rows = publicSets().flatMap((set) => {
    if (!set.prints.some(({ heldOut }) => heldOut)) return [];
    const prints = printsOf(set).flatMap(({ finger, heldOut, template, ridges }) => {
      if (!heldOut) return [];
      // A refused print matches nothing.
      const isUsable = template !== undefined && ridges !== undefined;
      const forms = isUsable && {
        bare: prepareTemplate(template),
        ridged: preparePrint(template, ridges),
        traits: traitsOf(template),
      };
      return { finger, forms };
    });
    type Print = (typeof prints)[number];
    function chanceOf({ forms }: Print, enrolled: Print[]): number {
      const usable = enrolled.flatMap((print) => (print.forms ? print.forms.bare : []));
      if (!forms || usable.length === 0) return 1;
      const { conclusive, chance } = verify(forms.bare, usable);
      return conclusive ? chance : 1;
    }
    // What verify gives for two images of known resolution, without reading each again. Its doubts only remove matches.
    const ofImages = ({ forms: a }: Print, { forms: b }: Print): number =>
      a && b && withRidges
        ? RIDGE_MARGIN * prcOfMatch(withRidges.correspondence, a.traits, b.traits, matchTemplates(a.ridged, b.ridged))
        : 1;
    const pairs = (chance: (a: Print, b: Print) => number): Attempt[] =>
      prints.flatMap((a, k) =>
        prints.slice(0, k).map((b) => ({ isGenuine: a.finger === b.finger, chance: () => chance(a, b) })),
      );
    const several = [...new Set(prints.map(({ finger }) => finger))].flatMap((finger): Attempt[] => {
      const enrolled = prints.filter((print) => print.finger === finger).slice(0, SEVERAL);
      const probes = prints.filter((print) => !enrolled.includes(print));
      return probes.map((probe) => ({ isGenuine: probe.finger === finger, chance: () => chanceOf(probe, enrolled) }));
    });
    return [
      ...rowOf(
        `${set.name}, templates`,
        pairs((a, b) => chanceOf(a, [b])),
      ),
      ...rowOf(`${set.name}, ${SEVERAL} enrolled`, several),
      ...rowOf(`${set.name}, images`, pairs(ofImages)),
    ];
  });
  const heads = [
    "Strangers",
    ...RATES.map((rate) => `Matched at ${rate}`),
    "Mates",
    ...RATES.map((rate) => `Missed at ${rate}`),
  ];
  return `False matches, of the number that the rate allows\n\n${formatTable([["Set", ...heads], ...rows])}`;
}
