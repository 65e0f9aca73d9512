import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import type { ScoreTable, Warning } from "../../core/types.js";
import { detached, GrowingColumn } from "../content/growing.js";
import { naturalKey, parsePrintName } from "../labels/names.js";
import type { Sides } from "./options.js";

// A Map holds at most 2^24 entries, and each name takes some hundred bytes.
const MAX_NAMES = 2 ** 22;

interface PrintName {
  database: string;
  name: string;
}

/** Two prints are of one finger when their keys are equal. */
type Keying = (print: PrintName) => string;

/** The finger in a name such as 101_3; any other name is its own finger. */
export const fingerOfName = (name: string): string => parsePrintName(name)?.finger ?? name;
const byFinger: Keying = ({ database, name }) => `${database}\0${fingerOfName(name)}`;
const byFolder: Keying = (print) => `${print.name.replace(/[^/\\]*$/, "")}\0${byFinger(print)}`;
const byName: Keying = ({ database, name }) => `${database}\0${name}`;

/** Collects the two prints of each row, over any number of files, and then works out their fingers. */
export class PairNames {
  private readonly prints: PrintName[] = [];
  private readonly numbers = new Map<string, Map<string, number>>();
  private readonly probes = new GrowingColumn(Int32Array);
  private readonly galleries = new GrowingColumn(Int32Array);

  /** Names that are `optional` serve only a warning, and are given up if there are too many. */
  constructor(private readonly optional = false) {}

  get length(): number {
    return this.probes.length;
  }

  /** The number of different prints. */
  get count(): number {
    return this.prints.length;
  }

  nameOf(print: number): string {
    return this.prints[print].name;
  }

  /** For each print, the first with its name: as written, then without folder and extension, then also without its set. */
  readings(): Int32Array[] {
    const bare = ({ name }: PrintName): string => name.replace(/^.*[/\\]/, "").replace(/(\.[a-z][a-z\d]*)+$/i, "");
    return [byName, (print: PrintName) => `${print.database}\0${bare(print)}`, bare].map((keying) => {
      const firsts = new Map(this.prints.map((print, number) => [keying(print), number] as const).reverse());
      return Int32Array.from(this.prints, (print) => firsts.get(keying(print)) as number);
    });
  }

  add(database: string, probe: string, gallery: string): void {
    if (this.optional && this.prints.length > MAX_NAMES - 2) return;
    let numbers = this.numbers.get(database);
    if (!numbers) {
      numbers = new Map();
      this.numbers.set(detached(database), numbers);
    }
    this.probes.push(numbers.get(probe) ?? this.register(numbers, database, probe));
    this.galleries.push(numbers.get(gallery) ?? this.register(numbers, database, gallery));
  }

  private register(numbers: Map<string, number>, database: string, name: string): number {
    if (this.prints.length === MAX_NAMES) {
      throw new RidgestatError(
        "too-large",
        `the table names more than ${formatCount(MAX_NAMES)} prints, which is the limit. Pass --independent.`,
      );
    }
    const print = { database: detached(database), name: detached(name) };
    numbers.set(print.name, this.prints.length);
    return this.prints.push(print) - 1;
  }

  /** The number of the print on each side of each row. */
  finish(): Sides<Int32Array> {
    return { probe: this.probes.finish(), gallery: this.galleries.finish() };
  }

  /**
   * Turns the numbers of the prints into those of their fingers, in place. Names such as 101_3 give their finger. Where that disagrees with the labels, as with names such as "latent17",
   * prints are of one finger if genuine pairs link them. The numbers do not depend on the order of rows or files.
   */
  fingers({ probe, gallery }: Sides<Int32Array>, genuine: Uint8Array, warnings: Warning[]): ScoreTable["fingers"] {
    const conflictsOf = (fingers: Int32Array): number => {
      let count = 0;
      for (let row = 0; row < genuine.length; row++)
        count += Number(fingers[probe[row]] === fingers[gallery[row]]) ^ genuine[row];
      return count;
    };
    let fewest = Infinity;
    for (const keying of [byFinger, byFolder, byName]) {
      const named = numberKeys(this.prints.map(keying));
      const fingers = conflictsOf(named) === 0 ? named : linked(named, probe, gallery, genuine);
      fewest = Math.min(fewest, conflictsOf(named), conflictsOf(fingers));
      if (fewest > 0) continue;
      for (const side of [probe, gallery]) for (let row = 0; row < side.length; row++) side[row] = fingers[side[row]];
      return { probe, gallery };
    }
    const message = `The names of the prints contradict the label in ${formatCount(fewest)} of the rows, so the fingers are not known. Rows are treated as independent, which makes intervals too narrow. Check the labels, and name each print's set with --database.`;
    warnings.push({ code: "fingers-unknown", message });
    return undefined;
  }
}

/** The rank of each key among the distinct ones. */
function numberKeys(keys: string[]): Int32Array {
  const sortable = keys.map(naturalKey);
  const ranks = new Map([...new Set(sortable)].sort().map((key, rank) => [key, rank]));
  return Int32Array.from(sortable, (key) => ranks.get(key) as number);
}

/** Merges the groups that genuine pairs join, and numbers them anew from 0. */
function linked(groups: Int32Array, probe: Int32Array, gallery: Int32Array, genuine: Uint8Array): Int32Array {
  const parent = Int32Array.from({ length: groups.reduce((a, b) => Math.max(a, b)) + 1 }, (_, group) => group);
  const root = (group: number): number => {
    for (; parent[group] !== group; group = parent[group]) parent[group] = parent[parent[group]];
    return group;
  };
  for (let row = 0; row < genuine.length; row++) {
    if (!genuine[row]) continue;
    const [a, b] = [root(groups[probe[row]]), root(groups[gallery[row]])];
    parent[Math.max(a, b)] = Math.min(a, b);
  }
  let count = 0;
  const numbers = parent.map((above, group) => (above === group ? count++ : -1));
  return groups.map((group) => numbers[root(group)]);
}
