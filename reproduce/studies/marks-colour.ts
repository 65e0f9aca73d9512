// Is a coloured mark on a printed ground read in the right mix of its colours?
import { coloured, DEVELOPERS, GROUNDS } from "../../datasets/coloured.js";
import { formatTable } from "../../src/core/format.js";
import { compare, type GreyImage, RidgestatError } from "../../src/index.js";
import { firstImpressions } from "../marks/impressions.js";

const MARKS = 120;
const CHANNELS = ["red", "green", "blue"];

/** A refusal or no conclusion counts as a ratio of 1. */
function weigh(mark: GreyImage, print: GreyImage, markChannel?: string): number {
  try {
    const { conclusive, log10Lr } = compare(mark, print, { markChannel, dpi: print.dpi, characteristic: false });
    return conclusive ? log10Lr.value : 0;
  } catch (error) {
    if (error instanceof RidgestatError) return 0;
    throw error;
  }
}

export function run(): string {
  const pairs = firstImpressions(2).flatMap(({ prints }) =>
    prints.flatMap((mark, k) => (prints[k + 1]?.finger === mark.finger ? [[mark, prints[k + 1]]] : [])),
  );
  const [grounds, developers] = [GROUNDS, DEVELOPERS].map((kinds) => Object.keys(kinds));
  const trials = Array.from({ length: MARKS }, (_, k) => {
    const [plain, print] = pairs[Math.floor((k * pairs.length) / MARKS)].map((one) => one.read());
    const [ground, developer] = [grounds[k % grounds.length], developers[k % developers.length]];
    const mark = coloured(plain, ground, developer, 1000 + k);
    const isSolvable = CHANNELS.some((channel) => weigh(mark, print, channel) >= 2);
    return {
      kinds: ["All", ground, developer],
      isSolvable,
      grey: weigh(mark, print, "grey"),
      chosen: weigh(mark, print),
    };
  });
  const rows = [...grounds, ...developers, "All"].map((kind) => {
    const all = trials.filter(({ kinds }) => kinds.includes(kind));
    const [solvable, rest] = [true, false].map((wanted) => all.filter(({ isSolvable }) => isSolvable === wanted));
    const reaching = (some: typeof all, how: "grey" | "chosen"): string =>
      `${some.filter((trial) => trial[how] >= 2).length} of ${some.length}`;
    const wrong = all.filter(({ chosen }) => chosen <= -1).length;
    return [
      kind,
      reaching(solvable, "grey"),
      reaching(solvable, "chosen"),
      reaching(rest, "chosen"),
      `${wrong} of ${all.length}`,
    ];
  });
  const header = [
    "Marks",
    "One channel solves: LR ≥ 100 in grey",
    "In the chosen mix",
    "None solves: in the chosen mix",
    "LR ≤ 1/10",
  ];
  return formatTable([header, ...rows]);
}
