// What is known of each impression, and which impressions make a pair.
import { RidgestatError } from "../../core/error.js";

/** A mark is a questioned impression, and a print a known one. */
export type Role = "mark" | "print";

/** Whose an impression is, and what it may be compared with. */
export interface Label {
  /** The same text for every impression of the finger, within its set. With `subject`, a position such as "2" will do. */
  finger: string;
  /** The person, within the set. Where people are known, a reference resamples and folds them in place of fingers. */
  subject?: string;
  /** Two marks are never paired, nor are two prints. With no role, it serves as both. */
  role?: Role;
  /** Entries of one finger with the same `impression`, such as a print and a degraded copy of it, are never paired. */
  impression?: string | number;
}

/** A label with the name that messages call its print. */
export interface NamedLabel extends Label {
  name: string;
}

/** Checks a label that a caller gave, and returns it with its identifiers as text. */
export function requireLabel({ finger, subject, role, impression }: Label, name: string): NamedLabel {
  if (finger === undefined || finger === null)
    throw new RidgestatError("invalid-input", `${name} has no finger. Say which finger each print is of.`);
  if (role !== undefined && role !== "mark" && role !== "print")
    throw new RidgestatError("invalid-input", `${name} has the role "${role}"; expected "mark", "print" or none.`);
  return {
    name,
    finger: String(finger),
    ...(subject !== undefined && subject !== null && { subject: String(subject) }),
    ...(role !== undefined && { role }),
    ...(impression !== undefined && impression !== null && { impression: String(impression) }),
  };
}

/**
 * The labels of one set, such that `finger` alone tells fingers apart. Where two people share a finger's name, it is a
 * position, and gets the person before it. Otherwise a finger's person holds for all its impressions.
 */
export function distinguishFingers<Entry extends NamedLabel>(labels: readonly Entry[]): Entry[] {
  const owners = new Map<string, string>();
  let arePositions = false;
  for (const { finger, subject } of labels) {
    if (subject === undefined) continue;
    arePositions ||= (owners.get(finger) ?? subject) !== subject;
    owners.set(finger, subject);
  }
  return labels.map((label) => {
    const { finger, subject, name } = label;
    if (!arePositions) return owners.has(finger) ? { ...label, subject: owners.get(finger) } : label;
    if (subject !== undefined) return { ...label, finger: `${subject}/${finger}` };
    if (!owners.has(finger)) return label;
    const message = `${name} is of finger ${finger} and has no subject, but the fingers of its set are numbered within each person. Give its subject.`;
    throw new RidgestatError("ambiguous-input", message);
  });
}

/** Whether two impressions of one set are compared. */
export function arePaired(a: Label, b: Label): boolean {
  if (a.role !== undefined && a.role === b.role) return false;
  return a.impression === undefined || a.impression !== b.impression || a.finger !== b.finger;
}

/** How many different values a field of the labels has. */
export function countDistinct(labels: readonly Label[], field: "finger" | "subject"): number {
  return new Set(labels.flatMap((label) => label[field] ?? [])).size;
}
