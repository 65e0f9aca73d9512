// The bounds that simulated strangers support for 300 marks, and the high scores that the quick pass misses.
import { readFileSync } from "node:fs";
import { donorsOf, type RealPrint, realPrints, simulatedGallery } from "../../datasets/galleries.js";
import { knownMarks } from "../../datasets/laboratory.js";
import { simulateTemplate } from "../../datasets/simulated-templates.js";
import { formatCount, formatPercent, formatTable } from "../../src/core/format.js";
import { sum } from "../../src/core/summary.js";
import { pairStrangers } from "../../src/evidence/reference/build.js";
import { cellAt, PARTS_OF_A_PAIR } from "../../src/evidence/reference/database/cells.js";
import { referenceTables } from "../../src/evidence/reference/tables.js";
import { buildReferenceAsync, enrol } from "../../src/index.js";

const MARKS = 300;
// Every pair of this part is scored too.
const PART = { marks: 40, strangers: 5000, share: 0.02, over: [0, 2, 4] };

export async function bounds(prints: readonly RealPrint[], strangers: Uint8Array, workers?: number): Promise<string> {
  const start = process.cpuUsage();
  const reference = await buildReferenceAsync(knownMarks(prints, MARKS), { strangers, workers });
  const { user, system } = process.cpuUsage(start);
  const { note, rows } = referenceTables(reference)[2];
  const cost = `${Math.round((user + system) / 1e6)} s of CPU time, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`;
  return [note, formatTable(rows), ...reference.warnings.map(({ message }) => message), cost].join("\n\n");
}

export async function missed(prints: readonly RealPrint[], workers?: number): Promise<string> {
  const donors = donorsOf(prints);
  const some = Array.from({ length: PART.strangers }, (_, k) => ({ name: `${k}`, print: simulateTemplate(donors, k) }));
  const [sets, options] = [knownMarks(prints, PART.marks), { strangers: enrol(some).gallery, workers }];
  const [all, quick] = [await pairStrangers(sets, options, { share: 1 }), await pairStrangers(sets, options, PART)];
  const rows = PART.over.map((score) => {
    const [there, found] = [all, quick].map(
      ({ cells }) => sum(cells.map(([key, weight]) => (cellAt(key).score > score ? weight : 0))) / PARTS_OF_A_PAIR,
    );
    return [String(score), formatCount(there), formatPercent(found / there, 2)];
  });
  const table = formatTable([["Score over", "Pairs", "Found by the quick pass"], ...rows]);
  return `${table}\n\nOf ${formatCount(all.scored)} pairs, ${formatCount(quick.scored)} were scored.`;
}

export async function run(): Promise<string> {
  const [prints, strangers] = [realPrints(), readFileSync(simulatedGallery())];
  // The strangers are drawn from the tuning people's prints, and so are unusually like those people's marks.
  const heldOut = prints.filter((print) => print.heldOut);
  const tables = [await bounds(prints, strangers), "Held-out people alone:", await bounds(heldOut, strangers)];
  return [...tables, await missed(prints)].join("\n\n");
}
