// Minutiae as the report draws them. Shape says what colour says, and sizes are in pixels of the screen.
import type { Minutia, Point } from "../../core/types.js";
import { svg } from "../ui/dom.js";
import type { Finding } from "./slot.js";

const RING = 5.5;
const SQUARE = 8;
const TAIL = 17;
const HANDLE = 36;
const LABEL = 14;
const HALO = 15;

/** How to draw one minutia. */
export interface GlyphState extends Finding {
  /** Selected, or the partner of the selected one. */
  marked?: boolean;
  /** Shows the handle that turns it. */
  turnable?: boolean;
}

const along = (angle: number, length: number): Point => ({ x: length * Math.cos(angle), y: -length * Math.sin(angle) });

/** Where a minutia's handle is, in the print's pixels. */
export function handleOf({ x, y, angle }: Minutia, unit: number): Point {
  const offset = along(angle, HANDLE * unit);
  return { x: x + offset.x, y: y + offset.y };
}

/** One minutia: a numbered ring if it is paired, and else a square. */
export function glyph({ x, y, angle }: Minutia, unit: number, state: GlyphState): SVGGElement {
  const { pair, pCharacteristic, marked, turnable } = state;
  const paired = pair !== undefined;
  const outline = paired
    ? `M${-RING} 0a${RING} ${RING} 0 1 0 ${2 * RING} 0a${RING} ${RING} 0 1 0 ${-2 * RING} 0`
    : `M${-SQUARE / 2} ${-SQUARE / 2}h${SQUARE}v${SQUARE}h${-SQUARE}z`;
  const [from, to, label] = [RING, turnable ? HANDLE : TAIL, -LABEL].map((length) => along(angle, length));
  const d = `${outline}M${from.x} ${from.y}L${to.x} ${to.y}`;
  return svg(
    "g",
    { class: `minutia ${paired ? "paired" : "unpaired"}`, transform: `translate(${x} ${y}) scale(${unit})` },
    // The area of the halo is in proportion to the probability.
    pCharacteristic !== undefined && svg("circle", { class: "halo", r: HALO * Math.sqrt(pCharacteristic) }),
    marked && [svg("circle", { class: "edge", r: HALO + 3 }), svg("circle", { class: "marker", r: HALO + 3 })],
    svg("path", { class: "edge", d }),
    svg("path", { class: "line", d }),
    turnable && svg("circle", { class: "handle", cx: to.x, cy: to.y, r: RING }),
    paired && svg("text", { x: label.x, y: label.y }, String(pair)),
  );
}
