// The detail that another expert would want, and a court would not.
import { formatDegrees } from "../../core/format.js";
import type { Side } from "../../evidence/match/scale.js";
import { comparisonFacts } from "../../evidence/state/wording.js";
import { facts, figures, paragraphs, section, table, tableOf } from "../blocks.js";
import { signed } from "../evidence/numbering.js";
import { overlayChart } from "../evidence/prints.js";
import { calibrationChart, referenceDetails } from "../evidence/reference-report.js";
import { type Content, markup } from "../markup.js";
import { plainNumbers } from "../plain-numbers.js";
import { CHARACTERISTIC_EXPLAINED } from "../points/report.js";
import { correspondenceSection } from "../population/correspondence.js";
import { tippettChart } from "../scores/validation-charts.js";
import { SIDES, type Subject, stepRows } from "./subject.js";

function minutiaeSection({ comparison, numbers }: Subject): Content {
  const isSeparated = SIDES.some((side) => comparison[side].separation);
  function cell(side: Side, number: number): string {
    const minutia = comparison[side].minutiae[numbers[side].findIndex((own) => own.number === number)];
    if (!minutia) return "none";
    const { x, y, angle, type, pCharacteristic } = minutia;
    const chance = pCharacteristic === null ? "" : `; ${pCharacteristic.toFixed(2)}`;
    return `${type === "other" ? "minutia" : type} at ${Math.round(x)}, ${Math.round(y)}; ${formatDegrees(angle)}${chance}`;
  }
  const all = new Map([...numbers.mark, ...numbers.print].map(({ number, share }) => [number, share]));
  const rows = [...all]
    .sort(([a], [b]) => a - b)
    .map(([number, share]) => [
      number,
      share !== undefined && signed(share),
      cell("mark", number),
      cell("print", number),
    ]);
  return section(
    "Every minutia",
    paragraphs([
      "The numbers are those on the two prints above. Each minutia has its type, its place in pixels from the left and from the top of its image (after any mirroring), and its direction.",
      ...(isSeparated
        ? [
            `Where a last figure follows, it is the probability that the minutia is characteristic. ${CHARACTERISTIC_EXPLAINED} They do not enter the likelihood ratio.`,
          ]
        : []),
    ]),
    table(["Number", "Adds to the score", "In the mark", "In the print"], rows),
  );
}

const stepsSection = ({ held }: Subject): Content =>
  !!held.steps?.length && section("Every step", tableOf(stepRows(held)));

export function appendix(subject: Subject): Content {
  const { comparison, reference, scale } = subject;
  const { conclusive, log10Lr } = comparison;
  const overlay =
    "The mark's minutiae (orange) laid over the print's (blue). A black line joins each pair: its length shows how the skin stretched.";
  const plots = figures(
    [
      tippettChart(reference.validation, conclusive ? log10Lr.value : undefined),
      `${conclusive ? "Where this comparison falls among" : "The likelihood ratios of"} the reference's pairs of whole prints.`,
    ],
    [
      calibrationChart(reference),
      "The likelihood ratio at each score, by how many good minutiae the poorer print has.",
    ],
  );
  const sections = [
    section(
      "The figures",
      facts(comparisonFacts(comparison, scale).map(([name, value]) => [name, plainNumbers(value)])),
      figures([overlayChart(comparison), overlay]),
    ),
    minutiaeSection(subject),
    stepsSection(subject),
    section("The reference and its validation", referenceDetails(reference), plots),
    correspondenceSection(reference.correspondence),
  ];
  return markup`<div class="appendix"><h1>Appendix</h1>${sections}</div>`;
}
