import { detached, GrowingColumn } from "../content/growing.js";
import { naturalKey } from "../labels/names.js";

/** Collects the subjects on the two sides of each row, over any number of files. */
export class PairSubjects {
  private readonly numbers = new Map<string, number>();
  private readonly sides = [new GrowingColumn(Int32Array), new GrowingColumn(Int32Array)];

  get length(): number {
    return this.sides[0].length;
  }

  /** The number of different subjects. */
  get count(): number {
    return this.numbers.size;
  }

  add(database: string, probe: string, gallery: string): void {
    this.sides[0].push(this.numberOf(`${database}\0${probe}`));
    this.sides[1].push(this.numberOf(`${database}\0${gallery}`));
  }

  private numberOf(key: string): number {
    return this.numbers.get(key) ?? this.numbers.set(detached(key), this.numbers.size).size - 1;
  }

  /** The numbers do not depend on the order of rows or files. */
  finish(): { probe: Int32Array; gallery: Int32Array } {
    const keys = [...this.numbers.keys()].map(naturalKey);
    const ranks = new Map(keys.toSorted().map((key, rank) => [key, rank]));
    const renumbered = keys.map((key) => ranks.get(key) as number);
    const [probe, gallery] = this.sides.map((side) => side.finish().map((number) => renumbered[number]));
    return { probe, gallery };
  }
}
