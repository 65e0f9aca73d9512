// The two prints side by side, and how each was analysed.
import { fixingOf } from "../../case/steps.js";
import { formatDegrees, formatGiven } from "../../core/format.js";
import { mirroredImage } from "../../core/mirror.js";
import { cameraOn, cornersOf } from "../../core/plane.js";
import type { Point, Rectangle } from "../../core/types.js";
import type { ExaminedPrint } from "../../evidence/examine/examine.js";
import type { Side } from "../../evidence/match/scale.js";
import { figures, section, table } from "../blocks.js";
import { SHAPES_EXPLAINED } from "../evidence/glyphs.js";
import { drawPrint } from "../evidence/prints.js";
import { surroundingsOf } from "../evidence/surroundings.js";
import { type Content, markup } from "../markup.js";
import { formatTime, type ReportedPrint, SIDES, type Subject } from "./subject.js";

const SIZE = { width: 400, height: 500 };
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

/** Both at one true scale. The mark is turned to lie as the print does, if the evidence favours one source. */
function drawings({ comparison, prints, numbers }: Subject): [string, Content][] {
  const turn = comparison.conclusive && comparison.log10Lr.value > 0 ? comparison.alignment.rotation : 0;
  const cameras = SIDES.map((side) =>
    cameraOn(surroundingsOf(comparison[side]), SIZE, { rotation: side === "mark" ? turn : 0 }),
  );
  const pixelsToAnInch = Math.min(...SIDES.map((side, k) => cameras[k].scale * comparison[side].dpi));
  return SIDES.map((side, k) => {
    const [print, { image }] = [comparison[side], prints[side]];
    const having = (role: string): number[] => numbers[side].flatMap((own, place) => (own.role === role ? place : []));
    const svg = drawPrint(print, {
      image: image && print.mirrored ? mirroredImage(image) : image,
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
  const [{ dpi, dpiSource, origin, minutiae }, { ruler, region, edits }] = [comparison[side], prints[side]];
  const source =
    ruler && dpiSource === "given"
      ? `measured on ${formatGiven(ruler.millimetres)} mm of a ruler`
      : DPI_SOURCES[dpiSource];
  const changes = edits ? `: ${edits.added.length} added or changed, ${edits.removed.length} removed or replaced` : "";
  return [
    `${formatGiven(dpi)} dots per inch, ${source}`,
    region
      ? `the part ${outlineOf(prints[side], comparison[side]) ? "inside the green line" : "that a mask gave"}`
      : "all of it",
    `${minutiae.length}, ${ORIGINS[origin]}${changes}`,
  ];
}

function laterChanges({ steps }: Subject): Content {
  const { fix, later } = fixingOf(steps, undefined);
  const since = fix
    ? `The mark's analysis was fixed on ${formatTime(fix.time)}.`
    : "The mark's analysis was not fixed.";
  if (later.length === 0) return fix && markup`<p>${since} It has not been changed since.</p>`;
  const items = later.slice(0, LISTED_CHANGES).map(({ time, text }) => markup`<li>${formatTime(time)}: ${text}</li>`);
  const more =
    later.length > LISTED_CHANGES &&
    markup`<li>and ${later.length - LISTED_CHANGES} more, which the case file and the appendix list.</li>`;
  return markup`<p>${since} These changes were made ${fix ? "after that" : "after the print was shown"}:</p><ul>${items}${more}</ul>`;
}

export function printsSection(subject: Subject): Content {
  const [mark, print] = SIDES.map((side) => analysisCells(subject, side));
  const rows = ["Resolution", "Part used", "Minutiae"].map((name, k) => [name, mark[k], print[k]]);
  return section(
    "The two prints",
    figures(...drawings(subject)),
    markup`<p class="small">Both are at one scale. Blue minutiae with the same number are a pair, and orange ones have no partner. A cross marks one that speaks against one source. ${SHAPES_EXPLAINED}</p>`,
    table(["Analysis", "The mark", "The print"], rows),
    laterChanges(subject),
  );
}
