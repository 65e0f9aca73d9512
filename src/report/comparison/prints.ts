// The two prints side by side, and how each was analysed.
import { mixedImage } from "../../case/examine.js";
import { fixingOf } from "../../case/steps.js";
import type { CaseStep } from "../../case/types.js";
import { formatDegrees, formatGiven } from "../../core/format.js";
import { mirroredImage } from "../../core/mirror.js";
import { cameraOn, cornersOf } from "../../core/plane.js";
import type { GreyImage, Point, Rectangle } from "../../core/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { ExaminedPrint } from "../../evidence/examine/examine.js";
import type { Side } from "../../evidence/match/scale.js";
import { figures, section, table } from "../blocks.js";
import { SHAPES_EXPLAINED } from "../evidence/glyphs.js";
import { drawPrint, drawRidges } from "../evidence/prints.js";
import { comparedPart, RIDGES_EXPLAINED } from "../evidence/ridge-grid.js";
import { surroundingsOf } from "../evidence/surroundings.js";
import { type Content, markup } from "../markup.js";
import { channelWords, formatTime, type ReportedPrint, SIDES, type Subject } from "./subject.js";

const SIZE = { width: 400, height: 500 };
const RIDGES_SIZE = { width: 400, height: 340 };
// The rest are in the appendix, so that no history can lengthen the report.
const LISTED_CHANGES = 5;

const DPI_SOURCES: Record<ExaminedPrint["dpiSource"], string> = {
  given: "given by the examiner",
  stated: "as its file states",
  assumed: "assumed",
  estimated: "estimated from the spacing of its ridges",
  searched: "the one at which it fits the other best",
};

const ORIGINS: Record<ExaminedPrint["origin"], string> = {
  extracted: "found by ridgestat",
  template: "given as a template",
  edited: "edited by hand",
};

/** The corners of the region as the comparison saw it. A mask has none. */
function outlineOf({ region }: ReportedPrint, { mirrored, width }: ExaminedPrint): Point[] | undefined {
  if (!region || (!Array.isArray(region) && "values" in region)) return undefined;
  const corners: Point[] = Array.isArray(region) ? region : cornersOf(region as Rectangle);
  return mirrored ? corners.map(({ x, y }) => ({ x: (width || 1) - 1 - x, y })) : corners;
}

/** The image as the comparison saw it. */
function imageOf({ image }: ReportedPrint, { channel, mirrored }: ExaminedPrint): GreyImage | undefined {
  const read = image && (mixedImage(image, channel) ?? image);
  return read && mirrored ? mirroredImage(read) : read;
}

/** The mark is turned to lie as the print does, if the evidence favours one source. */
const turnOf = ({ conclusive, log10Lr, alignment }: Comparison): number =>
  conclusive && log10Lr.value > 0 ? alignment.rotation : 0;

/** Both at one true scale. */
function drawings({ comparison, prints, numbers }: Subject): [string, Content][] {
  const turn = turnOf(comparison);
  const cameras = SIDES.map((side) =>
    cameraOn(surroundingsOf(comparison[side]), SIZE, { rotation: side === "mark" ? turn : 0 }),
  );
  const pixelsToAnInch = Math.min(...SIDES.map((side, k) => cameras[k].scale * comparison[side].dpi));
  return SIDES.map((side, k) => {
    const print = comparison[side];
    const having = (role: string): number[] => numbers[side].flatMap((own, place) => (own.role === role ? place : []));
    const svg = drawPrint(print, {
      image: imageOf(prints[side], print),
      size: SIZE,
      camera: { ...cameras[k], scale: pixelsToAnInch / print.dpi },
      paired: having("paired"),
      against: having("against"),
      numberOf: (place) => (numbers[side][place].role === "unpaired" ? undefined : numbers[side][place].number),
      outline: outlineOf(prints[side], print),
    });
    const way = turn > 0 ? "anticlockwise" : "clockwise";
    const turned = side === "mark" && formatDegrees(Math.abs(turn)) !== "0°";
    return [
      svg,
      [
        `The ${side}`,
        print.mirrored && ", mirrored",
        turned && `, turned ${formatDegrees(Math.abs(turn))} ${way}`,
        ".",
      ],
    ];
  });
}

function analysisCells({ comparison, prints }: Subject, side: Side): string[] {
  const [{ dpi, dpiSource, origin, minutiae }, { ruler, region, edits, gallery }] = [comparison[side], prints[side]];
  const source =
    ruler && dpiSource === "given"
      ? `measured on ${formatGiven(ruler.millimetres)} mm of a ruler`
      : gallery && dpiSource === "stated"
        ? "as the gallery states"
        : DPI_SOURCES[dpiSource];
  const changes = edits ? `: ${edits.added.length} added or changed, ${edits.removed.length} removed or replaced` : "";
  return [
    `${formatGiven(dpi)} dots per inch, ${source}`,
    region
      ? `the part ${outlineOf(prints[side], comparison[side]) ? "inside the green line" : "that a mask gave"}`
      : "all of it",
    `${minutiae.length}, ${gallery && !edits ? "as the gallery holds them" : ORIGINS[origin]}${changes}`,
  ];
}

function listed(changes: readonly CaseStep[], when: string): Content {
  const items = changes
    .slice(0, LISTED_CHANGES)
    .map(({ time, by, text }) => markup`<li>${formatTime(time)}${by && `, ${by}`}: ${text}</li>`);
  const more = changes.length - items.length;
  const rest = more > 0 && markup`<li>and ${more} more, which the case file and the appendix list.</li>`;
  return changes.length > 0 && markup`<p>Changes ${when}:</p><ul>${items}${rest}</ul>`;
}

function history({ held, prints }: Subject): Content {
  const { fix, unseen, later } = fixingOf(held.steps ?? [], prints.mark);
  const isChanged = unseen.length + later.length > 0;
  if (!fix && !isChanged) return false;
  const fixed = fix ? `fixed on ${formatTime(fix.time)}${fix.by ? ` by ${fix.by}` : ""}` : "not fixed";
  return [
    markup`<p>The mark's analysis was ${fixed}.${!isChanged && " It has not been changed since."}</p>`,
    listed(unseen, "made after that, and before any print was shown"),
    listed(later, "made after a print was shown"),
  ];
}

/** The mark, lying as it does beside the print, with a sign wherever the ridges were compared. */
export function ridgesDrawing(subject: Subject): [string, Content] | undefined {
  const {
    comparison: { mark, ridges },
    prints,
  } = subject;
  if (!ridges?.grid) return undefined;
  const camera = cameraOn([...surroundingsOf(mark), ...comparedPart(ridges.grid)], RIDGES_SIZE, {
    rotation: turnOf(subject.comparison),
  });
  return [
    drawRidges(ridges.grid, { image: imageOf(prints.mark, mark), size: RIDGES_SIZE, camera }),
    `The mark. ${RIDGES_EXPLAINED}`,
  ];
}

export function printsSection(subject: Subject): Content {
  const [mark, print] = SIDES.map((side) => analysisCells(subject, side));
  const rows = ["Resolution", "Part used", "Minutiae"].map((name, k) => [name, mark[k], print[k]]);
  const channels = SIDES.map((side) => subject.comparison[side].channel);
  if (channels.some(Boolean)) rows.push(["Colour read", ...channels.map((channel) => channelWords(channel ?? "grey"))]);
  return section(
    "The two prints",
    figures(...drawings(subject)),
    markup`<p class="small">Both are at one scale. Blue minutiae with the same number are a pair, and orange ones have no partner. A cross marks one that speaks against one source. ${SHAPES_EXPLAINED}</p>`,
    table(["Analysis", "The mark", "The print"], rows),
    history(subject),
  );
}
