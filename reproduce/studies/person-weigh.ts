// A person's ratio on the held-out people of MINEX, and whether their other fingers agree more than strangers' do.
import { formatCount, formatPercent, formatTable } from "../../src/core/format.js";
import { mean } from "../../src/core/summary.js";
import type { Finding } from "../../src/evidence/person/types.js";
import { cllr, cllrMin } from "../../src/scores/check/cllr.js";
import { tallyOf } from "../../src/scores/input/tally.js";
import { createTrials, HELD_FINGERS, type Trial } from "../person/people.js";

const ratioOf = ({ conclusive, log10Lr }: Omit<Finding, "warnings">): number =>
  conclusive && log10Lr ? log10Lr.value : 0;
const shareOf = <Item>(items: readonly Item[], holds: (item: Item) => boolean): string =>
  formatPercent(mean(items.map((item) => Number(holds(item)))), 2);

function rowOf(name: string, trials: readonly Trial[], kind: "marks" | "combined"): string[] {
  const all = trials.flatMap(({ genuine, weighed }) =>
    weighed[kind].map((finding) => ({ genuine, finding, ratio: ratioOf(finding) })),
  );
  const tally = tallyOf({
    scores: Float64Array.from(all, ({ ratio }) => ratio),
    genuine: Uint8Array.from(all, ({ genuine }) => Number(genuine)),
  });
  const [own, others] = [true, false].map((side) => all.filter(({ genuine }) => genuine === side));
  return [
    ...[
      name,
      `${formatCount(own.length)}, ${formatCount(others.length)}`,
      cllr(tally).toFixed(3),
      cllrMin(tally).toFixed(3),
    ],
    [own, others].map((side) => shareOf(side, ({ finding }) => !finding.conclusive)).join(", "),
    [0, -1].map((level) => shareOf(own, ({ ratio }) => ratio < level)).join(", "),
    [0, 1, 2].map((level) => shareOf(others, ({ ratio }) => ratio > level)).join(", "),
  ];
}

/** The ratio of each mark against each single finger that did not leave it. */
function kinRows(trials: readonly Trial[]): string[][] {
  const pairs = trials.flatMap(({ genuine, positions, weighed }) =>
    weighed.marks.flatMap(({ fingers }, m) =>
      fingers.map(({ finger, log10Lr }) => ({ genuine, log10Lr, gap: Math.abs(Number(finger) - positions[m]) })),
    ),
  );
  const kinds: [string, (pair: (typeof pairs)[number]) => boolean][] = [
    ["A stranger's, any finger", ({ genuine }) => !genuine],
    ["A stranger's, the same position", ({ genuine, gap }) => !genuine && gap === 0],
    ["The owner's, any other finger", ({ genuine, gap }) => genuine && gap > 0],
    ["The owner's, the next finger", ({ genuine, gap }) => genuine && gap === 1],
  ];
  return kinds.map(([name, isOf]) => {
    const ratios = pairs.filter(isOf).map(({ log10Lr }) => log10Lr);
    return [
      name,
      formatCount(ratios.length),
      mean(ratios).toFixed(2),
      ...[0, 1, 2].map((level) => shareOf(ratios, (ratio) => ratio > level)),
    ];
  });
}

export function run(heldOut = true): string {
  const [ofImages, ofTemplates] = [createTrials(heldOut), createTrials(heldOut, false)];
  const inGroups = (size: number): Trial[] => ofImages((place) => ({ group: String(Math.floor(place / size)) }));
  const single = ofImages();
  const found = single.flatMap(({ genuine, positions, weighed }) =>
    weighed.marks.flatMap((mark, m) => (genuine && ratioOf(mark) >= 1 ? mark.finger === positions[m] : [])),
  );
  const ratios = formatTable([
    [
      "Marks",
      "Owners, strangers",
      "Cllr",
      "Least Cllr",
      "No conclusion",
      "Owners under 1, 1/10",
      "Strangers over 1, 10, 100",
    ],
    rowOf("One disc", single, "marks"),
    rowOf(
      "One disc, thumbs ruled out",
      ofImages(() => ({ fingers: HELD_FINGERS })),
      "marks",
    ),
    rowOf("One disc, minutiae alone", ofTemplates(), "marks"),
    rowOf("Two discs, combined", inGroups(2), "combined"),
    rowOf("Four discs, combined", inGroups(4), "combined"),
  ]);
  const kin = formatTable([
    ["The print", "Pairs", "Mean log10 LR", "Over 1", "Over 10", "Over 100"],
    ...kinRows(single),
  ]);
  return `${ratios}\n\nThe likeliest finger is right for ${found.filter(Boolean).length} of ${found.length} owners' ratios of 10 or more.\n\n${kin}`;
}
