/** The character before the fraction of a number. */
export type DecimalMark = "point" | "comma";

const MISSING = /^(|[-–—.?]|[+-]?nan|n\/?a|n\.a\.|<na>|null|none|nil|missing|#[a-z/0!?]+[!?]|#n\/[av]|#nv)$/i;
const INFINITE = /^([+-]?)(inf|infinity|∞)$/i;
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(\1\d{3})*(?=$|(?!\1)[.,]\d*$)/;
const WHOLE = /^-?\d+$/;
const LONGEST_NUMERAL = 400;
const EXACT_DIGITS = 15;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Whether a cell is empty, or says that it has no value. */
export const isMissing = (text: string): boolean => MISSING.test(text.trim());

/** The value of a cell written with the given decimal mark, perhaps with its thousands marked; NaN if it has none. */
export function valueWith(text: string, mark: DecimalMark): number {
  if (text.length > LONGEST_NUMERAL) return Number.NaN;
  if (WHOLE.test(text)) return Number(text);
  const signed = text.trim().replace(/[−–]/g, "-");
  const infinite = INFINITE.exec(signed);
  if (infinite) return infinite[1] === "-" ? -Infinity : Infinity;
  const [own, other] = mark === "point" ? ".," : ",.";
  const isPercent = signed.endsWith("%");
  const digits = (isPercent ? signed.slice(0, -1).trimEnd() : signed).replace(GROUPED, (whole, separator: string) =>
    separator === own ? whole : whole.replaceAll(separator, ""),
  );
  const plain = digits.replace(own, ".");
  if (digits.includes(other) || !PLAIN.test(plain)) return Number.NaN;
  if (!isPercent) return Number(plain);
  // Moving the exponent rounds once, where dividing by 100 would round twice.
  const [significand, exponent = "0"] = plain.split(/e/i);
  return Number(`${significand}e${Number(exponent) - 2}`);
}

/** Whether a cell is a number with either decimal mark. */
export const isNumeral = (text: string): boolean =>
  !Number.isNaN(valueWith(text, "point")) || !Number.isNaN(valueWith(text, "comma"));

/** The quick way for the usual cell; NaN says only that the slow way must decide. */
export function plainValue(text: string): number {
  const short = shortValue(text);
  if (!Number.isNaN(short)) return short;
  // Number() takes blank text for 0, and reads 0x1f, 0b1 and 0o7.
  const isSafe = text.charCodeAt(0) > 32 && text.charCodeAt(0) < 127 && !(text.charCodeAt(1) > 57);
  return isSafe ? Number(text) : Number.NaN;
}

/** Digits and a point. Up to 15 digits and their power of ten are exact, so one division rounds as Number() would. */
function shortValue(text: string): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length - start > EXACT_DIGITS) return Number.NaN;
  let digits = 0;
  let divisor = 0;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = 10 * digits + (code - ZERO);
      divisor *= 10;
    } else if (code === POINT && divisor === 0) divisor = 1;
    else return Number.NaN;
  }
  const isBare = text.length === start + Math.min(divisor, 1);
  return isBare ? Number.NaN : (start ? -digits : digits) / (divisor || 1);
}

/** The decimal mark that a cell proves, as 0,5 and 1,234.5 do and 1,234 does not. */
export function markOf(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [notPoint, notComma] = [Number.isNaN(valueWith(text, "point")), Number.isNaN(valueWith(text, "comma"))];
  if (notPoint === notComma) return undefined;
  return notPoint ? "comma" : "point";
}
