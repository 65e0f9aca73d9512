// Whether a search's chances hold: held-out marks are searched for among real prints that lack their finger.
import { cropped, galleryOf, MARK_SIZES, realPrints, sizeName } from "../../datasets/galleries.js";
import { formatCount, formatPercent, formatTable } from "../../src/core/format.js";
import { createRandom, shuffled } from "../../src/core/random.js";
import { removeFromGallery, search } from "../../src/index.js";

const LEVELS = [0.5, 0.1, 0.01, 0.001];
// More impressions of one finger would mostly meet the same strangers again.
const MARKS_A_FINGER = 2;
// A gallery of the mark's own set.
const SMALL = 60;
const WORST = 5;

// The FVC sets share participants, so only a mark's own is sure to hold no other print of its finger.
const mayMeet = (a: string, b: string): boolean => a === b || !(a.startsWith("FVC") && b.startsWith("FVC"));

export function run(): string {
  const prints = realPrints().filter(({ template }) => template);
  const marks = prints.filter(({ heldOut, finger }, k) => heldOut && prints[k - MARKS_A_FINGER]?.finger !== finger);
  const sets = [...new Set(marks.map(({ set }) => set))];
  const wholes = new Map(sets.map((own) => [own, galleryOf(prints.filter(({ set }) => mayMeet(own, set)))]));
  const searches = marks.flatMap(({ name, set, finger, template }, place) => {
    const own = prints.filter((print) => print.set === set && print.finger !== finger);
    const galleries = {
      "all real prints": removeFromGallery(wholes.get(set) as Uint8Array, { finger }).gallery,
      [`${SMALL} of its set`]: galleryOf(shuffled(createRandom(1, place), own).slice(0, SMALL)),
    };
    return Object.entries(galleries).flatMap(([among, gallery]) =>
      MARK_SIZES.flatMap((size) => {
        if (!template) return [];
        const { candidates, conclusive } = search(cropped(template, size, place), gallery, { top: 1, shortlist: 200 });
        return { among, size: sizeName(size), name, best: candidates[0], conclusive };
      }),
    );
  });
  const rows = [...new Set(searches.map(({ among }) => among))].flatMap((among) =>
    MARK_SIZES.map(sizeName).map((size) => {
      const own = searches.filter((one) => one.among === among && one.size === size);
      const counts = [
        ...LEVELS.map((level) => own.filter(({ best }) => best.chance <= level)),
        own.filter(({ conclusive }) => !conclusive),
        own.filter(({ best }) => best.reading),
      ];
      return [
        among,
        size,
        formatCount(own.length),
        ...counts.map(({ length }) => formatPercent(length / own.length, 2)),
      ];
    }),
  );
  const worst = searches
    .sort((a, b) => a.best.chance - b.best.chance)
    .slice(0, WORST)
    .map(({ name, size, among, best }) => [name, size, among, best.name, best.score.toFixed(1), String(best.chance)]);
  return [
    "The share of searches with no mate whose best stranger is given at most each chance",
    formatTable([["Gallery", "Mark", "Searches", ...LEVELS.map(String), "No conclusion", "Another reading"], ...rows]),
    formatTable([["Worst marks", "Size", "Gallery", "Stranger", "Score", "Chance"], ...worst]),
  ].join("\n\n");
}
