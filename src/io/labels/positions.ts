// Which finger of a person a file's name or label stands for.
import { POSITIONS } from "../../core/fingers.js";

const DIGITS = ["thumb", "index", "middle", "ring", "little"];
const IN_WORDS = /(?:^|[^a-z])(r|l|right|left)[ _.-]?(thumb|index|middle|ring|little)/;
const NUMBERED = /^(|.*[ _-]|f|finger)(0?[1-9]|10)$/;

function positionInWords(name: string): number | undefined {
  const [, hand, digit] = IN_WORDS.exec(name.toLowerCase()) ?? [];
  return hand ? POSITIONS[(hand.startsWith("l") ? DIGITS.length : 0) + DIGITS.indexOf(digit)] : undefined;
}

/**
 * For each of one person's files, the position that it states: in words, as "left-ring" does, or by a number from 1 to 10.
 * Numbers count only if all the files have one, after the same text, as in "17-02" and "17-03".
 */
export function positionsOfNames(files: readonly { name: string; finger?: string }[]): (number | undefined)[] {
  const numbered = files.map(({ name, finger = name }) => NUMBERED.exec(finger.toLowerCase()));
  // A lone file, such as scan-3.png, shows no pattern.
  const isPattern =
    numbered.every((parts) => parts && parts[1] === numbered[0]?.[1]) &&
    (files.length > 1 || (numbered[0]?.[1] === "" && files[0].finger !== undefined));
  return files.map(
    ({ name, finger = "" }, k) =>
      positionInWords(finger) ?? positionInWords(name) ?? (isPattern ? Number(numbered[k]?.[2]) : undefined),
  );
}
