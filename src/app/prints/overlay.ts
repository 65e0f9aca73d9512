// All that is drawn over a print. It is in pixels of the screen, so it keeps its size at any zoom.
import { cornersOf, type Projection } from "../../core/plane.js";
import type { Minutia, Point, Rectangle } from "../../core/types.js";
import { along, crossPath, type Glyph, glyphPath, linePath, ringPath } from "../../report/evidence/glyphs.js";
import { placeLabels } from "../../report/evidence/labels.js";
import { type Child, svg } from "../ui/dom.js";
import { areMinutiaeShown } from "./editor.js";
import { type Finding, minutiaeOf, regionTest } from "./slot.js";
import { type Controls, directionBetween, rectangleBetween } from "./tools.js";
import type { Pointed, Workbench } from "./workbench.js";

/** How far from a selected minutia its handle is. */
export const HANDLE_LENGTH = 36;

const HALO = 15;
const CROSSHAIR = 14;

/** How to draw one minutia. */
export interface GlyphState extends Partial<Finding> {
  /** Pointed at, or the partner of one that is. */
  lit?: boolean;
  /** Has the handle that turns it. */
  turnable?: boolean;
  outside?: boolean;
}

/** A path with a white edge, which sets it off from the ridges. */
const edged = (d: string, kind = "line"): Child => [svg("path", { class: "edge", d }), svg("path", { class: kind, d })];

export function drawGlyph(glyph: Glyph, state: GlyphState): SVGGElement {
  const { role = "unpaired", number, pCharacteristic, lit, turnable, outside } = state;
  const [centre, handle] = [{ cx: glyph.x, cy: glyph.y }, along(glyph, HANDLE_LENGTH)];
  return svg(
    "g",
    { class: `minutia ${role} ${glyph.type}${outside ? " outside" : ""}`, "data-number": number },
    // The area of the halo is in proportion to the probability.
    pCharacteristic !== undefined && svg("circle", { class: "halo", ...centre, r: HALO * Math.sqrt(pCharacteristic) }),
    lit && svg("circle", { class: "light", ...centre, r: HALO }),
    edged(glyphPath(glyph, turnable ? HANDLE_LENGTH : undefined)),
    role === "against" && edged(crossPath(glyph), "ink"),
    turnable && svg("circle", { class: "handle", cx: handle.x, cy: handle.y, r: 5 }),
  );
}

export const drawDifference = (glyph: Glyph, isOwn: boolean): SVGGElement =>
  svg("g", { class: "difference" }, isOwn ? edged(ringPath(glyph, HALO - 3)) : edged(glyphPath(glyph), "line dashed"));

/** The minutia that is pointed at, or else the selected one. */
export const pointedOf = ({ hovered, selected }: Workbench): Pointed | undefined => hovered ?? selected;

export const findingOf = ({ slots }: Workbench, pointed: Pointed | undefined): Finding | undefined =>
  pointed && slots[pointed.side].findings.get(pointed.minutia);

function drawMinutiae({ bench, slot, viewport, editor, sketch }: Controls): Child {
  const { projection, size } = viewport;
  const pointed = pointedOf(bench);
  const litNumber = findingOf(bench, pointed)?.number;
  const isInside = regionTest(slot);
  const all = minutiaeOf(slot).map((minutia) => {
    const finding = slot.findings.get(minutia);
    const isSelected = minutia === editor.selected;
    const state: GlyphState = {
      ...finding,
      lit: minutia === pointed?.minutia || (litNumber !== undefined && finding?.number === litNumber),
      turnable: isSelected && bench.tool === "select",
      outside: !isInside(minutia),
    };
    const text = finding && finding.role !== "unpaired" ? String(finding.number) : undefined;
    return { ...projection.place((isSelected && sketch.dragged) || minutia), text, state };
  });
  const labels = placeLabels(all, size);
  return [
    edged(labels.map(({ leader = "" }) => leader).join(""), "leader"),
    all.map(({ state, ...glyph }) => drawGlyph(glyph, state)),
    labels.map(({ x, y, text }) => svg("text", { class: "label", x, y }, text)),
  ];
}

/** A ring round each minutia that the other examiner lacks, and a dashed glyph for each that only the other has. */
function drawDifferences({ bench, slot, viewport: { projection } }: Controls): Child {
  const { differences } = bench.outcome;
  if (!differences || slot.side !== "mark" || !slot.exhibit) return false;
  const { onlyFirst, onlySecond } = differences;
  const [own, other] = "examiner" in slot.exhibit ? [onlySecond, onlyFirst] : [onlyFirst, onlySecond];
  return [
    own.map((minutia) => drawDifference(projection.place(minutia), true)),
    other.map((minutia) => drawDifference(projection.place(minutia), false)),
  ];
}

export const cornersOfRegion = (region: Rectangle | Point[]): Point[] =>
  Array.isArray(region) ? region : cornersOf(region);

const through = (points: readonly Point[], { toDrawing }: Projection): string =>
  `M${points.map((point) => Object.values(toDrawing(point)).join(" ")).join("L")}`;

function drawRegion({ slot, viewport: { projection, size } }: Controls): Child {
  const { region } = slot.exhibit?.analysis ?? {};
  const d = region && `${through(cornersOfRegion(region), projection)}z`;
  return d && [svg("path", { class: "shade", d: `M0 0H${size.width}V${size.height}H0z${d}` }), edged(d, "region")];
}

function drawRuler({ slot, sketch, viewport: { projection } }: Controls): Child {
  const ruler = sketch.measured ?? slot.exhibit?.analysis?.ruler;
  return (
    ruler && [edged(through([ruler.from, ruler.to], projection), "region"), dots([ruler.from, ruler.to], projection)]
  );
}

function dots(points: readonly Point[], { toDrawing }: Projection): Child {
  return points.map(toDrawing).map(({ x, y }) => svg("circle", { class: "handle", cx: x, cy: y, r: 3.5 }));
}

function drawSketch({ bench: { tool }, sketch: { points, cursor }, viewport }: Controls): Child {
  if (points.length === 0) return false;
  const { projection } = viewport;
  const [from, to = from] = [points[0], cursor];
  if (tool === "ending" || tool === "bifurcation") {
    const minutia: Omit<Minutia, "quality"> = { ...from, angle: directionBetween(from, to), type: tool };
    return drawGlyph(projection.place(minutia), { lit: true });
  }
  const isRectangle = tool === "crop" || tool === "erase";
  const d = isRectangle
    ? `${through(rectangleBetween(viewport, from, to), projection)}z`
    : through([...points, to], projection);
  return [edged(d, "sketch"), dots(points, projection)];
}

/** Where the keyboard's next point would go, while it has a tool in hand. */
export const crosshairOf = ({ bench, sketch, viewport }: Controls): Point | undefined =>
  sketch.byKeys && bench.tool !== "select" ? (sketch.cursor ?? viewport.camera.centre) : undefined;

function drawCrosshair(controls: Controls): Child {
  const at = crosshairOf(controls);
  if (!at) return false;
  const arms = [0, 1, 2, 3].map((k) => ({ ...controls.viewport.projection.toDrawing(at), angle: (k * Math.PI) / 2 }));
  return edged(arms.map((arm) => linePath(along(arm, 4), along(arm, CROSSHAIR))).join(""), "ink");
}

export function drawOverlay(controls: Controls): Child {
  return [
    drawRegion(controls),
    drawRuler(controls),
    areMinutiaeShown(controls.bench) && [drawDifferences(controls), drawMinutiae(controls)],
    drawSketch(controls),
    drawCrosshair(controls),
  ];
}
