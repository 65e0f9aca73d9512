// A file of several fingers in a folder or a manifest, as an entry for each.
import { readFileSync } from "node:fs";
import { named } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import { hasSignature } from "../../io/content/bytes.js";
import { fingerViews } from "../../io/prints/fingers.js";
import { fingerOfCode } from "../../io/prints/positions.js";
import { openViews } from "../../io/prints/views.js";
import { isTransaction } from "../../io/transactions/records.js";
import { headOf } from "../disk/access.js";
import type { FolderEntry } from "./entry.js";

interface Card {
  subject?: string;
  fingers: { view: number; position?: number }[];
  warnings: Warning[];
}

/** Nothing unless the file is a record or a transaction of several prints, or of a slap. No image is decoded. */
function cardAt(path: string): Card | undefined {
  try {
    const head = headOf(path, 32);
    if (!(isTransaction(head) || hasSignature(head, "FIR\0") || hasSignature(head, "FMR\0"))) return undefined;
    const [file, warnings] = [openViews(readFileSync(path), {}), []];
    const fingers = fingerViews(file, warnings)
      .flatMap((view) => (view.fingers.length > 0 ? view.fingers : view))
      .map(({ view, source }) => ({ view, position: fingerOfCode(source.position) }));
    return fingers.length > 1 ? { subject: file.subject, fingers, warnings } : undefined;
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

const positionsOn = ({ fingers }: Card): Set<number> => new Set(fingers.flatMap(({ position }) => position ?? []));

/** Whether a file holds several fingers and says which they are, so that its name need not. */
export function isCard(path: string): boolean {
  const card = cardAt(path);
  return card !== undefined && positionsOn(card).size > 1;
}

/**
 * An entry for each print of the file. Of a card, what would name a finger names the person, and the positions name the
 * fingers; a subject with a position chooses that finger. Without `anyName`, prints of no known finger are left out.
 */
function withAllFingers(entry: FolderEntry, anyName: boolean, warnings: Warning[]): FolderEntry[] {
  const card = cardAt(entry.path);
  if (!card) return [entry];
  const at = (view: number): FolderEntry => ({
    ...entry,
    path: `${entry.path}#${view}`,
    file: `${entry.file}#${view}`,
    name: `${entry.name}#${view}`,
  });
  const positions = positionsOn(card);
  const known = card.fingers.filter(({ position }) => position !== undefined);
  if (positions.size === 1 && known.length === card.fingers.length)
    return known.map(({ view }) => ({ ...at(view), finger: entry.finger ?? entry.name }));
  if (positions.size === 0 && !anyName) return [entry];
  warnings.push(...named(entry.path, card.warnings));
  const subject = entry.subject ?? entry.finger ?? card.subject ?? entry.name;
  const isChoice =
    entry.subject !== undefined && entry.finger !== entry.subject && /^(0?[1-9]|10)$/.test(entry.finger ?? "");
  const chosen = isChoice
    ? known.filter(({ position }) => position === Number(entry.finger))
    : anyName
      ? card.fingers
      : known;
  if (isChoice ? chosen.length === 0 : chosen.length < card.fingers.length) {
    const fault = isChoice
      ? `it, as it does not hold finger ${entry.finger}`
      : "the prints whose finger it does not name";
    warnings.push({ code: "file-skipped", message: `${entry.path}: Left out ${fault}.` });
  }
  return chosen.map(({ view, position }) => ({
    ...at(view),
    finger: isChoice ? entry.finger : position?.toString(),
    // Marks in one file need not be of one person.
    subject: positions.size > 0 ? subject : entry.subject,
    position,
  }));
}

/** The entries, with one for each print of each card. */
export function withCardsOpened(entries: readonly FolderEntry[], anyName: boolean, warnings: Warning[]): FolderEntry[] {
  const all = entries.flatMap((entry) => withAllFingers(entry, anyName, warnings));
  // The finger 4 of a file named 4_1.png is not the ring finger of a card beside it.
  const ownerless = new Set(all.flatMap(({ finger, subject }) => (subject === undefined && finger) || []));
  if (!all.some(({ finger = "", position }) => position && ownerless.has(finger))) return all;
  return all.map((entry) => (entry.position ? { ...entry, finger: `${entry.subject}/${entry.finger}` } : entry));
}
