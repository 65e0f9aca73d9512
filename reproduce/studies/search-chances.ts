// Whether a search's chances hold: held-out marks are searched for among real prints that lack their finger. Every
// print is scored, as with `shortlist: Infinity`, but is prepared only once.
import { cropped, MARK_SIZES, type RealPrint, realPrints, sizeName } from "../../datasets/galleries.js";
import { formatCount, formatPercent, formatTable } from "../../src/core/format.js";
import { createRandom, shuffled } from "../../src/core/random.js";
import type { Template } from "../../src/core/types.js";
import { candidatesOf } from "../../src/evidence/search/rank.js";
import type { Candidate } from "../../src/evidence/search/types.js";
import { compare } from "../../src/index.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";

const LEVELS = [0.5, 0.1, 0.01, 0.001];
// More impressions of one finger would mostly meet the same strangers again.
const MARKS_A_FINGER = 2;
// Galleries of the mark's own set.
const SMALL = [60];
const WORST = 5;

type Scored = RealPrint & { template: Template; score: number };

// The FVC sets share participants, so only a mark's own is sure to hold no other print of its finger.
const isStranger = (mark: RealPrint, { set, finger }: RealPrint): boolean =>
  set === mark.set ? finger !== mark.finger : !(set.startsWith("FVC") && mark.set.startsWith("FVC"));

function bestOf(mark: Template, gallery: readonly Scored[]): Candidate {
  const best = gallery.reduce((a, b) => (b.score > a.score ? b : a));
  const result = compare(mark, best.template);
  const weighed = { ...result, name: best.name, pairedMinutiae: result.pairs.length };
  return candidatesOf([{ likeness: 0, score: best.score, weighed }], 1, gallery.length).candidates[0];
}

export function run(): string {
  const prints = realPrints().flatMap(({ template, ...print }) =>
    template ? { ...print, template, prepared: prepareTemplate(template) } : [],
  );
  const marks = prints.filter(({ heldOut, finger }, k) => heldOut && prints[k - MARKS_A_FINGER]?.finger !== finger);
  const searches = MARK_SIZES.flatMap((size) =>
    marks.flatMap((source, place) => {
      const mark = cropped(source.template, size, place);
      const prepared = prepareTemplate(mark);
      const all = prints
        .filter((print) => isStranger(source, print))
        .map((print) => ({ ...print, score: matchTemplates(prepared, print.prepared).score }));
      const own = shuffled(
        createRandom(1, place),
        all.filter(({ set }) => set === source.set),
      );
      const galleries: [string, Scored[]][] = SMALL.map((count) => [`${count} of its set`, own.slice(0, count)]);
      return [["all real prints", all] as const, ...galleries].map(([among, gallery]) => ({
        ...{ among, size: sizeName(size), mark: source.name },
        best: bestOf(mark, gallery),
      }));
    }),
  );
  const rows = [...new Set(searches.map(({ among }) => among))].flatMap((among) =>
    MARK_SIZES.map(sizeName).map((size) => {
      const own = searches.filter((search) => search.among === among && search.size === size);
      const shares = LEVELS.map((level) => own.filter(({ best }) => best.chance <= level).length / own.length);
      return [among, size, formatCount(own.length), ...shares.map((share) => formatPercent(share, 2))];
    }),
  );
  const worst = searches
    .sort((a, b) => a.best.chance - b.best.chance)
    .slice(0, WORST)
    .map(({ mark, size, among, best }) => [mark, size, among, best.name, best.score.toFixed(1), String(best.chance)]);
  return [
    "The share of searches with no mate whose best stranger is given at most each chance",
    formatTable([["Gallery", "Mark", "Searches", ...LEVELS.map(String)], ...rows]),
    formatTable([["Worst marks", "Size", "Gallery", "Stranger", "Score", "Chance"], ...worst]),
  ].join("\n\n");
}
