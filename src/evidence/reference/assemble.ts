// From the fits to the reference as it is saved.
import { formatNumber } from "../../core/format.js";
import { seedOf } from "../../core/random.js";
import type { SeedOptions, Warning } from "../../core/types.js";
import { MATCHER_VERSION } from "../../match/match.js";
import { countDistinct } from "../collections/labels.js";
import type { ExtractedPrint, ExtractedSet } from "../collections/sets.js";
import type { Correspondence } from "../correspondence/types.js";
import { referenceWarnings } from "../state/cautions.js";
import type { Curve } from "../weigh/calibration.js";
import { type AuditResult, createAudit } from "./audit.js";
import { LEAST_PEOPLE, unitsOf } from "./pairing.js";
import type { Plan } from "./plan.js";
import { profileOf } from "./profile.js";
import type { Reference, ReferenceSet } from "./types.js";
import { crossValidate, type PlannedTrials, setEer } from "./validate.js";

/** The options of `buildReference`. */
export interface ReferenceOptions extends SeedOptions {
  /** What results call the reference; the names of its sets by default. */
  name?: string;
  /** Why it is not for casework, as in "it holds no marks from scenes". Every result that uses it then says so. */
  notForCasework?: string;
}

// Always saying 1 costs 1 bit. A matcher that saves less than half of that has met wrong labels or unreadable prints.
const POOR_CLLR = 0.5;

interface Parts {
  sets: ExtractedSet[];
  trials: PlannedTrials;
  pairs: Pick<Plan, "probes" | "galleries">;
  full: Curve;
  draws: Curve[];
}

function resolutionsOf(prints: readonly ExtractedPrint[]): ReferenceSet["resolutions"] {
  const counts = new Map<number, number>();
  for (const { template } of prints) counts.set(template.dpi, (counts.get(template.dpi) ?? 0) + 1);
  return Array.from(counts, ([dpi, count]) => ({ dpi, count })).sort((a, b) => b.count - a.count);
}

/** Audits each set by its pairs of uncropped impressions. */
function auditSets({ sets, trials: { scores }, pairs: { probes, galleries } }: Parts): AuditResult[] {
  let first = 0;
  return sets.map(({ name, prints }) => {
    const audit = createAudit(name, prints);
    for (let k = 0; k < scores.length; k++) {
      const mark = probes[k] - first;
      if (mark >= 0 && mark < prints.length) audit.add(mark, galleries[k] - first, scores[k]);
    }
    first += prints.length;
    return audit.finish();
  });
}

function describeSet({ name, options, prints, refused }: ExtractedSet, eer: number | null): ReferenceSet {
  const people = countDistinct(prints, "subject");
  return {
    name,
    fingers: countDistinct(prints, "finger"),
    prints: prints.length,
    marks: prints.filter(({ role }) => role === "mark").length,
    refused: refused.length,
    ...(people > 0 && { people }),
    options,
    resolutions: resolutionsOf(prints),
    units: unitsOf(prints).count,
    templates: prints.filter(({ given }) => given).length,
    eer,
  };
}

function peopleWarnings({ name, prints }: ExtractedSet): Warning[] {
  const people = countDistinct(prints, "subject");
  if (people === 0 || unitsOf(prints).arePeople) return [];
  const message = `${name}: resampling by person takes ${LEAST_PEOPLE} people, and it has ${people}. Its fingers were taken as independent, so intervals are too narrow. Add people.`;
  return [{ code: "few-people", message }];
}

/** All of a reference but its PRC, which is fitted apart. */
export type Calibrated = Omit<Reference, "correspondence">;

export function assemble(parts: Parts, options: ReferenceOptions): Calibrated {
  const { sets, trials, full, draws } = parts;
  const audits = auditSets(parts);
  const seed = seedOf(options);
  const { validation, bounds: heldOut } = crossValidate(trials, full, seed);
  const bounds = full.bounds.map(({ lower, upper }, k) => ({
    lower: Math.max(lower, heldOut[k].lower),
    upper: Math.min(upper, heldOut[k].upper),
  }));
  const warnings: Warning[] = sets.flatMap((set, k) => [
    ...set.warnings,
    ...peopleWarnings(set),
    ...audits[k].warnings,
  ]);
  const name = options.name ?? sets.map((set) => set.name).join(", ");
  if (validation.cllr > POOR_CLLR) {
    const message = `The cross-validated Cllr is ${formatNumber(validation.cllr, 2)}, so the scores say little. Check the fingers' names and the resolution, or add fingers.`;
    warnings.push({ code: "poor-reference", message });
  }
  return {
    format: "ridgestat-reference",
    version: 1,
    name,
    matcher: MATCHER_VERSION,
    seed,
    sets: sets.map((set, place) => describeSet(set, setEer(trials, place))),
    profile: profileOf(sets.flatMap(({ prints }) => prints)),
    calibration: { ...full, bounds, knots: trials.knots, counts: trials.counts, draws },
    validation: asSaved(validation),
    suspects: audits.flatMap(({ suspects }) => suspects),
    warnings,
  };
}

export function complete(calibrated: Calibrated, correspondence: Correspondence, options: ReferenceOptions): Reference {
  const reference = { ...calibrated, correspondence };
  const { name, warnings } = reference;
  warnings.push(...referenceWarnings(reference), ...correspondence.warnings);
  if (options.notForCasework !== undefined) {
    const message = `The reference (${name}) is not for casework: ${options.notForCasework.replace(/\.$/, "")}. Build one from marks and prints like those of the case.`;
    warnings.push({ code: "not-for-casework", message });
  }
  return reference;
}

// JSON has no infinity. The plots draw any ratio past 10^12 at their edge.
const FOR_INFINITY = 999;

/** Four significant figures, and no number that JSON would lose. */
function asSaved<Value>(value: Value): Value {
  const shorten = (_key: string, item: unknown): unknown => {
    if (typeof item !== "number" || Number.isInteger(item)) return item;
    return Number.isFinite(item) ? Number(item.toPrecision(4)) : Math.sign(item) * FOR_INFINITY;
  };
  return JSON.parse(JSON.stringify(value, shorten));
}
