// Whether the data can be trusted: that they did not build the reference, and that their labels hold.
import { formatCount, formatCounted } from "../../core/format.js";
import { createRandom } from "../../core/random.js";
import { MIN_MINUTIAE } from "../../core/template.js";
import { BLOCK_PAIRS } from "../collections/all-pairs.js";
import { onEvery, overPairs, type Steps } from "../collections/steps.js";
import type { Examination } from "../examine/examine.js";
import { type AuditResult, createAudit } from "../reference/audit.js";
import { createRecogniser, type Recognised } from "../reference/sources.js";
import type { Reference } from "../reference/types.js";
import type { Entry } from "./intake.js";
import { blockOf, choosePairs } from "./pairs.js";
import { isRefusal } from "./tasks.js";
import type { ValidationResult } from "./types.js";

// The minutiae alone are quick to score, so the audit sees far more strangers than the figures do.
const MOST_AUDITED = 200_000;
const AUDIT_STREAM = -5;
const NAMED = 3;

export function* auditLabels(entries: readonly Entry[], setNames: readonly string[], seed: number): Steps<AuditResult> {
  const found: AuditResult = { suspects: [], warnings: [] };
  for (const [place, setName] of setNames.entries()) {
    const prints = entries
      .filter(
        ({ set, examined }) => set === place && !isRefusal(examined) && examined.print.minutiae.length >= MIN_MINUTIAE,
      )
      .map((entry, index) => {
        const examined = entry.examined as Examination;
        return { ...entry, index, examined, template: examined.print, given: examined.print.origin === "template" };
      });
    const block = blockOf(choosePairs(prints, MOST_AUDITED, createRandom(seed, AUDIT_STREAM)).pairs);
    yield* onEvery(
      "load",
      prints.map(({ template }) => ({ print: template })),
    );
    const { scores = [] } = yield* overPairs("score", block, `Checking the labels of ${setName}`, BLOCK_PAIRS);
    const audit = createAudit(setName, prints);
    for (const [k, score] of scores.entries()) audit.add(block.probes[k], block.galleries[k], score);
    const { suspects, warnings } = audit.finish();
    found.suspects.push(...suspects);
    found.warnings.push(...warnings);
  }
  return found;
}

const FLATTERS = "A method does better on the people that it learned from.";
const RENAME = "Leave them out, or if they are other people under the same names, declare that with --other-people.";

function listed(names: readonly string[]): string {
  const more = names.length > NAMED ? ` and ${formatCount(names.length - NAMED)} more` : "";
  return names.slice(0, NAMED).join(", ") + more;
}

/** The files that the reference knows, and why each kind of them fails the validation. */
export function overlapWith(
  { name, sources }: Reference,
  entries: readonly Entry[],
  otherPeople: boolean,
): Pick<ValidationResult, "overlap" | "reasons"> {
  if (!sources) {
    const reason = `The reference (${name}) does not say which prints built it, so these may be among them. Run ridgestat reference --rebuild on its file.`;
    return { overlap: [], reasons: [reason] };
  }
  const recognise = createRecogniser(otherPeople ? { ...sources, names: "" } : sources);
  const known = entries.flatMap((entry) => {
    const by = recognise(entry, isRefusal(entry.examined) ? undefined : entry.examined.print, entry.sums);
    return by ? { entry, by } : [];
  });
  function reasonFor(
    kinds: Recognised[],
    nameOf: (entry: Entry) => string,
    words: (names: string[]) => string,
  ): string[] {
    const names = [...new Set(known.filter(({ by }) => kinds.includes(by)).map(({ entry }) => nameOf(entry)))];
    return names.length > 0 ? [words(names)] : [];
  }
  const reasons = [
    ...reasonFor(
      ["image", "minutiae"],
      (entry) => entry.name,
      (names) =>
        `The reference (${name}) was built from ${formatCount(names.length)} of these prints: ${listed(names)}. ${FLATTERS} Leave out every print of those people.`,
    ),
    ...reasonFor(
      ["person"],
      (entry) => entry.subject as string,
      (names) =>
        `The reference (${name}) was built from other prints of ${formatCounted(names.length, "person", "people")} named here: ${listed(names)}. ${FLATTERS} ${RENAME}`,
    ),
    ...reasonFor(
      ["finger"],
      (entry) => entry.finger,
      (names) =>
        `The reference (${name}) was built from other prints, of the same size, of ${formatCounted(names.length, "finger")} named here: ${listed(names)}. ${FLATTERS} ${RENAME}`,
    ),
  ];
  return { overlap: known.map(({ entry, by }) => ({ name: entry.name, by })), reasons };
}
