import { RidgestatError } from "../../core/error.js";
import { createRandom } from "../../core/random.js";
import { median, sum } from "../../core/summary.js";
import { MIN_MINUTIAE } from "../../core/template.js";
import { effectiveCount } from "../../match/reliability.js";
import type { Label } from "../collections/labels.js";
import type { ExtractedSet } from "../collections/sets.js";
import type { Matchable } from "../tasks.js";
import { nearestKnot } from "../weigh/calibration.js";
import { cropWithRidges } from "./crop.js";
import { independentShares, type Trials } from "./fit.js";
import { countPairs, type Design, designOf, pairsOf, unitsOf } from "./pairing.js";

/** The pairs that a reference is fitted on: prints and marks as they were given, and marks cropped from them. */
export interface Plan extends Omit<Trials, "scores"> {
  /** First the prints of the sets, in their order, and then the crops. */
  prints: Matchable[];
  probes: Int32Array;
  galleries: Int32Array;
  shares: Float64Array;
  /** 1 for each pair whose mark was given beside whole prints. It joins the stratum of its size, and is validated apart. */
  extraMarks: Uint8Array;
  /** For each set, the pairs of the last stratum that a refused print would have been in, at the share that is sampled. */
  refusedPairs: { genuine: number; impostor: number }[];
}

// From the fewest minutiae that are compared to half a flat print, about evenly spaced in the logarithm.
const CROP_SIZES = [MIN_MINUTIAE, 8, 12, 20];
// With their ridges, marks of 3 to 5 minutiae are compared too.
const SMALLEST_CROP = 4;
// Impostor pairs grow with the square of the prints. Past these counts a random sample of them fits as well, and
// supports a likelihood ratio of 100,000.
const MOST_IMPOSTORS = { whole: 400_000, cropped: 100_000, extra: 200_000 };
// Cross-validation leaves out two fingers at a time, and the two that remain must still make an impostor pair.
const LEAST_FINGERS = 4;
// The streams from 0 up belong to the bootstrap replicates, and -1 to the folds.
const PLAN_STREAM = -2;

interface Entry extends Label {
  /** Its place in the plan. */
  index: number;
  /** The number of its person, or else of its finger, among those of all sets. */
  unit: number;
  /** The number of its finger, among those of all sets. */
  fingerNumber: number;
  count: number;
}

interface Row {
  mark: Entry;
  print: Entry;
  stratum: number;
  extra?: boolean;
}

function requireEnoughFingers(designs: readonly Design<Entry>[]): void {
  const most = Math.max(0, ...designs.map(({ matedFingers }) => matedFingers));
  if (most >= LEAST_FINGERS) return;
  throw new RidgestatError(
    "too-little-data",
    `A reference needs a set with at least ${LEAST_FINGERS} fingers that each have 2 or more usable prints, or a mark and a print; the largest has ${most}. Add more fingers.`,
  );
}

/** Chooses the pairs. Stratum k holds marks of about `knots[k]` minutiae, and the last stratum holds the whole prints. */
export function planTrials(sets: readonly ExtractedSet[], seed: number, withRidges = false): Plan {
  const random = createRandom(seed, PLAN_STREAM);
  const all: Matchable[] = [];
  const setOfFinger: number[] = [];
  const placed = (one: Matchable): Pick<Entry, "index" | "count"> => ({
    index: all.push(one) - 1,
    count: Math.min(effectiveCount(one.print), one.print.minutiae.length),
  });
  const fingerNumbers = new Map<string, number>();
  function numberOf(key: string): number {
    if (!fingerNumbers.has(key)) fingerNumbers.set(key, fingerNumbers.size);
    return fingerNumbers.get(key) as number;
  }
  const designs = sets.map(({ prints }, set): Design<Entry> => {
    const { units, count } = unitsOf(prints);
    const first = setOfFinger.length;
    for (let unit = 0; unit < count; unit++) setOfFinger.push(set);
    return designOf(
      prints.map(({ finger, role, impression, template, examined }, i) => ({
        ...{ finger, role, impression, unit: first + units[i], fingerNumber: numberOf(`${set} ${finger}`) },
        ...placed({ print: template, ...(withRidges && { ridges: examined.ridges }) }),
      })),
    );
  });
  requireEnoughFingers(designs);

  const most = all.reduce((count, { print }) => Math.max(count, print.minutiae.length), 0);
  const sizeOf = ({ index }: Entry): number => all[index].print.minutiae.length;
  const usual = Math.round(median(designs.flatMap(({ marks }) => marks.map(sizeOf))));
  const knots = [...(withRidges ? [SMALLEST_CROP] : []), ...CROP_SIZES].filter((size) => size < usual).concat(usual);
  const shareOf = (cap: number, side: "marks" | "extraMarks"): number =>
    Math.min(1, cap / sum(designs.map((design) => countPairs(design[side], design.prints).impostor)));
  const shares = {
    whole: shareOf(MOST_IMPOSTORS.whole, "marks"),
    cropped: shareOf(MOST_IMPOSTORS.cropped, "marks"),
    extra: shareOf(MOST_IMPOSTORS.extra, "extraMarks"),
  };

  const rows: Row[] = [];
  for (const [stratum, size] of knots.entries()) {
    const isWhole = stratum === knots.length - 1;
    const crop = (mark: Entry): Entry => ({ ...mark, ...placed(cropWithRidges(all[mark.index], size, random)) });
    for (const { marks, prints } of designs) {
      const shown = new Map(marks.map((mark) => [mark, isWhole ? mark : crop(mark)]));
      for (const [mark, print] of pairsOf(marks, prints, isWhole ? shares.whole : shares.cropped, random))
        rows.push({ mark: shown.get(mark) as Entry, print, stratum });
    }
  }
  for (const { extraMarks, prints } of designs) {
    for (const [mark, print] of pairsOf(extraMarks, prints, shares.extra, random))
      rows.push({ mark, print, stratum: nearestKnot(knots, mark.count), extra: true });
  }
  rows.sort((a, b) => a.stratum - b.stratum);

  const refusedPairs = sets.map(({ prints, refused }, set) => {
    const all = designOf<Label>([...prints, ...refused], designs[set].hasWholePairs);
    const [wanted, had] = [all, designs[set]].map((design) => countPairs(design.marks, design.prints));
    return { genuine: wanted.genuine - had.genuine, impostor: shares.whole * (wanted.impostor - had.impostor) };
  });
  return { ...columnsOf(rows, most), prints: all, setOfFinger, knots, refusedPairs };
}

function columnsOf(rows: Row[], most: number): Omit<Plan, "prints" | "setOfFinger" | "knots" | "refusedPairs"> {
  const column = <Column extends Int32Array | Uint8Array | Float64Array>(
    Type: new (length: number) => Column,
    value: (row: Row) => number,
  ): Column => {
    const values = new Type(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = value(rows[i]);
    return values;
  };
  const minutiae = column(Float64Array, ({ mark, print }) => Math.min(mark.count, print.count));
  const strata = column(Uint8Array, ({ stratum }) => stratum);
  const fingers = {
    probe: column(Int32Array, ({ mark }) => mark.fingerNumber),
    gallery: column(Int32Array, ({ print }) => print.fingerNumber),
  };
  return {
    probes: column(Int32Array, ({ mark }) => mark.index),
    galleries: column(Int32Array, ({ print }) => print.index),
    genuine: column(Uint8Array, ({ mark, print }) => Number(mark.finger === print.finger)),
    fingers: {
      probe: column(Int32Array, ({ mark }) => mark.unit),
      gallery: column(Int32Array, ({ print }) => print.unit),
    },
    minutiae,
    strata,
    shares: independentShares(fingers, strata),
    extraMarks: column(Uint8Array, ({ extra }) => Number(extra === true)),
    counts: { least: minutiae.reduce((a, b) => Math.min(a, b)), most },
  };
}
