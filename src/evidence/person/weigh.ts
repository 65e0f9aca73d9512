import { RidgestatError } from "../../core/error.js";
import { POSITIONS } from "../../core/fingers.js";
import type { ParallelOptions } from "../../core/types.js";
import { type CompareOptions, settingsOf } from "../compare.js";
import type { ExamineOptions } from "../examine/examine.js";
import type { Exhibit } from "../examine/exhibit.js";
import { requireStatements, weighExamined } from "./people.js";
import { examinedOf, type Job, type Plan, weighPlan } from "./plan.js";
import type { MarkStatements, WeighResult } from "./types.js";

/** A print with its name, and with what holds for it alone. What `readFingers` gives for a finger is one. */
export interface NamedPrint
  extends Pick<ExamineOptions, "dpi" | "ridges" | "channel" | "region" | "minutiae" | "mirror" | "convention"> {
  name?: string;
  print: Exhibit;
}

/** A questioned mark, with what the examiner says of it. */
export interface Mark extends NamedPrint, MarkStatements {}

/** One impression of one of a person's fingers. */
export interface KnownPrint extends NamedPrint {
  /** From 1 (right thumb) to 10 (left little finger). */
  position?: number;
  /** The same, or any text that the impressions of one finger share. Without either, prints that agree are one finger. */
  finger?: number | string;
}

/** Someone who may have left the marks. */
export interface Person {
  name?: string;
  prints: readonly (Exhibit | KnownPrint)[];
  /** If the person came from a search: among how many people. */
  searchedAmong?: number;
}

/** The options of `weigh`. They hold for every mark and print that does not have its own. */
export interface WeighOptions
  extends Pick<
      CompareOptions,
      "reference" | "level" | "seed" | "dpi" | "ridges" | "channel" | "ridgeEvidence" | "markDpi" | "printDpi"
    >,
    Pick<MarkStatements, "fingers"> {
  /** True states that one person left all the marks, and so combines them. */
  samePerson?: boolean;
}

/** The label of the group that `samePerson` makes. */
export const ALL_MARKS = "all marks";

const partsOf = <Parts>(given: Exhibit | Parts): Partial<Parts> => (given ?? {}) as Partial<Parts>;

function jobOf(given: Exhibit | NamedPrint, side: "mark" | "print", name: string, all: WeighOptions): Job {
  // The `dpi` and the `minutiae` of a bare image or template are its content, and not a choice.
  const own: Partial<NamedPrint> = partsOf<NamedPrint>(given).print ? partsOf<NamedPrint>(given) : {};
  const {
    dpi = all[`${side}Dpi`] ?? all.dpi,
    ridges = all.ridges,
    channel = all.channel,
    region,
    minutiae,
    mirror,
    convention,
  } = own;
  // What a reader returned is an exhibit as it stands, with its warnings.
  const exhibit = (own.print && !("warnings" in own) ? own.print : given) as Exhibit;
  const reading = { dpi, ridges, channel, region, minutiae, mirror, convention };
  return { exhibit, options: { name, side, ...reading, ridgeEvidence: all.ridgeEvidence, characteristic: false } };
}

function requireList<Item>(list: readonly Item[], what: string, example: string): readonly Item[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new RidgestatError("invalid-input", `${what} are not a list of one or more; expected the form ${example}.`);
}

function planOf(marks: readonly (Exhibit | Mark)[], people: readonly Person[], options: WeighOptions): Plan {
  return {
    marks: requireList(marks, "The marks", "[{ name, print }]").map((mark, place) => {
      const { name = `mark ${place + 1}`, fingers = options.fingers, group, conclusions } = partsOf<Mark>(mark);
      return {
        name,
        fingers,
        group: options.samePerson ? ALL_MARKS : group,
        conclusions,
        job: jobOf(mark, "mark", name, options),
      };
    }),
    people: requireList(people, "The people", "[{ name, prints }]").map((person, place) => {
      const { name: owner = `person ${place + 1}`, searchedAmong } = person ?? {};
      const prints = requireList(person?.prints, `The prints of ${owner}`, "[{ print, position }]").map((print, k) => {
        const { name = `print ${k + 1}`, position, finger } = partsOf<KnownPrint>(print);
        const numbered = POSITIONS.find((one) => String(one) === finger);
        return {
          name,
          finger: position ?? numbered ?? finger ?? undefined,
          job: jobOf(print, "print", `${owner}, ${name}`, options),
        };
      });
      return { name: owner, searchedAmong, prints };
    }),
  };
}

/**
 * Weighs the evidence that each person left each mark, with any finger. A mark that is no fingerprint has no conclusion,
 * and a finger that is missing or unreadable counts as unknown.
 */
export function weigh(
  marks: readonly (Exhibit | Mark)[],
  people: readonly Person[],
  options: WeighOptions = {},
): WeighResult {
  const [plan, settings] = [planOf(marks, people, options), settingsOf(options)];
  requireStatements(plan.marks, plan.people);
  return weighExamined(...examinedOf(plan), settings);
}

/** The same as `weigh`, with the prints examined and compared on workers. */
export async function weighAsync(
  marks: readonly (Exhibit | Mark)[],
  people: readonly Person[],
  options: WeighOptions & ParallelOptions = {},
): Promise<WeighResult> {
  return weighPlan(planOf(marks, people, options), settingsOf(options), options);
}
