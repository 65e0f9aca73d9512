// How far does the rounding of a template's format move a likelihood ratio?
import { formatPercent, formatTable } from "../../src/core/format.js";
import { ascending, quantileOfSorted } from "../../src/core/summary.js";
import { compare, extractMinutiae, readTemplate, type Template } from "../../src/index.js";
import { writeTemplate } from "../../src/io/index.js";
import { firstImpressions } from "../marks/impressions.js";

const FINGERS = 80;
// Whole prints reach the reference's bound, which hides any change.
const MARK_MINUTIAE = 10;

function centreOf(template: Template): Template {
  const away = ({ x, y }: { x: number; y: number }): number =>
    Math.hypot(x - template.width / 2, y - template.height / 2);
  return { ...template, minutiae: template.minutiae.toSorted((a, b) => away(a) - away(b)).slice(0, MARK_MINUTIAE) };
}

export function run(): string {
  const all = firstImpressions(2).flatMap(({ prints }) =>
    prints.flatMap((mark, k) => (prints[k + 1]?.finger === mark.finger ? [[mark, prints[k + 1]]] : [])),
  );
  const drawn = Array.from({ length: FINGERS }, (_, k) => {
    const [mark, print] = all[Math.floor((k * all.length) / FINGERS)].map((one) => extractMinutiae(one.read()));
    return [centreOf(mark), print];
  });
  const weigh = ([mark, print]: Template[]): number => compare(mark, print).log10Lr.value;
  const pairs = drawn.filter(([mark, print]) =>
    compare(mark, print).warnings.every(({ code }) => code !== "lr-bounded"),
  );
  const exact = pairs.map(weigh);
  const rows = (["iso", "ansi", "xyt"] as const).map((format) => {
    const rounded = pairs.map((pair) => weigh(pair.map((template) => readTemplate(writeTemplate(template, format)))));
    const moves = ascending(rounded.map((log10Lr, k) => 10 ** Math.abs(log10Lr - exact[k]) - 1));
    return [format, ...[0.5, 0.9, 1].map((share) => formatPercent(quantileOfSorted(moves, share), 2))];
  });
  return formatTable([
    [`Change of the LR in ${pairs.length} true pairs`, "Median", "9 in 10 under", "Largest"],
    ...rows,
  ]);
}
