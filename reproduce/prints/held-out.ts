// Weighs pairs of FVC2002 prints with a reference that saw neither their fingers' impressions nor their sensor.

import { type Database, type FvcPrint, fvcPrints } from "../../bench/prints/fvc.js";
import { formatNumber, formatPercent } from "../../src/core/format.js";
import type { Template } from "../../src/core/types.js";
import { log10LrOf } from "../../src/evidence/calibration.js";
import { buildReferenceAsync, extractMinutiae, type Reference } from "../../src/index.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { effectiveCount } from "../../src/match/reliability.js";
import { equalErrorRate } from "../../src/scores/roc/metrics.js";
import { tallyOf } from "../../src/scores/tally.js";
import { cllr, cllrMin } from "../../src/scores/validation/cllr.js";

export interface Group {
  name: string;
  sets: (FvcPrint & { template: Template })[][];
  /** Built from the other group. */
  reference: Reference;
}

export interface Outcome {
  genuine: boolean;
  score: number;
  log10Lr: number;
}

const GROUPS: [name: string, databases: Database[]][] = [
  ["DB1, DB3 (tuned on)", ["DB1_B", "DB3_B"]],
  ["DB2, DB4 (confirming)", ["DB2_B", "DB4_B"]],
];

export async function heldOutGroups(): Promise<Group[]> {
  const extracted = GROUPS.map(([, databases]) =>
    databases.map((database) =>
      fvcPrints(database).map((print) => ({ ...print, template: extractMinutiae(print.image) })),
    ),
  );
  const groups: Group[] = [];
  for (const [k, [name]] of GROUPS.entries()) {
    const others = extracted[1 - k].map((prints, set) => ({
      name: String(set),
      prints: prints.map(({ finger, template }) => ({ finger, print: template })),
    }));
    groups.push({ name, sets: extracted[k], reference: await buildReferenceAsync(others) });
  }
  return groups;
}

/** Each print's mark, where it has one, against every other print of its set. */
export function weighMarks({ sets, reference: { calibration } }: Group, marks: (Template | undefined)[][]): Outcome[] {
  return sets.flatMap((prints, set) => {
    const prepared = prints.map(({ template }) => prepareTemplate(template));
    return marks[set].flatMap((mark, i) => {
      if (!mark) return [];
      const probe = prepareTemplate(mark);
      return prints.flatMap(({ finger, template }, j) => {
        if (i === j) return [];
        const { score } = matchTemplates(probe, prepared[j]);
        const count = Math.min(effectiveCount(mark), effectiveCount(template));
        return {
          genuine: finger === prints[i].finger,
          score,
          log10Lr: log10LrOf(calibration, calibration, score, count),
        };
      });
    });
  });
}

export const FIGURES = ["EER", "Cllr", "Cllr-min", "Same, LR ≤ 1/10", "Different, LR ≥ 10", "Different, LR ≥ 100"];

/** For calibrated ratios, at most one pair in k misleads by a factor of k. */
export function figuresOf(outcomes: readonly Outcome[]): string[] {
  const genuine = Uint8Array.from(outcomes, (outcome) => Number(outcome.genuine));
  const [scores, ratios] = (["score", "log10Lr"] as const).map((field) =>
    tallyOf({ genuine, scores: Float64Array.from(outcomes, (outcome) => outcome[field]) }),
  );
  const misleading = (same: boolean, log10Factor: number): string => {
    const own = outcomes.filter((outcome) => outcome.genuine === same);
    return formatPercent(
      own.filter(({ log10Lr }) => (same ? -log10Lr : log10Lr) >= log10Factor).length / own.length,
      2,
    );
  };
  return [
    formatPercent(equalErrorRate(scores), 2),
    formatNumber(cllr(ratios), 2),
    formatNumber(cllrMin(ratios), 2),
    misleading(true, 1),
    misleading(false, 1),
    misleading(false, 2),
  ];
}
