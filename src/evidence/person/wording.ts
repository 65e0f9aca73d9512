// The words for a person's figures. The roundings and the sentence of a ratio are those of any comparison.
import { fingerName, POSITIONS } from "../../core/fingers.js";
import { formatCount, formatCounted, formatPercent } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import type { VerbalScale } from "../../core/verbal.js";
import { lrFigures, lrStatement, lrWords, NO_CONCLUSION, shortFigure } from "../state/wording.js";
import type { Weight } from "../weigh/weigh.js";
import type { CombinedMarks, Finding, WeighedMark } from "./types.js";

const listOf = (items: readonly string[], word = "and"): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}` : items[0];

/** As in "right index finger", or "finger “scan-3.png”" where the position is not known. */
export const fingerWords = (finger: number | string): string =>
  typeof finger === "number" ? fingerName(finger) : `finger “${finger}”`;

export const PERSON_DOUBTS = {
  markUnread: (message: string): Warning => ({ code: "mark-unreadable", message, severity: "grave" }),
  printUnread: (message: string): Warning => ({ code: "file-skipped", message: `Left out ${message}` }),
  noFinger: (refusal?: string): Warning => ({
    code: "no-finger",
    message: `The person has no print to compare it with, of any finger that could have left it.${refusal ? ` ${refusal}` : ""}`,
    severity: "grave",
  }),
  ruledOut: (finger: number | string): Warning => ({
    code: "other-finger-agrees",
    message: `The mark agrees well with the ${fingerWords(finger)}, which the examiner ruled out. Check that judgement, and the order of the fingers on the card.`,
  }),
  manyFingers: (name: string, count: number): Warning => ({
    code: "too-many-fingers",
    message: `${name}: the prints seem to be of ${count} fingers, and the average is over them all. Check that they are one person's, and say which finger each is of.`,
  }),
  searched: (name: string, among: number): Warning => ({
    code: "found-by-search",
    message: `${name} was found by a search among ${formatCounted(among, "person", "people")}. The likelihood ratios are those of this person alone. The best of so many strangers may reach a ratio of about ${formatCount(among)} by chance.`,
  }),
  leftOut: (names: readonly string[], areAll: boolean): Warning => ({
    code: "marks-left-out",
    message: `There is no conclusion for ${listOf(names)}, so ${areAll ? "there is nothing to combine" : `${names.length > 1 ? "they add" : "it adds"} nothing to the combined figure`}.`,
    severity: areAll ? "grave" : "caution",
  }),
  sameSkin: (names: readonly string[]): Warning => ({
    code: "same-skin",
    message: `${listOf(names)} may be of the same finger, so they count as one test, with the mean of their ratios.`,
  }),
  severalPeople: (mark: string, names: readonly string[]): Warning => ({
    code: "several-people",
    message: `${mark} agrees well with ${listOf(names)}, and only one person left it. Check that their prints are not one person's, and that the mark is not of two fingers.`,
  }),
  atLimit: (): Warning => ({
    code: "lr-bounded",
    message:
      'A figure with "at least" or "at most" is held at the limit of what the reference can support. The evidence may be stronger.',
  }),
  contrary: (): Warning => ({
    code: "marks-disagree",
    message:
      "One of the combined marks supports this person, and another supports someone else. Check the statement that one person left them all.",
  }),
};

type Ratio = Pick<Weight, "log10Lr" | "bounds">;

/** The ratio of a finding, if it may be stated. */
export const ratioOf = ({ conclusive, log10Lr, bounds }: Omit<Finding, "warnings">): Ratio | undefined =>
  conclusive && log10Lr && bounds ? { log10Lr, bounds } : undefined;

/** For the cell of a table, as in "360", "at least 2,400" or "no conclusion". */
export function findingFigure(finding: Omit<Finding, "warnings">): string {
  const ratio = ratioOf(finding);
  return ratio ? shortFigure({ ...ratio, conclusive: true }) : NO_CONCLUSION.toLowerCase();
}

// A narrower interval of a log10 ratio is lost in the rounding of its ends.
const LEAST_INTERVAL = 0.05;

/** The same with its interval, as in "360 (240 to 610)". */
export function findingFigures(finding: Omit<Finding, "warnings">): string {
  const ratio = ratioOf(finding);
  const interval =
    ratio && ratio.log10Lr.upper - ratio.log10Lr.lower > LEAST_INTERVAL && lrFigures(ratio, true).interval;
  return `${findingFigure(finding)}${interval ? ` (${interval})` : ""}`;
}

export const RATIO_EXPLAINED =
  "Each likelihood ratio says how many times as probable the similarity is if that person left the mark as if another person did. Under 1, it favours another person.";

/** As in "moderate support for this person", or "weak support for another person". */
export function findingWords(finding: Omit<Finding, "warnings">, scale?: VerbalScale): string {
  const ratio = ratioOf(finding);
  if (!ratio) return NO_CONCLUSION.toLowerCase();
  return lrWords(ratio, scale)
    .replace(/the same source$/, "this person")
    .replace(/different sources$/, "another person");
}

/** The plain sentence that leads a finding. */
export function findingHeadline(finding: WeighedMark | CombinedMarks, person: string, scale?: VerbalScale): string {
  const [subject, verb] = "group" in finding ? ["Together, the marks", "give"] : ["The mark", "gives"];
  if (!finding.conclusive) return findingStatement(finding, person);
  const words = findingWords(finding, scale)
    .replace(/for this person$/, () => `for ${person} as the source`)
    .replace(/for another person$/, () => `for someone other than ${person} as the source`);
  return `${subject} ${verb} ${words}.`;
}

/** The ratio as a statement about the evidence, for a mark or for a group of marks, against a person. */
export function findingStatement(finding: WeighedMark | CombinedMarks, person: string): string {
  const ratio = ratioOf(finding);
  const [what, other] = "group" in finding ? ["all these marks", "one other person"] : ["the mark", "another person"];
  return ratio
    ? lrStatement(ratio, [`${person} left ${what}`, `${other} did`])
    : `No conclusion can be drawn on whether ${person} left ${what}.`;
}

/** The likeliest finger, where the mark speaks for the person and the finger is more likely than not. Otherwise it would only mislead. */
export const likeliestWords = ({ finger, fingerChance, log10Lr }: WeighedMark): string | undefined =>
  finger !== null && (log10Lr?.value ?? 0) > 0 && (fingerChance ?? 0) > 0.5 ? fingerWords(finger) : undefined;

export const narrowingStatement = (positions: readonly number[]): string =>
  `The examiner judged that only the ${listOf(positions.map(fingerName), "or")} could have left it.`;

/** What a reader must know of how a person's figure was reached. */
export function groundsOf(mark: WeighedMark): string[] {
  const { narrowedTo, unknownShare, conclusive } = mark;
  const [likeliest, count] = [likeliestWords(mark), (narrowedTo ?? POSITIONS).length];
  return [
    likeliest && `If it is this person's, it is most likely of the ${likeliest}.`,
    narrowedTo && narrowingStatement(narrowedTo),
    conclusive && count > 1 && `The figure is the average over ${narrowedTo ? `those ${count}` : "all ten"} fingers.`,
    conclusive &&
      unknownShare > 0 &&
      `Fingers that are missing, unreadable or without a conclusion make up ${formatPercent(unknownShare, 2)} of it. They could have left the mark, which limits any support for another person.`,
  ].filter((sentence) => typeof sentence === "string");
}
