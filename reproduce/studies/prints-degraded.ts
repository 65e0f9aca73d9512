// Error rates and calibration for partial marks and for degraded copies, against untouched prints.
import { hasData } from "../../bench/data.js";
import { DEGRADATIONS } from "../../bench/prints/degrade.js";
import { formatPercent, formatTable } from "../../src/core/format.js";
import { createRandom, type Random } from "../../src/core/random.js";
import type { Template } from "../../src/core/types.js";
import { cropAtRandom } from "../../src/evidence/correspondence/impostors.js";
import { extractMinutiae, RidgestatError } from "../../src/index.js";
import { FIGURES, figuresOf, type Group, heldOutGroups, weighMarks } from "../prints/held-out.js";

type MarkMaker = (print: Group["sets"][number][number], random: Random) => Template;

const MARKS: [name: string, make: MarkMaker][] = [
  ["whole", ({ template }) => template],
  ...[20, 12, 8].map((count): [string, MarkMaker] => [
    `${count} minutiae`,
    ({ template }, random) => cropAtRandom(template, count, random),
  ]),
  ...Object.entries(DEGRADATIONS).map(([name, degrade]): [string, MarkMaker] => [
    name,
    ({ image }, random) => extractMinutiae(degrade(image, random)),
  ]),
];

function unlessRefused(make: () => Template): Template | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof RidgestatError) return undefined;
    throw error;
  }
}

export async function run(): Promise<string> {
  if (!hasData) return "This needs the FVC2002 prints: set RIDGESTAT_DATA.";
  const tables = (await heldOutGroups()).map((group) => {
    const rows = MARKS.map(([name, make]) => {
      const marks = group.sets.map((prints) =>
        prints.map((print, i) => unlessRefused(() => make(print, createRandom(1, i)))),
      );
      const refused = marks.flat().filter((mark) => !mark).length / marks.flat().length;
      return [name, formatPercent(refused, 2), ...figuresOf(weighMarks(group, marks))];
    });
    return `${group.name}, with a reference from the other two sets\n${formatTable([["Mark", "Refused", ...FIGURES], ...rows])}`;
  });
  return tables.join("\n\n");
}
