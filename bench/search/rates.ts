// How often a held-out minex mark finds its mate among the real prints and the simulated ones.
import {
  cropped,
  donorsOf,
  galleryOf,
  heldOutMarks,
  MARK_SIZES,
  type RealPrint,
  realPrints,
  SIMULATED,
  simulatedGallery,
  sizeName,
} from "../../datasets/galleries.js";
import { simulateTemplate } from "../../datasets/simulated-templates.js";
import { galleryFile } from "../../src/cli/evidence/gallery-files.js";
import { formatCount, formatPercent, formatTable } from "../../src/core/format.js";
import { coverageOf } from "../../src/evidence/search/coverage.js";
import { type GallerySource, type PreparedTemplate, search } from "../../src/index.js";
import { matchTemplates, prepareTemplate } from "../../src/match/index.js";
import { decodeEntry } from "../../src/search/entry.js";
import { packedPrints } from "../../src/search/prints.js";

const HEADS = [
  "Rank 1",
  "Rank 10",
  "Mate stands out",
  "Stranger stands out",
  "No conclusion",
  "Lost to the quick pass",
  "Their scores",
  "Processor ms a search",
];

// With every mark, this many make some 40,000 pairs.
const STRANGERS = 200;

/** Whether the simulated prints are as hard to beat as real ones: how often each kind gives a stranger a score over 0. */
function strangerRows(marks: readonly RealPrint[], enrolled: readonly RealPrint[]): string[][] {
  const real = enrolled.filter(({ set, heldOut }) => set === marks[0].set && heldOut).slice(0, STRANGERS);
  const donors = donorsOf(enrolled);
  const simulated = real.map((_, index) => ({ finger: "", template: simulateTemplate(donors, index) }));
  const kinds = [real, simulated].map((prints) =>
    prints.flatMap(({ finger, template }) => (template ? { finger, prepared: prepareTemplate(template) } : [])),
  );
  return MARK_SIZES.map((size) => {
    const shares = kinds.map((strangers) => {
      const scores = marks.flatMap(({ template, finger }, place) => {
        const mark = template && prepareTemplate(cropped(template, size, place));
        return strangers.flatMap((other) =>
          mark && other.finger !== finger ? matchTemplates(mark, other.prepared).score : [],
        );
      });
      return scores.filter((score) => score > 0).length / scores.length;
    });
    return [sizeName(size), ...shares.map((share) => formatPercent(share, 2))];
  });
}

/** A mate that was not listed, though it scores as well as the best that was. */
interface Missed {
  mark: PreparedTemplate;
  score: number;
  finger: string;
}

/** Those that scoring every print would have put first. Each print is prepared once for all of them. */
function lostOf(missed: readonly Missed[], galleries: GallerySource[]): Missed[] {
  let lost = [...missed];
  for (const { entry } of packedPrints(coverageOf(galleries).blocks)) {
    if (lost.length === 0) break;
    const { template, finger } = decodeEntry(entry);
    const print = prepareTemplate(template);
    lost = lost.filter((one) => one.finger === finger || matchTemplates(one.mark, print).score <= one.score);
  }
  return lost;
}

export function identificationRates(): string {
  const prints = realPrints();
  const marks = heldOutMarks(prints);
  const enrolled = prints.filter((print) => !marks.includes(print));
  const galleries = [galleryOf(enrolled), galleryFile(simulatedGallery())];
  const rows = MARK_SIZES.map((size) => {
    const missed: Missed[] = [];
    const started = process.cpuUsage();
    const outcomes = marks.map(({ template, finger }, place): boolean[] => {
      // A refused mark or mate is a miss.
      if (!template) return [false, false, false, false, true];
      const mark = cropped(template, size, place);
      const { candidates, conclusive } = search(mark, galleries);
      const found = candidates.find((candidate) => candidate.finger === finger);
      const mate = enrolled.find((print) => print.finger === finger)?.template;
      const score = mate ? matchTemplates(mark, mate).score : -Infinity;
      if (!found && score >= candidates[0].score) missed.push({ mark: prepareTemplate(mark), score, finger });
      return [
        found?.rank === 1,
        found !== undefined,
        found?.standsOut === true,
        candidates.some((candidate) => candidate.standsOut && candidate !== found),
        !conclusive,
      ];
    });
    const { user, system } = process.cpuUsage(started);
    const lost = lostOf(missed, galleries).map(({ score }) => score.toFixed(1));
    const counts = [...outcomes[0].map((_, k) => outcomes.filter((outcome) => outcome[k]).length), lost.length];
    const shares = counts.map((count) => `${formatPercent(count / marks.length)} (${count})`);
    const row = [sizeName(size), ...shares, lost.join(" "), ((user + system) / 1000 / marks.length).toFixed(0)];
    console.error(row.join("  "));
    return row;
  });
  const real = enrolled.filter(({ template }) => template).length;
  const title = `Search: ${marks.length} held-out minex marks among ${formatCount(real)} real and ${formatCount(SIMULATED)} simulated prints`;
  return [
    `${title}\n${formatTable([["Mark", ...HEADS], ...rows])}`,
    `Pairs of different fingers that score over 0\n${formatTable([["Mark", "Real minex prints", "Simulated"], ...strangerRows(marks, enrolled)])}`,
  ].join("\n\n");
}
