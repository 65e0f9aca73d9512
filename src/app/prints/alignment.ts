// Keeps the two views on the same skin: the mark turned and enlarged to lie as the print does.
import { mirroredTemplate } from "../../core/mirror.js";
import { type Camera, projectionOf } from "../../core/plane.js";
import type { Point } from "../../core/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Pair, Side } from "../../evidence/match/scale.js";
import { surroundingsOf } from "../../report/evidence/surroundings.js";
import { findingKey } from "./sources.js";
import type { Viewer } from "./viewer.js";
import type { Workbench } from "./workbench.js";

export interface Link {
  /** Brings the other view to where this one is. */
  lead(side: Side): void;
  /** Takes in a new result, or a change of the choice to align. */
  render(): void;
}

/** Whether the views move together. */
export const isAligned = ({ aligned, outcome: { comparison } }: Workbench): boolean =>
  !!comparison && (aligned ?? (comparison.conclusive && comparison.log10Lr.value > 0));

/** Between a file's pixels and those in which its print was compared, either way. */
const flipped = ({ x, y }: Point, { mirrored, width }: Comparison[Side]): Point => ({
  x: mirrored ? (width || 1) - 1 - x : x,
  y,
});

/** The point of the other print's file that lies over this point of one print's file. */
function across(point: Point, from: Side, comparison: Comparison): Point {
  const { rotation, scale, dx, dy } = comparison.alignment;
  const map = projectionOf({ centre: { x: 0, y: 0 }, scale, rotation }, { width: 2 * dx, height: 2 * dy });
  const compared = flipped(point, comparison[from]);
  return from === "mark"
    ? flipped(map.toDrawing(compared), comparison.print)
    : flipped(map.toPrint(compared), comparison.mark);
}

function cameraAcross({ centre, scale, rotation }: Camera, from: Side, comparison: Comparison): Camera {
  const { alignment } = comparison;
  const way = from === "print" ? 1 : -1;
  return {
    centre: across(centre, from, comparison),
    scale: scale * alignment.scale ** way,
    rotation: rotation + way * alignment.rotation,
    mirrored: comparison[from === "mark" ? "print" : "mark"].mirrored,
  };
}

export function createLink(bench: Workbench, viewers: () => Pair<Viewer>): Link {
  // The result that the views follow, and a text of the files, scales and regions that it was made from.
  let linked: { comparison: Comparison; key: string } | undefined;
  let latest: Comparison | undefined;
  const keyNow = (): string =>
    JSON.stringify(
      Object.values(bench.slots).map(
        ({ exhibit }) => exhibit && [exhibit.id, findingKey(exhibit), exhibit.analysis?.mirror],
      ),
    );
  let latestKey = keyNow();

  function lead(side: Side): void {
    if (!linked || linked.key !== keyNow()) return;
    const { mark, print } = viewers();
    const [leader, follower] = side === "mark" ? [mark, print] : [print, mark];
    follower.viewport.follow(cameraAcross(leader.viewport.camera, side, linked.comparison), leader.viewport.zoomed);
  }

  /** Shows the minutiae of both prints, with the print as the examiner had turned it. */
  function frame(comparison: Comparison): void {
    const inFile = (side: Side): Point[] =>
      surroundingsOf(comparison[side].mirrored ? mirroredTemplate(comparison[side]) : comparison[side]);
    const points = [...inFile("print"), ...inFile("mark").map((point) => across(point, "mark", comparison))];
    const facing = { rotation: bench.slots.print.exhibit?.display?.rotation ?? 0, mirrored: comparison.print.mirrored };
    viewers().print.viewport.fit(points, facing);
  }

  function render(): void {
    const { comparison } = bench.outcome;
    if (comparison !== latest) [latest, latestKey] = [comparison, keyNow()];
    const before = linked;
    linked = comparison && isAligned(bench) ? { comparison, key: latestKey } : undefined;
    // An edit of a minutia moves neither view: the examiner is looking at them.
    if (linked && linked.key !== before?.key) frame(linked.comparison);
    else if (before && !linked && (bench.aligned === false || before.key !== keyNow())) viewers().mark.reset();
  }

  return { lead, render };
}
