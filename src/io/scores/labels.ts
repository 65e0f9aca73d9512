import { quote } from "../content/text.js";
import { nameKey } from "../tables/header.js";
import { isMissing, valueWith } from "../tables/numerals.js";

/** Words for genuine pairs, as `nameKey` gives them. They serve as labels and as headers. */
export const GENUINE_WORDS =
  "genuines?|gen|mated?|mates|match(ed|ing)?|same(source|finger|person)?|target|client|authentic|ss|hp|h1";
/** The same for impostor pairs. */
export const IMPOSTOR_WORDS =
  "impost[eo]rs?|imp|(non|not|no|un|mis)(mated?|mates|match(ed|ing)?|target|genuine|same)|diff(erent)?(sources?|fingers?|persons?)?|ds|hd|h2";

const GENUINE = /* @__PURE__ */ new RegExp(`^(${GENUINE_WORDS}|g)$`);
const IMPOSTOR = /* @__PURE__ */ new RegExp(`^(${IMPOSTOR_WORDS}|i)$`);
const IMPOSTOR_HEADER = /* @__PURE__ */ new RegExp(`^(is)?(${IMPOSTOR_WORDS})$`);
// Spreadsheets translate true and false.
const YES = /^(true|t|yes|y|pos(itive)?|wahr|vrai|verdadero|vero|waar|verdadeiro|ja|oui)$/;
const NO = /^(false|f|no|n|neg(ative)?|falsch|faux|falso|onwaar|nein|nee|non)$/;

/** What a message says that a label should be. */
export const EXPECTED_LABEL =
  "a label such as 1 or 0, true or false, genuine or impostor (--genuine-label names another)";

/** 1 for a genuine pair, 0 for an impostor pair. Under a header such as "impostor", yes means an impostor pair. */
export function classOf(cell: string, header = ""): 0 | 1 | undefined {
  const value = valueWith(cell.replace(",", "."), "point");
  const key = nameKey(cell);
  if (GENUINE.test(key)) return 1;
  if (IMPOSTOR.test(key)) return 0;
  const yes = value === 1 || YES.test(key);
  if (!yes && value !== 0 && value !== -1 && !NO.test(key)) return undefined;
  return yes === IMPOSTOR_HEADER.test(nameKey(header)) ? 0 : 1;
}

/** The class that the name of a file or a sheet speaks of, as "non-genuine.txt" does of impostors; undefined for both or neither. */
export function classOfName(name: string): "genuine" | "impostor" | undefined {
  const text = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase();
  const words = Array.from(text.matchAll(/(?<![a-z])(no[nt]?[^a-z]*|un)?([a-z]+?)(?:scores?|pairs?)?(?![a-z])/g));
  const classes = new Set(
    words.flatMap(([, not, word]) => {
      // A single letter is a label, but no name.
      const isGenuine =
        word.length < 2 ? undefined : GENUINE.test(word) ? true : IMPOSTOR.test(word) ? false : undefined;
      return isGenuine === undefined || (/^match/.test(word) && !not && words.length > 2)
        ? []
        : isGenuine !== Boolean(not);
    }),
  );
  return classes.size !== 1 ? undefined : classes.has(true) ? "genuine" : "impostor";
}

/** Reads the labels of one column; undefined for a cell that is none. With `genuineLabel`, one other label is the impostors', and a third gets the rule that it breaks. */
export function labelReader(header: string, genuineLabel?: string): (cell: string) => 0 | 1 | string | undefined {
  const known = new Map<string, 0 | 1 | string>();
  const fold = (text: string): string => text.trim().toLowerCase();
  let other: { spelling: string; cell: string } | undefined;
  const classify = (cell: string): 0 | 1 | string | undefined => {
    if (genuineLabel !== undefined && fold(cell) === fold(genuineLabel)) return 1;
    if (isMissing(cell)) return undefined;
    const value = valueWith(cell.replace(",", "."), "point");
    if (genuineLabel === undefined && value !== 0 && value !== -1) return classOf(cell, header);
    // Where 0 and -1 both occur, one of them means something else, such as "unknown".
    const spelling = Number.isNaN(value) ? fold(cell) : String(value);
    other ??= { spelling, cell };
    if (genuineLabel === undefined) return spelling === other.spelling ? classOf(cell, header) : undefined;
    if (spelling === other.spelling) return 0;
    return `there are three labels, ${quote(genuineLabel)}, ${quote(other.cell)} and ${quote(cell)}; expected two. Keep the rows of the genuine label and of one other.`;
  };
  return (cell) => {
    let label = known.get(cell);
    if (label === undefined) {
      label = classify(cell);
      if (label !== undefined) known.set(cell, label);
    }
    return label;
  };
}
