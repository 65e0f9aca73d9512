import script from "#worker/evidence";
import { withPool } from "../../../bindings/pool.js";
import { requireInteger } from "../../core/check.js";
import { digestOfText } from "../../core/digest.js";
import { formatCount, formatCounted } from "../../core/format.js";
import type { ParallelOptions, Warning } from "../../core/types.js";
import { DEFAULT_VERBAL_SCALE, requireVerbalScale } from "../../core/verbal.js";
import { VERSION } from "../../core/version.js";
import { MATCHER_VERSION } from "../../match/match.js";
import { countDistinct } from "../collections/labels.js";
import { runHere, runOn, type Steps } from "../collections/steps.js";
import { settingsOf } from "../compare.js";
import { defaultReference } from "../reference/default.js";
import { LEAST_PEOPLE } from "../reference/pairing.js";
import { asJson } from "../reference/saved.js";
import { layoutOf } from "../reference/sources.js";
import { referenceWarnings } from "../state/cautions.js";
import { createTasks } from "../tasks.js";
import { digestOfReference } from "./carry.js";
import { criteriaTemplate, judgeCriteria, type Measured, parseCriteria } from "./criteria.js";
import { type Entry, intake } from "./intake.js";
import { auditLabels, overlapWith } from "./integrity.js";
import { measureAll } from "./measure.js";
import { runTrials } from "./pairs.js";
import { personKey } from "./sample.js";
import { scopeOf } from "./scope.js";
import { criterionSentence } from "./tables.js";
import { isRefusal } from "./tasks.js";
import type { ValidateOptions, ValidationResult, ValidationSet } from "./types.js";

// They take about a minute, and check a rate of 1 in 1,000 to within a half.
const STRANGER_PAIRS = 20_000;
const LEAST_STRANGER_PAIRS = 100;
const NAMED_REFUSALS = 10;

function describeSet(name: string, entries: readonly Entry[]): ValidationResult["sets"][number] {
  return {
    name,
    people: new Set(entries.map(personKey)).size,
    fingers: countDistinct(entries, "finger"),
    impressions: entries.length,
    marks: entries.filter(({ role }) => role === "mark").length,
    refused: entries.filter(({ examined }) => isRefusal(examined)).length,
  };
}

function digestOfData(entries: readonly Entry[]): string {
  const lines = entries.map(({ set, finger, subject, role, examined }) =>
    digestOfText(JSON.stringify([set, finger, subject, role, isRefusal(examined) || layoutOf(examined.print)])),
  );
  return digestOfText(lines.sort().join());
}

function dataWarnings(entries: readonly Entry[], measured: Measured, refused: ValidationResult["refused"]): Warning[] {
  const few = measured.generalisation.filter(({ figures }) => figures?.byFinger).map(({ by, name }) => `${by} ${name}`);
  const unnamed = entries.filter(({ subject }) => subject === undefined).length;
  const texts: [code: string, message: string | false][] = [
    ...refused.slice(0, NAMED_REFUSALS).map(({ message }): [string, string] => ["print-refused", `Refused ${message}`]),
    [
      "print-refused",
      refused.length > NAMED_REFUSALS && `${formatCount(refused.length - NAMED_REFUSALS)} more files were refused.`,
    ],
    [
      "people-unknown",
      unnamed > 0 &&
        `No person is named for ${formatCounted(unnamed, "file")}, so each of those fingers counts as a person. If some people gave several fingers, the intervals are too narrow. Name each file's subject.`,
    ],
    [
      "few-people",
      few.length > 0 &&
        `There are fewer than ${LEAST_PEOPLE} people in ${few.join(", ")}. Fingers were resampled there, so those intervals are too narrow, and meet no criterion.`,
    ],
  ];
  return texts.flatMap(([code, message]) => (message ? { code, message } : []));
}

function* conduct(sets: readonly ValidationSet[], options: ValidateOptions): Steps<ValidationResult> {
  const { strangerPairs: most = STRANGER_PAIRS, verbalScale = DEFAULT_VERBAL_SCALE, otherPeople = false } = options;
  if (most !== Infinity) requireInteger("strangerPairs", most, { min: LEAST_STRANGER_PAIRS });
  requireVerbalScale(verbalScale);
  const wanted = parseCriteria(options.criteria === undefined ? {} : options.criteria);
  const settings = settingsOf({ ...options, reference: options.reference ?? defaultReference() });
  const { reference, seed, level } = settings;
  const ridgeEvidence = options.ridgeEvidence !== false && reference.ridges !== undefined;

  const entries = yield* intake(sets, { seed, level, ridgeEvidence: options.ridgeEvidence });
  const setNames = sets.map(({ name }) => name);
  const trials = yield* runTrials(entries, most, settings);
  const audit = yield* auditLabels(entries, setNames, seed);
  const measured = measureAll(trials, { seed, level, verbalScale, setNames });

  const criteria = judgeCriteria(wanted, measured);
  const { overlap, reasons: faults } = overlapWith(reference, entries, otherPeople);
  const ofReference = referenceWarnings(reference);
  const reasons = [
    ...ofReference.filter(({ code }) => code === "reference-mismatch").map(({ message }) => message),
    ...faults,
    ...criteria.filter(({ passed }) => !passed).map(criterionSentence),
  ];
  const refused = entries.flatMap(({ name, examined }) => (isRefusal(examined) ? { name, ...examined } : []));
  const used = entries.flatMap(({ examined, ...label }) =>
    isRefusal(examined) ? [] : { ...label, template: examined.print },
  );
  const declared = "It was declared that no person here built the reference, so names were not checked.";
  return asJson({
    ...({ format: "ridgestat-validation", version: 1 } as const),
    passed: reasons.length > 0 ? false : criteria.length > 0 || null,
    ...{ criteria, reasons, ...(criteria.length === 0 && { criteriaTemplate: criteriaTemplate() }) },
    ...{ program: VERSION, matcher: MATCHER_VERSION, seed, level },
    reference: { name: reference.name, sha256: digestOfReference(reference) },
    data: { sha256: digestOfData(entries) },
    sets: setNames.map((name, place) =>
      describeSet(
        name,
        entries.filter(({ set }) => set === place),
      ),
    ),
    scope: scopeOf(used, ridgeEvidence),
    ...{ strangerPairs: trials.strangerPairs, ...measured, refused, overlap, suspects: audit.suspects },
    warnings: [
      ...faults.map((message) => ({ code: "not-independent", message, severity: "grave" as const })),
      ...(otherPeople ? [{ code: "other-people-declared", message: declared }] : []),
      ...ofReference,
      ...dataWarnings(entries, measured, refused),
      ...audit.warnings,
    ],
  });
}

/**
 * Compares prints of known fingers as `compare` would, measures the characteristics of Meuwly, Ramos and Haraksim
 * (2017), and judges the criteria. It does not throw for a validation that fails: see `passed`.
 */
export function validate(sets: readonly ValidationSet[], options: ValidateOptions = {}): ValidationResult {
  return runHere(conduct(sets, options), createTasks());
}

/** The same as `validate`, on workers. */
export function validateAsync(
  sets: readonly ValidationSet[],
  options: ValidateOptions & ParallelOptions = {},
): Promise<ValidationResult> {
  return withPool({ script, createTasks }, options, (pool) => runOn(conduct(sets, options), pool, options));
}
