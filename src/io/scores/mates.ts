// Labels that stand in a file of their own.
import { RidgestatError } from "../../core/error.js";
import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { detached } from "../content/growing.js";
import { type Content, peek } from "../content/stream.js";
import { quote } from "../content/text.js";
import { SAMPLE_ROWS } from "../tables/delimiter.js";
import { filledWidth } from "../tables/header.js";
import { openSheet } from "../tables/open-sheet.js";
import type { Row } from "../tables/split.js";
import { classOf, classOfName } from "./labels.js";

function* filledRows(rows: Iterable<Row>): Generator<Row> {
  for (const row of rows) if (filledWidth(row.cells) > 0) yield row;
}

/** Where a key has its labels and its two names, and where its data start. Undefined for a list of mates. */
function keyLayout(
  head: readonly Row[],
): { label: number; names: number[]; header: string; first: number } | undefined {
  const isLabelled = ({ cells }: Row, column: number): boolean =>
    cells.filter(Boolean).length > 2 && classOf(cells[column] ?? "") !== undefined;
  const counts = (head.at(-1)?.cells ?? []).map((_, column) => head.filter((row) => isLabelled(row, column)).length);
  const label = counts.lastIndexOf(Math.max(...counts));
  if (!(counts[label] >= head.length / 2)) return undefined;
  let start = head.findIndex((row) => isLabelled(row, label));
  // A header may itself be a word such as "target", above labels of another kind.
  const isWord = ({ cells }: Row): boolean => classOfName(cells[label] ?? "") !== undefined;
  if (isWord(head[start]) && start + 1 < head.length && !head.slice(start + 1).some(isWord)) start++;
  const { cells, number } = head[start];
  const names = [...cells.keys()].filter((column) => column !== label && cells[column]);
  return { label, names, header: head[start - 1]?.cells[label] ?? "", first: number };
}

/**
 * Either the genuine pairs of a search, as pyeer lists them, with a probe and one of its mates on each line. Or a key,
 * as speaker trials have, with two names and a label for every pair.
 */
export class Mates {
  readonly isKey: boolean;
  private readonly pairs = new Map<string, Map<string, { label: 0 | 1; isScored: boolean }>>();

  constructor(content: Content) {
    const [head, rows] = peek(filledRows(openSheet(content, undefined, false, []).rows), SAMPLE_ROWS, () => 1);
    const key = keyLayout(head);
    this.isKey = key !== undefined;
    for (const row of rows) {
      if (key && row.number < key.first) continue;
      const cells = key ? key.names.slice(0, 2).map((column) => row.cells[column] ?? "") : row.cells.filter(Boolean);
      const refuse = (fault: string): RidgestatError =>
        new RidgestatError("malformed-file", `row ${row.number} ${fault}.`);
      if (cells.length !== 2)
        throw refuse(`has ${cells.length} cells; expected a probe and its mate, or two names and a label`);
      const word = key ? (row.cells[key.label] ?? "") : "1";
      const label = classOf(word, key?.header);
      if (label === undefined)
        throw refuse(`has the label ${quote(word)}; expected one such as target or nontarget, 1 or 0`);
      const galleries = this.pairs.get(cells[0]) ?? new Map();
      if (galleries.get(cells[1])?.label === 1 - label) throw refuse("contradicts an earlier label of the same pair");
      this.pairs.set(detached(cells[0]), galleries.set(detached(cells[1]), { label, isScored: false }));
    }
  }

  /** Whether a probe has a mate. */
  has(probe: string): boolean {
    return this.pairs.has(probe);
  }

  /** A list of mates leaves out the impostor pairs. A key does not, so it has no label for a pair that it lacks. */
  labelOf(probe: string, gallery: string): 0 | 1 | undefined {
    const own = this.pairs.get(probe)?.get(gallery);
    if (!this.isKey) return own ? 1 : 0;
    const pair = own ?? this.pairs.get(gallery)?.get(probe);
    if (pair) pair.isScored = true;
    return pair?.label;
  }

  /** To be asked once all the scores are read. */
  warnings(): Warning[] {
    const unscored = [0, 0];
    for (const galleries of this.isKey ? this.pairs.values() : [])
      for (const { label, isScored } of galleries.values()) unscored[label] += +!isScored;
    const message = `The key has ${formatCount(unscored[1])} genuine and ${formatCount(unscored[0])} impostor pairs with no score. They are left out, which flatters a system that failed on them.`;
    return unscored[0] + unscored[1] > 0 ? [{ code: "trials-unscored", message }] : [];
  }
}
