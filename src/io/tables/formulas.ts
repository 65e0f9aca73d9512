// A spreadsheet runs a cell that starts with one of these signs. An apostrophe before it keeps it text. Apostrophes that
// are already there get one more, so that reading can always take one away.
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** Text that no spreadsheet will run. */
export const escapeFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

/** Undoes `escapeFormula`. */
export const unescapeFormula = (text: string): string => (text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text);
