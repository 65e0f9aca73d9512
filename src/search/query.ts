// A mark as two look-up tables, so that the scan of a print needs no trigonometry and no search.
import type { Query } from "../../bindings/search/scan.js";
import type { Template } from "../core/types.js";
import {
  angleByte,
  distanceAt,
  inSectors,
  keyOf,
  nearestTo,
  type Place,
  placesOf,
  RINGS,
  ringAt,
  SECTORS,
  TURN,
} from "./places.js";

// Three SIMD vectors, so that most of the table stays in the cache. A mark with more is found by its best.
const MOST_MINUTIAE = 48;
// A print's 6 nearest neighbours are among the mark's nearest 16, even where the mark has many false minutiae.
const NEIGHBOURS = 16;
// The errors between two impressions, with those of the cells: of a place in pixels, of a distance as a share of it,
// and of a bearing and a difference of directions in radians.
const SD = { place: 3.2, ring: 2, stretch: 0.035, bearing: 0.124, direction: 0.16 };
// The log likelihood ratios of an exact agreement before its spread is allowed for: of a neighbour, and of a minutia.
const WORTH = { neighbour: 7.7, minutia: 7 };
// Six neighbours' worth then fits a byte.
const STEPS_A_NAT = 8;
// The alignments that get a glance, and what one must score for a second look, which a third of strangers then get. Twice
// as many starts found 3 more of 476 weak mates in the tuning sets. A brief scan is for mates that must be clear.
const EFFORTS = {
  thorough: { starts: 6, leastGlance: 14 * STEPS_A_NAT },
  brief: { starts: 3, leastGlance: 18 * STEPS_A_NAT },
};
export type Effort = keyof typeof EFFORTS;
// The share of neighbours that lie along the minutia's own flow, where agreeing with it says little.
const ALONG_FLOW = 0.7;
const GRID = { cells: 128, pixels: 8, octants: 8, vacant: 254, outside: 255 };
// The coarser map of the first look. One pair fixes an alignment loosely, so its errors are large.
const MAP = { cells: 64, pixels: 10, directions: 16, sd: 5.5, directionSd: 0.2, worth: 4.2, unpaired: 0.7 };
// The mark's area is what lies within this many pixels of a minutia, and a pair's directions differ by under this.
const AREA_REACH = 30;
const MOST_TWIST = 0.5;

const qualityBonus = ({ quality }: Place): number => quality / 100 - 0.8;

/** How much commoner than uniform this difference of directions is at this distance, since ridges run side by side. */
function commonness(difference: number, distance: number): number {
  const spread = 0.25 + distance / 200;
  const alongFlow = (Math.sqrt(Math.PI / 2) / spread) * Math.exp(-((Math.sin(difference) / spread) ** 2) / 2);
  return 1 - ALONG_FLOW + ALONG_FLOW * alongFlow;
}

/** Writes the evidence that each key near a neighbour's own gives for the mark's minutia in `column`. */
function addNeighbour(column: Uint8Array, width: number, centre: Place, neighbour: Place): void {
  const [dx, dy] = [neighbour.x - centre.x, neighbour.y - centre.y];
  const distance = Math.max(1, Math.hypot(dx, dy));
  const distanceSd = Math.hypot(SD.place, SD.ring, SD.stretch * distance);
  const bearingSd = Math.hypot(SD.bearing, SD.place / distance);
  const bearing = inSectors(Math.atan2(dy, dx) - centre.angle);
  const direction = inSectors(neighbour.angle - centre.angle);
  const byChance = commonness(neighbour.angle - centre.angle, distance) * distanceSd * bearingSd * distance;
  const peak = WORTH.neighbour - Math.log(byChance) + qualityBonus(neighbour);
  const [sectorSd, directionSd] = [inSectors(bearingSd), inSectors(SD.direction)];
  const sectors = Math.min(SECTORS / 2 - 1, 3 * sectorSd);
  const lastRing = Math.min(RINGS - 1, ringAt(distance + 3 * distanceSd));
  for (let ring = Math.max(1, Math.floor(ringAt(Math.max(0, distance - 3 * distanceSd)))); ring <= lastRing; ring++) {
    const inRing = peak - ((distanceAt(ring + 0.5) - distance) / distanceSd) ** 2 / 2;
    for (let b = Math.ceil(bearing - sectors); b <= bearing + sectors; b++) {
      const inSector = inRing - ((b - bearing) / sectorSd) ** 2 / 2;
      for (let d = Math.ceil(direction - 3); inSector > 0 && d <= direction + 3; d++) {
        const evidence = Math.round(STEPS_A_NAT * (inSector - ((d - direction) / directionSd) ** 2 / 2));
        const cell = keyOf(ring, b, d) * width;
        if (evidence > column[cell]) column[cell] = evidence;
      }
    }
  }
}

/** For each cell of place and direction, the minutia that is nearest in both. The last row and column stay outside. */
function gridOf(places: readonly Place[]): Uint8Array {
  const { cells, pixels, octants, vacant, outside } = GRID;
  const grid = new Uint8Array(cells * cells * octants).fill(outside);
  const costs = new Float32Array(grid.length).fill(Infinity);
  const cellAt = (value: number): number => Math.floor(value / pixels) + cells / 2;
  const middleOf = (cell: number): number => pixels * (cell + 0.5 - cells / 2);
  for (const [i, { x, y, angle }] of places.entries()) {
    const twists = Array.from({ length: octants }, (_, k) =>
      Math.max(0, Math.acos(Math.cos((TURN * (k + 0.5)) / octants - angle)) - TURN / octants / 2),
    );
    for (let row = Math.max(0, cellAt(y - AREA_REACH)); row <= Math.min(cells - 2, cellAt(y + AREA_REACH)); row++) {
      for (let col = Math.max(0, cellAt(x - AREA_REACH)); col <= Math.min(cells - 2, cellAt(x + AREA_REACH)); col++) {
        const square = (middleOf(col) - x) ** 2 + (middleOf(row) - y) ** 2;
        for (let k = 0; k < octants && square <= AREA_REACH ** 2; k++) {
          const cell = (row * cells + col) * octants + k;
          const cost = square / pixels ** 2 + (twists[k] / SD.direction) ** 2;
          if (grid[cell] === outside) grid[cell] = vacant;
          if (twists[k] >= MOST_TWIST || cost >= costs[cell]) continue;
          costs[cell] = cost;
          grid[cell] = i;
        }
      }
    }
  }
  return grid;
}

/** For each coarser cell, the evidence of a minutia that falls in it, in steps; 0 outside the mark. It wraps round. */
function mapOf(places: readonly Place[]): Int8Array {
  const { cells, pixels, directions, sd, directionSd, worth, unpaired } = MAP;
  const map = new Int8Array(cells * cells * directions);
  const cellAt = (value: number): number => Math.floor(value / pixels);
  const vacant = -Math.round(STEPS_A_NAT * unpaired);
  for (const place of places) {
    const { x, y, angle } = place;
    const peaks = Array.from({ length: directions }, (_, k) => {
      const twist = Math.acos(Math.cos((TURN * (k + 0.5)) / directions - angle));
      return worth + qualityBonus(place) - (twist / directionSd) ** 2 / 2;
    });
    for (let row = cellAt(y - AREA_REACH); row <= cellAt(y + AREA_REACH); row++) {
      for (let col = cellAt(x - AREA_REACH); col <= cellAt(x + AREA_REACH); col++) {
        const square = (pixels * (col + 0.5) - x) ** 2 + (pixels * (row + 0.5) - y) ** 2;
        const first = ((row & (cells - 1)) * cells + (col & (cells - 1))) * directions;
        for (let k = 0; k < directions && square <= AREA_REACH ** 2; k++) {
          const evidence = vacant + Math.round(STEPS_A_NAT * Math.max(0, peaks[k] - square / (2 * sd * sd)));
          map[first + k] = Math.max(map[first + k] || vacant, evidence || 1);
        }
      }
    }
  }
  return map;
}

export function queryOf(template: Template, effort: Effort = "thorough"): Query {
  const places = placesOf(template, MOST_MINUTIAE);
  const width = 16 * Math.ceil(places.length / 16);
  const table = new Uint8Array(RINGS * SECTORS * SECTORS * width);
  const mark = new Float32Array(4 * width);
  for (const [i, place] of places.entries()) {
    const column = table.subarray(i);
    for (const neighbour of nearestTo(place, places, NEIGHBOURS)) addNeighbour(column, width, place, neighbour);
    mark.set([place.x, place.y, angleByte(place.angle), WORTH.minutia + qualityBonus(place)], 4 * i);
  }
  const cosines = Float32Array.from({ length: 256 }, (_, k) => Math.cos((TURN * k) / 256));
  return { width, table, grid: gridOf(places), map: mapOf(places), mark, cosines, ...EFFORTS[effort] };
}
