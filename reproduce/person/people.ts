// The 8 mm discs of each MINEX card, weighed against the other card of their owner and of some strangers.
import { settingsOf } from "../../src/evidence/compare.js";
import { createComparer } from "../../src/evidence/person/compared.js";
import { weighExamined } from "../../src/evidence/person/people.js";
import type { MarkStatements, WeighedPerson } from "../../src/evidence/person/types.js";
import { asTemplate, MINEX, type Sample, sampleSets } from "./sets.js";

export const HELD_FINGERS = [2, 3, 4, 5, 7, 8, 9, 10];
const STRANGERS = 3;

export interface Trial {
  genuine: boolean;
  /** The finger of each mark. */
  positions: number[];
  weighed: WeighedPerson;
}

const positionOf = ({ finger }: Sample): number => Number(finger.split("-")[1]);

/** Returns the trials under any statements about the marks, by their places. Each pair of prints is compared once. */
export function createTrials(
  heldOut: boolean,
  withRidges = true,
): (stated?: (place: number) => MarkStatements) => Trial[] {
  const [set] = sampleSets(heldOut, MINEX);
  const [marks, prints] = [set.marks, set.prints].map((all) =>
    withRidges ? all : all.map((one) => ({ ...one, examined: asTemplate(one) })),
  );
  const settings = settingsOf({});
  const [subjects, compare] = [[...new Set(prints.map(({ subject }) => subject))], createComparer(settings)];
  return (stated = () => ({})) =>
    subjects.flatMap((subject, s) =>
      [1, 2].flatMap((card) => {
        const own = marks.filter((mark) => mark.subject === subject && mark.impression === card);
        const people = Array.from({ length: 1 + STRANGERS }, (_, k) => {
          const name = subjects[(s + (k && k + (card - 1) * STRANGERS)) % subjects.length];
          const held = prints.filter((print) => print.subject === name && print.impression !== card);
          return { name, prints: held.map((print) => ({ ...print, finger: positionOf(print) })) };
        });
        const result = weighExamined(
          own.map((mark, place) => ({ ...mark, ...stated(place) })),
          people,
          settings,
          compare,
        );
        return result.people.map((weighed, k) => ({ genuine: k === 0, positions: own.map(positionOf), weighed }));
      }),
    );
}
