// Where a Type-14 record says that the fingers of its slap lie.
import { boundsOf } from "../../core/plane.js";
import type { Point } from "../../core/types.js";
import { fingerOfCode, fingersOfSlap } from "../prints/positions.js";
import type { PrintSource } from "../prints/source.js";
import { numberIn, type TransactionRecord } from "./records.js";

export type Slap = Pick<PrintSource, "segments" | "absent">;

const FIELD = { position: 13, absent: 18, boxes: 21, polygons: 25 };
// The standard's own limits.
const [MOST_FINGERS, MOST_CORNERS] = [5, 99];

const boxCorners = ([left, right, top, bottom]: number[]): Point[] => [
  { x: left, y: top },
  { x: right, y: top },
  { x: right, y: bottom },
  { x: left, y: bottom },
];

const polygonCorners = ([count, ...numbers]: number[]): Point[] =>
  Array.from({ length: Math.min(count, MOST_CORNERS) }, (_, k) => ({ x: numbers[2 * k], y: numbers[2 * k + 1] }));

/** Systems write zeros for a finger that they did not find. Such an outline, or one off the image, is passed over. */
export function slapOf(record: TransactionRecord, width: number, height: number): Slap {
  const outlines = (field: number, cornersOf: (numbers: number[]) => Point[]): NonNullable<Slap["segments"]> =>
    record
      .field(field)
      .slice(0, MOST_FINGERS)
      .flatMap((items) => {
        const [code, ...numbers] = items.map(Number);
        const outline = cornersOf(numbers).map(({ x, y }) => ({ x: x / width, y: y / height }));
        const box = boundsOf(outline);
        const isOnImage = box.x < 1 && box.y < 1 && box.x + box.width > 0 && box.y + box.height > 0;
        const hasArea = outline.length > 2 && box.width > 0 && box.height > 0 && box.width + box.height < 4;
        return isOnImage && hasArea ? { position: fingerOfCode(code) ?? 0, outline } : [];
      });
  const [boxes, polygons] = [outlines(FIELD.boxes, boxCorners), outlines(FIELD.polygons, polygonCorners)];
  // A polygon follows a slanting finger, where a box takes in its neighbours.
  const segments = polygons.length >= boxes.length ? polygons : boxes;
  const absent = record.field(FIELD.absent).flatMap(([code, why]) => (why === "SR" ? [] : Number(code)));
  // One finger's record may have a box too.
  return fingersOfSlap(numberIn(record, FIELD.position)) || segments.length > 1 ? { segments, absent } : {};
}
