import { RidgestatError } from "../../core/error.js";
import { isNumeral } from "./numerals.js";
import { type Delimiter, splitRows } from "./split.js";

/** How many rows are looked at to tell a table's layout. */
export const SAMPLE_ROWS = 200;
/** The most cells that are looked at, which is what counts in a wide table. */
export const SAMPLE_CELLS = 5000;

const MARKS: Delimiter[] = ["\t", ";", "|", ","];

/** The commonest number of cells in a row; of two as common, the greater. */
export function usualWidth(rows: readonly (readonly string[])[]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function sampleOf(start: string, delimiter: Delimiter): string[][] {
  const rows: string[][] = [];
  let cellCount = 0;
  try {
    for (const { cells } of splitRows([start], delimiter)) {
      if (cells.every((cell) => cell === "")) continue;
      cellCount += cells.length;
      if (rows.push(cells) === SAMPLE_ROWS || cellCount > SAMPLE_CELLS) break;
    }
  } catch (error) {
    // An open quotation mark may come from the wrong delimiter, or from where the sample was cut.
    if (!(error instanceof RidgestatError)) throw error;
  }
  return rows;
}

function trial(
  start: string,
  delimiter: Delimiter,
): { delimiter: Delimiter; width: number; numbers: number; even: number; isRegular: boolean } {
  const rows = sampleOf(start, delimiter);
  // Titles may outnumber the rows of a short table, but they hold no numbers of their own.
  const withNumbers = rows.filter((cells) => cells.some(isNumeral));
  const judged = 2 * withNumbers.length < rows.length && withNumbers.length < 2 ? rows : withNumbers;
  const width = usualWidth(judged);
  const even = judged.filter((cells) => cells.length === width).length / judged.length;
  const isRegular = rows.every(({ length }) => length === width);
  return { delimiter, width, even, isRegular, numbers: rows.flat().filter(isNumeral).length };
}

/**
 * The delimiter that yields the most numbers from the start of a text. Lines such as 0,25 are two whole numbers, or
 * with `oneColumn` a list with decimal commas.
 */
export function detectDelimiter(start: string, oneColumn: boolean): Delimiter {
  const declared = /^\s*"?sep=([,;\t|])"?[\r\n]/i.exec(start);
  if (declared) return declared[1] as Delimiter;
  const spaces = trial(start, " ");
  const bySpaces = spaces.width > 1 ? " " : "";
  const [best] = MARKS.filter((mark) => start.includes(mark))
    .map((mark) => trial(start, mark))
    .filter(({ width }) => width > 1)
    .sort((a, b) => b.numbers - a.numbers);
  // A table of text alone may have a number among the words of a cell.
  if (best?.numbers === 0 && best.isRegular && !spaces.isRegular) return best.delimiter;
  if (!best || (best.numbers === 0 && spaces.numbers > 0)) return bySpaces;
  if (best.delimiter === "\t") return isAligned(start) && spaces.even > best.even ? bySpaces : "\t";
  if (best.delimiter !== ",") return best.delimiter;
  // Commas in a title alone, or only inside numbers, separate nothing.
  if (best.numbers < spaces.numbers / 2 && best.even < 1 && spaces.even === 1) return bySpaces;
  return (oneColumn || spaces.width > 1) && commasAreDecimal(start) ? bySpaces : ",";
}

/** Whether runs of tabs, or spaces between numbers, line up the columns. */
const isAligned = (start: string): boolean => /\t\t|\d +[-\d]/.test(start.slice(0, 2 ** 14));

function commasAreDecimal(start: string): boolean {
  const rows = sampleOf(start, " ");
  const isProse = (words: string[]): boolean => /^\P{N}/u.test(words[0]) && words.every((word) => !/,./.test(word));
  const firstData = rows.findIndex((words) => !isProse(words));
  const withCommas = rows.slice(firstData).flatMap((words) => words.filter((word) => word.includes(",")));
  return firstData >= 0 && withCommas.every(isNumeral);
}
