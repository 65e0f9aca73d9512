// The marks of a case against its people.
import { RidgestatError } from "../core/error.js";
import { named } from "../core/naming.js";
import { ranked } from "../core/severity.js";
import type { ParallelOptions, Warning } from "../core/types.js";
import { settingsOf } from "../evidence/compare.js";
import type { Examination } from "../evidence/examine/examine.js";
import type { Exhibit } from "../evidence/examine/exhibit.js";
import type { Side } from "../evidence/match/scale.js";
import { type Comparer, orMessage } from "../evidence/person/compared.js";
import { weighExamined } from "../evidence/person/people.js";
import { examinedOf, type Job, type Plan, weighPlan } from "../evidence/person/plan.js";
import type { WeighResult } from "../evidence/person/types.js";
import { causeOf, isSameFigure } from "./compare.js";
import { examineExhibit, openExhibit } from "./examine.js";
import { fileName, marksOf, titleOf } from "./exhibits.js";
import { type CaseOptions, identityOf, referenceFor } from "./reference.js";
import { fixingWarnings } from "./steps.js";
import type { Case, CaseExhibit, CasePerson, SavedWeighing } from "./types.js";

function peopleOf(held: Case): CasePerson[] {
  if (held.people?.length && marksOf(held).length > 0) return held.people;
  const message =
    held.print && !held.people?.length
      ? "The case is of one print, and not of people. Repeat it with compare --case."
      : `The case has no ${held.people?.length ? "mark" : "person"} yet. Open it in the web page, and add one.`;
  throw new RidgestatError("invalid-input", message);
}

function planOf(held: Case, jobOf: (exhibit: CaseExhibit, side: Side) => Job): Plan {
  return {
    people: peopleOf(held).map(({ prints, ...person }) => ({
      ...person,
      prints: prints.map((print) => ({
        name: titleOf(print),
        finger: print.finger ?? print.fingerLabel,
        job: jobOf(print, "print"),
      })),
    })),
    marks: marksOf(held).map((mark) => {
      const { fingers, group, conclusions } = mark;
      return { name: titleOf(mark), fingers, group, conclusions, job: jobOf(mark, "mark") };
    }),
  };
}

function isRepeated(saved: SavedWeighing, result: WeighResult): boolean {
  const figuresOf = ({ people }: SavedWeighing): number[] =>
    people
      .flatMap(({ marks, combined = [] }) => [...marks, ...combined])
      .flatMap(({ conclusive, log10Lr }) => [
        Number(conclusive),
        ...(log10Lr ? [log10Lr.value, log10Lr.lower, log10Lr.upper] : []),
      ]);
  const [before, now] = [figuresOf(saved), figuresOf(result)];
  return before.length === now.length && before.every((figure, k) => isSameFigure(figure, now[k]));
}

/** Adds what the case's history calls for. */
function withHistory(held: Case, result: WeighResult, { reference }: CaseOptions): WeighResult {
  const { saved, steps = [] } = held;
  const warnings: Warning[] = marksOf(held).flatMap((mark) =>
    named(fileName(titleOf(mark)), fixingWarnings(steps, mark)),
  );
  const now = saved?.weighing && identityOf({ reference });
  if (saved?.weighing && now && !(now.sha256 === saved.reference.sha256 && isRepeated(saved.weighing, result)))
    warnings.unshift({
      code: "case-differs",
      message: `This is not the result saved in the case. ${causeOf(saved, now)}`,
    });
  return { ...result, warnings: ranked([...warnings, ...result.warnings]) };
}

const settingsFor = (held: Case, options: CaseOptions) =>
  settingsOf({ ...held.options, reference: referenceFor(held, options) });

const examinationOf = (exhibit: CaseExhibit): Examination | string =>
  orMessage(() =>
    examineExhibit(openExhibit(exhibit), exhibit.analysis ?? {}, { name: titleOf(exhibit), characteristic: false }),
  );

/** `weighCase` for an editor, which keeps its examinations, and `compare` as long as the reference stands. */
export function weighCaseExamined(
  held: Case,
  examine: (exhibit: CaseExhibit) => Examination | string,
  options: CaseOptions,
  compare?: Comparer,
): WeighResult {
  const settings = settingsFor(held, options);
  const plan = planOf(held, (exhibit) => ({ examined: examine(exhibit) }));
  return withHistory(held, weighExamined(...examinedOf(plan), settings, compare), options);
}

/**
 * Weighs each mark of a case against each of its people, as its examiner analysed them. If the case was read from a file
 * and the result is not the saved one, it has the warning "case-differs".
 */
export const weighCase = (held: Case, options: CaseOptions = {}): WeighResult =>
  weighCaseExamined(held, examinationOf, options);

/** `weighCase` on workers. `open` gives an exhibit's content, or says why there is none. */
export async function weighOpenedCase(
  held: Case,
  options: CaseOptions & ParallelOptions,
  open = (exhibit: CaseExhibit): Exhibit | string => orMessage(() => openExhibit(exhibit)),
): Promise<WeighResult> {
  const settings = settingsFor(held, options);
  const plan = planOf(held, (exhibit, side) => {
    const { reading: _reading, ruler: _ruler, edits, ...analysis } = exhibit.analysis ?? {};
    if (edits) return { examined: examinationOf(exhibit) };
    const content = open(exhibit);
    return typeof content === "string"
      ? { examined: content }
      : { exhibit: content, options: { ...analysis, name: titleOf(exhibit), side, characteristic: false } };
  });
  return withHistory(held, await weighPlan(plan, settings, options), options);
}
