// Examined marks against examined people.
import { requireInteger } from "../../core/check.js";
import { RidgestatError } from "../../core/error.js";
import { POSITIONS } from "../../core/fingers.js";
import { named } from "../../core/naming.js";
import { ranked } from "../../core/severity.js";
import type { Warning } from "../../core/types.js";
import { foldNotes } from "../collections/fold-warnings.js";
import { summariseReference } from "../reference/types.js";
import type { Settings } from "../stages.js";
import { referenceWarnings } from "../state/cautions.js";
import { isAtBound } from "../state/wording.js";
import { weighMark } from "./average.js";
import { combineMarks } from "./combine.js";
import { createComparer } from "./compared.js";
import { OF_MINUTIAE } from "./doubts.js";
import { fingersOf } from "./hand.js";
import type { Attempt, ExaminedMark, ExaminedPerson, Finding, WeighResult } from "./types.js";
import { PERSON_DOUBTS, ratioOf } from "./wording.js";

// No more than one stranger in a hundred reaches this log10 ratio.
const WELL = 2;

type Stated = Omit<ExaminedMark, "examined">;
type Described = Omit<ExaminedPerson, "prints"> & { prints: readonly { name: string; finger?: number | string }[] };

/** Throws if anything that is said of the marks or the people cannot be so. */
export function requireStatements(marks: readonly Stated[], people: readonly Described[]): void {
  const position = { min: 1, max: POSITIONS.length };
  for (const { name, fingers } of marks) {
    if (fingers !== undefined && !(Array.isArray(fingers) && fingers.length > 0))
      throw new RidgestatError("invalid-option", `${name}: its fingers are not a list of positions, such as [2, 3].`);
    for (const finger of fingers ?? []) requireInteger(`${name}: a finger`, finger, position);
  }
  for (const { name, prints, searchedAmong } of people) {
    if (searchedAmong !== undefined) requireInteger(`${name}: searchedAmong`, searchedAmong, { min: 1 });
    for (const { name: print, finger } of prints)
      if (finger !== undefined && typeof finger !== "string") requireInteger(`${print}: its finger`, finger, position);
  }
}

const warningsOf = ({ examined }: Attempt, unread: (message: string) => Warning): Warning[] =>
  typeof examined === "string" ? [unread(examined)] : examined.warnings;

/** An editor may keep `compare` from one call to the next, as long as the settings stand. */
export function weighExamined(
  marks: readonly ExaminedMark[],
  people: readonly ExaminedPerson[],
  settings: Settings,
  compare = createComparer(settings),
): WeighResult {
  requireStatements(marks, people);
  const { level, seed } = settings;
  const reference = summariseReference(settings.reference);
  const means = { compare, confidence: { level, counts: { fingers: reference.units } } };
  const labels = marks.flatMap(({ group }) => group ?? []);
  const groups = [...new Set(labels.filter((label, place) => labels.indexOf(label) < place))];

  const ofReference = referenceWarnings(settings.reference);
  const warnings = [
    ...ofReference,
    ...marks.flatMap((mark) => warningsOf(mark, PERSON_DOUBTS.markUnread)),
    ...people.flatMap(({ prints }) => prints.flatMap((print) => warningsOf(print, PERSON_DOUBTS.printUnread))),
  ];
  const ofInputs = [...warnings];
  const isAmong = (said: readonly Warning[], { message }: Warning): boolean =>
    said.some((one) => message.endsWith(one.message));
  // What holds for every figure is said once, unless it is why there is none. No PRC is given, so none is doubted.
  const isOwn = (warning: Warning): boolean =>
    warning.severity === "grave" ||
    !(warning.code.startsWith("prc-") || warning.code === "lr-bounded" || isAmong(ofReference, warning));
  function noted<Kind extends Finding>(finding: Kind, subject: string): Kind {
    const own = finding.warnings.filter(isOwn);
    const isGeneral = ({ code }: Warning): boolean => OF_MINUTIAE.includes(code);
    const unsaid = own.filter((warning) => !isAmong(isGeneral(warning) ? warnings : ofInputs, warning));
    warnings.push(...unsaid.flatMap((warning) => (isGeneral(warning) ? warning : named(subject, [warning]))));
    return { ...finding, warnings: own };
  }

  const weighed = people.map((person) => {
    const { name, searchedAmong } = person;
    const hand = fingersOf(person.prints, compare);
    if (hand.length > POSITIONS.length) warnings.push(PERSON_DOUBTS.manyFingers(name, hand.length));
    if (searchedAmong !== undefined) warnings.push(PERSON_DOUBTS.searched(name, searchedAmong));
    const cells = marks.map((mark) => weighMark(mark, person, hand, means));
    return {
      name,
      marks: cells.map(({ weighed: cell }) => noted(cell, `${cell.name} and ${name}`)),
      combined: groups.map((group) => noted(combineMarks(group, marks, cells, means), name)),
      ...(searchedAmong !== undefined && { searchedAmong }),
    };
  });
  for (const [m, { name }] of marks.entries()) {
    const supported = weighed.filter((person) => (ratioOf(person.marks[m])?.log10Lr.value ?? 0) >= WELL);
    if (supported.length > 1)
      warnings.push(
        PERSON_DOUBTS.severalPeople(
          name,
          supported.map((person) => person.name),
        ),
      );
  }
  const ratios = weighed
    .flatMap((person) => [...person.marks, ...person.combined])
    .flatMap((one) => ratioOf(one) ?? []);
  if (ratios.some(isAtBound)) warnings.push(PERSON_DOUBTS.atLimit());
  return { people: weighed, level, seed, reference, warnings: ranked(foldNotes(warnings)) };
}
