// The criteria that a laboratory sets beforehand, and their judgement.
import { RidgestatError } from "../../core/error.js";
import type { Estimate } from "../../core/types.js";
import { LEAST_PEOPLE } from "../reference/pairing.js";
import { SPOILINGS } from "./spoil.js";
import type { Criteria, CriterionName, CriterionResult, Limits, ValidationFigures, ValidationResult } from "./types.js";

export type Measured = ValidationFigures &
  Pick<ValidationResult, "noConclusion" | "prc" | "robustness" | "coherence" | "generalisation">;

/** One of the estimates that a criterion is about, and the pairs that it comes from. Both are absent if there is none. */
interface Part {
  part?: string;
  estimate?: Estimate;
  from?: ValidationFigures;
}

interface Criterion {
  words: string;
  isRate?: true;
  parts(measured: Measured): Part[];
}

const whole =
  (pick: (measured: Measured) => Estimate): Criterion["parts"] =>
  (from) => [{ estimate: pick(from), from }];

function scaled({ value, lower, upper }: Estimate, factor: number): Estimate {
  const [a, b] = [lower * factor, upper * factor];
  return { value: value * factor + 0, lower: Math.min(a, b) + 0, upper: Math.max(a, b) + 0 };
}

export const CRITERIA: Record<CriterionName, Criterion> = {
  cllr: { words: "Accuracy: Cllr", parts: whole(({ cllr }) => cllr) },
  cllrMin: { words: "Discrimination: Cllr-min", parts: whole(({ cllrMin }) => cllrMin) },
  eer: { words: "Discrimination: EER", isRate: true, parts: whole(({ eer }) => eer) },
  cllrCal: { words: "Calibration: Cllr less Cllr-min", parts: whole(({ cllrCal }) => cllrCal) },
  misleadingGenuine: { words: "Same finger, LR under 1", isRate: true, parts: whole((all) => all.misleading.genuine) },
  misleadingImpostor: {
    words: "Different fingers, LR over 1",
    isRate: true,
    parts: whole((all) => all.misleading.impostor),
  },
  noConclusion: {
    words: "Refused, or no conclusion",
    isRate: true,
    parts: (from) => [
      { part: "same finger", estimate: from.noConclusion.genuine, from },
      { part: "different fingers", estimate: from.noConclusion.impostor, from },
    ],
  },
  prc: {
    words: "PRC: observed over stated",
    parts: (from) =>
      from.prc.flatMap(({ level, observed, checkable }) =>
        checkable ? { part: `at ${level}`, estimate: scaled(observed, 1 / level), from } : [],
      ),
  },
  robustness: {
    words: "Robustness: rise in Cllr",
    parts: ({ robustness }) =>
      robustness.map((from) => ({ part: SPOILINGS[from.spoiling].toLowerCase(), estimate: from.cllrRise, from })),
  },
  coherence: {
    words: "Coherence: gain in log10 LR",
    parts: ({ coherence }) =>
      coherence.map((from) => ({
        part: `over ${from.minutiae} minutiae`,
        estimate: scaled(from.strengthRise, -1),
        from,
      })),
  },
  generalisation: {
    words: "Generalisation: Cllr of each group",
    parts: ({ generalisation }) =>
      generalisation.map(({ by, name, figures }) => ({
        part: `${by} ${name}`,
        ...(figures && { estimate: figures.cllr, from: figures }),
      })),
  },
};

/** A form to fill in. The numbers are examples, and no standard's. */
export const criteriaTemplate = (): Criteria => ({
  ...{ cllr: { max: 0.2 }, cllrMin: { max: 0.15 }, eer: { max: 0.05 }, cllrCal: { max: 0.1 } },
  ...{ misleadingGenuine: { max: 0.1 }, misleadingImpostor: { max: 0.05 }, noConclusion: { max: 0.2 } },
  ...{ prc: { max: 2 }, robustness: { max: 0.25 }, coherence: { min: 0 }, generalisation: { max: 0.3 } },
});

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Returns the value if it is a set of criteria, and throws otherwise. */
export function parseCriteria(value: unknown): Criteria {
  function refuse(message: string): never {
    throw new RidgestatError("invalid-option", message);
  }
  if (!isObject(value)) refuse('The criteria are not an object; expected the form { "cllr": { "max": 0.2 } }.');
  for (const [name, limits] of Object.entries(value)) {
    if (!Object.hasOwn(CRITERIA, name))
      refuse(`There is no criterion ${JSON.stringify(name)}; expected one of ${Object.keys(CRITERIA).join(", ")}.`);
    const ends = isObject(limits) ? Object.entries(limits) : [];
    if (ends.length === 0 || !ends.every(([end, limit]) => ["max", "min"].includes(end) && Number.isFinite(limit)))
      refuse(`The criterion ${name} is ${JSON.stringify(limits)}; expected "max" or "min" with a number.`);
    const { max = Infinity, min = -Infinity } = limits as Limits;
    if (min > max) refuse(`The criterion ${name} has a min above its max, so nothing could meet it.`);
    if (CRITERIA[name as CriterionName].isRate && ends.some(([, limit]) => Number(limit) < 0 || Number(limit) > 1))
      refuse(`The criterion ${name} is a rate; expected a proportion from 0 to 1, as in 0.05 for 5%.`);
  }
  return value;
}

/**
 * How many times as many people would bring the end of an interval to a limit. A margin shrinks as the root of their
 * number. For a figure that counts rare errors that holds for its root, so a limit with no error seen falls in proportion.
 */
function growthFor(value: number, end: number, limit: number): number {
  const scale = value >= 0 && limit > value ? Math.sqrt : (same: number): number => same;
  return (end - limit) * (limit - value) > 0 ? ((scale(end) - scale(value)) / (scale(limit) - scale(value))) ** 2 : 1;
}

type Verdict = Omit<CriterionResult, "name" | "passed"> & { excess: number };

function judgePart({ part, estimate, from }: Part, { max = Infinity, min = -Infinity }: Limits): Verdict {
  const named = part === undefined ? {} : { part };
  if (!estimate || !from) return { outcome: "too-few", estimate: null, ...named, excess: Infinity };
  const { value, lower, upper } = estimate;
  const verdict = { estimate, ...named, excess: Math.max(upper - max, min - lower) };
  if (value > max || value < min) return { outcome: "fail", ...verdict };
  if (verdict.excess <= 0 && !from.byFinger) return { outcome: "pass", ...verdict };
  if (value === max || value === min) return { outcome: "too-few", ...verdict };
  const growth = Math.max(growthFor(value, upper, max), growthFor(value, lower, min));
  const more = Math.round(Math.max(from.people * (growth - 1), LEAST_PEOPLE - from.people, 1));
  return { outcome: "too-few", ...verdict, morePeople: Number(more.toPrecision(2)) };
}

const OUTCOMES = ["fail", "too-few", "pass"];

const worstFirst = (a: Verdict, b: Verdict): number =>
  OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome) ||
  (b.morePeople ?? Number.MAX_VALUE) - (a.morePeople ?? Number.MAX_VALUE) ||
  b.excess - a.excess;

export function judgeCriteria(criteria: Criteria, measured: Measured): CriterionResult[] {
  return (Object.entries(criteria) as [CriterionName, Limits][]).map(([name, limits]) => {
    const parts = CRITERIA[name].parts(measured);
    const verdicts = (parts.length > 0 ? parts : [{}]).map((part) => judgePart(part, limits));
    const [{ excess: _excess, ...worst }] = verdicts.sort(worstFirst);
    return { name, ...limits, passed: worst.outcome === "pass", ...worst };
  });
}
