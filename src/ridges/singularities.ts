import { CELL } from "../../bindings/ridges/cells.js";
import type { Mask, Point } from "../core/types.js";
import { angleDifference, TWO_PI } from "../core/units.js";
import { cellCentre } from "./cells.js";
import type { Flow } from "./flow.js";

/** A point round which the ridges turn: by half a turn at a core, back by half at a delta, by a whole one at a whorl. */
export interface Singularity extends Point {
  type: "core" | "delta" | "whorl";
}

// Singular points within two ridge periods cannot be told apart: two cores are a whorl, and a core and a delta cancel.
const RESOLUTION = 18;

/** The singular points in the region, by the Poincaré index round each corner of the cells (Wieditz 2021, 6.1.3). */
export function findSingularities({ cosines, sines }: Pick<Flow, "cosines" | "sines">, region: Mask): Singularity[] {
  const { width, height } = region;
  const doubled = cosines.values.map((cosine, i) => Math.atan2(sines.values[i], cosine));
  const clusters: { points: Point[]; halfTurns: number }[] = [];
  for (let row = 0; row < height - 1; row++) {
    for (let column = 0; column < width - 1; column++) {
      const i = row * width + column;
      if (!(region.values[i] && region.values[i + width + 1])) continue;
      // Counter-clockwise as viewed.
      const loop = [doubled[i], doubled[i + width], doubled[i + width + 1], doubled[i + 1]];
      let turned = 0;
      for (let k = 0; k < 4; k++) turned += angleDifference(loop[(k + 1) % 4], loop[k]);
      const halfTurns = Math.round(turned / TWO_PI);
      if (halfTurns === 0) continue;
      const point = { x: cellCentre(column) + CELL / 2, y: cellCentre(row) + CELL / 2 };
      const near = clusters.find(({ points }) =>
        points.some(({ x, y }) => Math.hypot(x - point.x, y - point.y) < RESOLUTION),
      );
      if (near) {
        near.points.push(point);
        near.halfTurns += halfTurns;
      } else {
        clusters.push({ points: [point], halfTurns });
      }
    }
  }
  return clusters
    .filter(({ halfTurns }) => halfTurns !== 0)
    .map(({ points, halfTurns }) => ({
      type: halfTurns < 0 ? "delta" : halfTurns === 1 ? "core" : "whorl",
      x: points.reduce((total, { x }) => total + x, 0) / points.length,
      y: points.reduce((total, { y }) => total + y, 0) / points.length,
    }));
}
