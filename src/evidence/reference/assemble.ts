// From the fits to the reference as it is saved.

import { seal } from "../../core/digest.js";
import { formatNumber } from "../../core/format.js";
import { seedOf } from "../../core/random.js";
import { sum } from "../../core/summary.js";
import type { SeedOptions, Warning } from "../../core/types.js";
import { MATCHER_VERSION } from "../../match/match.js";
import type { Population } from "../../population/index.js";
import type { GallerySource } from "../../search/gallery.js";
import { countDistinct } from "../collections/labels.js";
import type { ExtractedPrint, ExtractedSet } from "../collections/sets.js";
import { referenceWarnings } from "../state/cautions.js";
import type { ScoredBlock } from "../tasks.js";
import type { Curve } from "../weigh/calibration.js";
import { type AuditResult, createAudit } from "./audit.js";
import { withDatabase } from "./database/bounds.js";
import type { Paired } from "./database/pair.js";
import { LEAST_PEOPLE, unitsOf } from "./pairing.js";
import type { Plan } from "./plan.js";
import { packPopulation } from "./population.js";
import { profileOf } from "./profile.js";
import type { Sources } from "./records.js";
import { asJson } from "./saved.js";
import { fitStrangers } from "./strangers.js";
import type { Reference, ReferenceSet, Weighing } from "./types.js";
import { crossValidate, type PlannedTrials, setEer } from "./validate.js";

/** The options of `buildReference`. */
export interface ReferenceOptions extends SeedOptions {
  /** What results call the reference; the names of its sets by default. */
  name?: string;
  /** Why it is not for casework, as in "it holds no marks from scenes". Every result that uses it then says so. */
  notForCasework?: string;
  /** False calibrates only the score of minutiae, which is several times quicker. */
  ridgeEvidence?: boolean;
  /**
   * Galleries of other people's prints. The marks are paired with them, which can support larger ratios. A gallery has
   * no ridges, so only the bounds for minutiae alone are raised.
   */
  strangers?: GallerySource | readonly GallerySource[];
}

// Always saying 1 costs 1 bit. A matcher that saves less than half of that has met wrong labels or unreadable prints.
const POOR_CLLR = 0.5;
const SAVED_DIGITS = 4;

/** The pairs of one kind of score, with their fit and its bootstrap. */
export interface Fitted {
  plan: Plan;
  scored: ScoredBlock;
  full: Curve;
  draws: Curve[];
}

/** All that has been found of the prints. */
export interface Materials {
  /** Those of the first fit, which is of minutiae alone. The second is with ridges. */
  sets: readonly ExtractedSet[];
  fits: readonly Fitted[];
  paired?: Paired;
  sources: Sources;
}

export function trialsOf({ plan, scored }: Pick<Fitted, "plan" | "scored">): PlannedTrials {
  const { prints: _prints, probes: _probes, galleries: _galleries, ...columns } = plan;
  return { ...columns, scores: scored.scores };
}

function resolutionsOf(prints: readonly ExtractedPrint[]): ReferenceSet["resolutions"] {
  const counts = new Map<number, number>();
  for (const { template } of prints) counts.set(template.dpi, (counts.get(template.dpi) ?? 0) + 1);
  return Array.from(counts, ([dpi, count]) => ({ dpi, count })).sort((a, b) => b.count - a.count);
}

/** Audits each set by its pairs of uncropped impressions. */
function auditSets(
  sets: readonly ExtractedSet[],
  { scored: { scores }, plan: { probes, galleries } }: Fitted,
): AuditResult[] {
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

function weighingOf(fitted: Fitted, fingers: number, seed: number): Weighing {
  const { plan, scored, full, draws } = fitted;
  const { validation, bounds: heldOut } = crossValidate(trialsOf(fitted), full, seed);
  const bounds = full.bounds.map(({ lower, upper }, k) => ({
    lower: Math.max(lower, heldOut[k].lower),
    upper: Math.min(upper, heldOut[k].upper),
  }));
  return {
    calibration: { ...full, bounds, knots: plan.knots, counts: plan.counts, paysAbove: plan.counts.most, draws },
    validation: asJson(validation, SAVED_DIGITS),
    correspondence: fitStrangers(plan, scored, fingers),
  };
}

export function assemble(
  { sets, fits: [ofMinutiae, ofRidges], paired, sources }: Materials,
  population: Population,
  options: ReferenceOptions,
): Reference {
  const audits = auditSets(sets, ofMinutiae);
  const seed = seedOf(options);
  const described = sets.map((set, place) => describeSet(set, setEer(trialsOf(ofMinutiae), place)));
  const fingers = sum(described.map((set) => set.fingers));
  const { calibration, validation, correspondence } = weighingOf(ofMinutiae, fingers, seed);
  const raised = paired && withDatabase(calibration, trialsOf(ofMinutiae), paired, seed);
  const { name = sets.map((set) => set.name).join(", "), notForCasework } = options;
  const warnings = sets.flatMap((set, k) => [...set.warnings, ...peopleWarnings(set), ...audits[k].warnings]);
  if (validation.cllr > POOR_CLLR) {
    const message = `The cross-validated Cllr is ${formatNumber(validation.cllr, 2)}, so the scores say little. Check the fingers' names and the resolution, or add fingers.`;
    warnings.push({ code: "poor-reference", message });
  }
  const reference: Reference = {
    ...{ format: "ridgestat-reference", version: 2, name, matcher: MATCHER_VERSION, seed, sets: described },
    profile: profileOf(sets.flatMap(({ prints }) => prints)),
    calibration: raised?.calibration ?? calibration,
    validation,
    correspondence: { ...correspondence, population: packPopulation(population) },
    ...(ofRidges && { ridges: weighingOf(ofRidges, fingers, seed) }),
    ...(raised && { strangers: raised.strangers }),
    sources,
    suspects: audits.flatMap(({ suspects }) => suspects),
    warnings,
  };
  warnings.push(...(raised?.warnings ?? []), ...referenceWarnings(reference), ...correspondence.warnings);
  if (notForCasework !== undefined) {
    const message = `The reference (${name}) is not for casework: ${notForCasework.replace(/\.$/, "")}. Build one from marks and prints like those of the case.`;
    warnings.push({ code: "not-for-casework", message });
  }
  return seal(reference);
}
