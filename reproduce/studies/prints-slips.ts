// Does a slip in the input become support for different sources, and what do the other readings cost clean strangers?
import { resample } from "../../bindings/ridges/filters.js";
import { splitSets } from "../../datasets/prints.js";
import { formatPercent, formatTable } from "../../src/core/format.js";
import { mirroredImage } from "../../src/core/mirror.js";
import { createRandom } from "../../src/core/random.js";
import { mean } from "../../src/core/summary.js";
import { MODEL_DPI, wrapAngle } from "../../src/core/units.js";
import { examine } from "../../src/evidence/examine/examine.js";
import { cropAtRandom } from "../../src/evidence/reference/crop.js";
import type { Comparison, GreyImage, Minutia } from "../../src/index.js";
import { compared, examinedOf, heldOutPrints, type Known, pairsOf, statedOf } from "../prints/examined.js";
import { unlessRefused } from "../prints/templates.js";

type Slip = (minutia: Minutia) => Partial<Minutia>;

const scaled =
  (factor: number): Slip =>
  ({ x, y }) => ({ x: factor * x, y: factor * y });
const SLIPS: Record<string, Slip> = {
  None: () => ({}),
  Clockwise: ({ angle }) => ({ angle: -angle }),
  "From north": ({ angle }) => ({ angle: angle - Math.PI / 2 }),
  "Y up": ({ y }) => ({ y: 1000 - y }),
  "Axes swapped": ({ x, y }) => ({ x: y, y: x }),
  "Clockwise from south, y up": ({ y, angle }) => ({ y: 1000 - y, angle: -angle - Math.PI / 2 }),
  Millimetres: scaled(25.4 / MODEL_DPI),
  "At 700 dpi": scaled(1.4),
  "At 1,000 dpi": scaled(2),
};
const STRANGERS_A_SET = 200;

const random = createRandom(1);
const IMAGE_SLIPS: Record<string, (image: GreyImage) => GreyImage> = {
  Mirrored: mirroredImage,
  "At 300 to 1,200 dpi, none stated": (image) => resample(image, (300 + 900 * random()) / (image.dpi as number)),
  "30% off its stated scale": (image) => ({ ...resample(image, random() < 0.5 ? 1.3 : 0.7), dpi: image.dpi }),
};

/** As a table from another program gives them: with no quality and no resolution. */
function asTable({ examined, ...label }: Known, size: number, slip: Slip, place: number): Known {
  if (!examined) return label;
  const { minutiae, dpi } = cropAtRandom(examined.print, size, createRandom(2, place));
  const rows = minutiae.map((minutia) => {
    const own = { ...minutia, ...scaled(MODEL_DPI / dpi)(minutia), quality: 0 };
    const slipped = { ...own, ...slip(own) };
    return { ...slipped, angle: wrapAngle(slipped.angle) };
  });
  const table = { width: 2000, height: 2000, dpi: MODEL_DPI, minutiae: rows, dpiAssumed: true };
  return { ...label, examined: unlessRefused(() => examine(table, { name: "table" })) };
}

const shareOf = (results: (Comparison | undefined)[], test: (result?: Comparison) => boolean): string =>
  formatPercent(mean(results.map((result) => Number(test(result)))), 2);

function cellsOf(results: (Comparison | undefined)[]): string[] {
  return [shareOf(results, (result) => statedOf(result) <= -1), shareOf(results, (result) => statedOf(result) >= 2)];
}

export function run(): string {
  const sets = heldOutPrints();
  const [firsts, seconds] = ["_1", "_2"].map((end) =>
    sets.map(({ prints }) => prints.filter(({ name }) => name.endsWith(end))),
  );
  const resultsOf = (
    kind: "same" | "different",
    markOf: (mark: Known, place: number, set: number) => Known,
  ): (Comparison | undefined)[] =>
    firsts.flatMap((marks, set) =>
      pairsOf(
        marks.map((mark, place) => markOf(mark, place, set)),
        seconds[set],
        STRANGERS_A_SET,
      )[kind].map(compared),
    );
  const sizes = [Infinity, 20, 12];
  const tables = Object.entries(SLIPS).map(([name, slip]) => [
    name,
    ...sizes.flatMap((size) => cellsOf(resultsOf("same", (mark, place) => asTable(mark, size, slip, place)))),
  ]);
  const sources = splitSets(true);
  const images = Object.entries(IMAGE_SLIPS).map(([name, slip]) => {
    const results = resultsOf("same", (mark, _, set) => {
      const { read } = sources[set].prints.filter((print) => print.name === mark.name)[0];
      return { ...mark, examined: examinedOf(slip(read()), {}) };
    });
    return [`An image: ${name}`, ...cellsOf(results)];
  });
  const kinds: [string, Parameters<typeof resultsOf>[1]][] = [
    ["An image", (mark) => mark],
    ...sizes.map((size): (typeof kinds)[number] => [
      `A table of ${size}`,
      (mark, place) => asTable(mark, size, SLIPS.None, place),
    ]),
  ];
  const strangers = kinds.map(([name, markOf]) => {
    const low = resultsOf("different", markOf).filter((result) => result && result.log10Lr.value <= -1);
    return [name, String(low.length), shareOf(low, (result) => result?.conclusive === true)];
  });
  return [
    formatTable([
      ["True pairs", ...sizes.flatMap((size) => [`${size}: 1/10 or less`, "100 or more"])],
      ...tables,
      ...images,
    ]),
    formatTable([["Clean strangers at 1/10 or less", "Pairs", "Conclusive"], ...strangers]),
  ].join("\n\n");
}
