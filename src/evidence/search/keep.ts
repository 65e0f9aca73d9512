// What a gallery holds, and taking prints out of it.
import { RidgestatError } from "../../core/error.js";
import { formatCount, formatCounted } from "../../core/format.js";
import type { Template, Warning } from "../../core/types.js";
import { MATCHER_VERSION } from "../../match/match.js";
import { type JobShard, joinBytes } from "../../search/blocks.js";
import { decodeEntry, type EntryLabel, labelOf, minutiaCountOf } from "../../search/entry.js";
import { type Gallery, type GallerySource, openGallery } from "../../search/gallery.js";
import { packedPrints, rewritten } from "../../search/prints.js";
import { unfinishedWarnings } from "./coverage.js";

/** What a gallery calls a print. */
export interface PrintName {
  name: string;
  /** As they were enrolled. */
  finger?: string;
  subject?: string;
}

/** One print of a gallery. */
export interface ListedPrint extends PrintName {
  minutiae: number;
  dpi: number;
  /** What was noticed when it was read. */
  warnings: Warning[];
  /** Present with the option `templates`. */
  template?: Template;
}

/** What a gallery holds. */
export interface GalleryListing {
  gallerySize: number;
  /** How many different fingers and people are named. */
  fingers: number;
  subjects: number;
  /** Present if it is one part of a gallery. */
  shard?: JobShard;
  prints: ListedPrint[];
  warnings: Warning[];
}

/** The name of a print, a finger or a person; or the fields that a print must have, as in `{ subject: "7", finger: "2" }`. */
export type Selection = string | Partial<PrintName>;

/** What `removeFromGallery` took out. */
export interface Removal {
  /** How many prints the gallery still holds. */
  gallerySize: number;
  removed: PrintName[];
  warnings: Warning[];
}

const FIELDS = ["name", "finger", "subject"] as const;

export const nameOf = ({ name, finger, subject }: PrintName): PrintName => ({
  name,
  ...(finger !== undefined && { finger }),
  ...(subject !== undefined && { subject }),
});

/** Whether ridgestat found a print's minutiae in another way than it does today. */
export const isOutdated = ({ given, matcher }: EntryLabel): boolean => !given && matcher !== MATCHER_VERSION;

/** `which` names some prints. */
export const outdatedWarning = (which: string): Warning => ({
  code: "extractor-differs",
  message: `Another version of ridgestat found the minutiae of ${which}, so a mate may score lower. Run enrol --replace on the images.`,
});

const countDistinct = (keys: readonly (string | undefined)[]): number =>
  new Set(keys.filter((key) => key !== undefined)).size;

/** Lists the prints of a gallery, and checks every byte of it. Throws if it is damaged. */
export function listGallery(source: GallerySource, options: { templates?: boolean } = {}): GalleryListing {
  const gallery = openGallery(source);
  const outdated: string[] = [];
  const prints = Array.from(packedPrints(gallery.blocks), ({ entry }): ListedPrint => {
    const label = labelOf(entry);
    if (isOutdated(label)) outdated.push(label.name);
    const listed = {
      ...nameOf(label),
      minutiae: minutiaCountOf(entry),
      dpi: label.dpi,
      warnings: label.warnings ?? [],
    };
    return options.templates ? { ...listed, template: decodeEntry(entry).template } : listed;
  });
  const warnings = unfinishedWarnings(gallery);
  if (outdated.length > 0)
    warnings.push(outdatedWarning(`${formatCounted(outdated.length, "print")}, such as ${outdated[0]}`));
  const repeats = prints.length - countDistinct(prints.map(({ name }) => name));
  if (repeats > 0)
    warnings.push({
      code: "name-reused",
      message: `Prints that have the name of an earlier one: ${formatCount(repeats)}.`,
    });
  return {
    gallerySize: prints.length,
    fingers: countDistinct(prints.map(({ finger, subject }) => finger && JSON.stringify([finger, subject]))),
    subjects: countDistinct(prints.map(({ subject }) => subject)),
    ...(gallery.shard && { shard: gallery.shard }),
    prints,
    warnings,
  };
}

/** The fields of a text such as "subject=7,finger=2". */
function fieldsIn(text: string): Partial<PrintName> {
  const parts = text.split(/,(?=(?:name|finger|subject)=)/).map((part) => /^(name|finger|subject)=(.*)$/s.exec(part));
  return parts.includes(null) ? {} : Object.fromEntries(parts.map((part) => part?.slice(1) ?? []));
}

function having(prints: readonly PrintName[], fields: Partial<PrintName>): PrintName[] {
  const given = FIELDS.filter((field) => fields[field] !== undefined);
  return prints.filter((print) => given.length > 0 && given.every((field) => print[field] === String(fields[field])));
}

/** An erasure cannot be undone, so a name that could mean two things is refused. */
function select(prints: readonly PrintName[], selection: Selection): PrintName[] {
  if (typeof selection !== "string") {
    const keys = Object.entries(selection ?? {});
    if (keys.length > 0 && keys.every(([key, value]) => FIELDS.includes(key as "name") && value !== undefined))
      return having(prints, selection);
    throw new RidgestatError(
      "invalid-option",
      "Expected what to remove as a name, or as some of { name, finger, subject }.",
    );
  }
  const meanings = FIELDS.map((field) => ({ field, found: having(prints, { [field]: selection }) })).filter(
    ({ found }) => found.length > 0,
  );
  if (meanings.length === 0) return having(prints, fieldsIn(selection));
  const [{ field, found }] = meanings;
  const refuse = (fault: string): RidgestatError => new RidgestatError("ambiguous-input", `"${selection}" ${fault}`);
  if (
    meanings.some((other) => other.found.length !== found.length || other.found.some((print, k) => print !== found[k]))
  )
    throw refuse(`names different prints. Say ${meanings.map((other) => `${other.field}=${selection}`).join(" or ")}.`);
  const people = [...new Set(found.flatMap(({ subject }) => subject ?? []))];
  if (people.length > 1)
    throw refuse(
      `names prints of ${formatCount(people.length)} people. Say whose, as in subject=${people[0]},${field}=${selection}, or ${field}=${selection} for all.`,
    );
  return found;
}

/** What is to be removed, and the pieces of the gallery without it. */
export function planRemoval(
  gallery: Gallery,
  selections: readonly Selection[],
): { removal: Removal; pieces: Iterable<Uint8Array> } {
  if (selections.length === 0) throw new RidgestatError("invalid-option", "Nothing was named to be removed.");
  const prints = Array.from(packedPrints(gallery.blocks), ({ entry }) => nameOf(labelOf(entry)));
  const warnings = unfinishedWarnings(gallery).map((warning): Warning => ({ ...warning, severity: "caution" }));
  const chosen = new Set(
    selections.flatMap((selection) => {
      const found = select(prints, selection);
      if (found.length > 0) return found;
      const message = `${gallery.name} holds no print, finger or person ${JSON.stringify(selection)}.`;
      // It may lie in the block that an interruption cut short, which is erased too.
      if (!gallery.isCutShort) throw new RidgestatError("invalid-input", `${message} Nothing was removed.`);
      warnings.push({ code: "not-enrolled", message });
      return [];
    }),
  );
  let place = 0;
  return {
    removal: {
      gallerySize: prints.length - chosen.size,
      removed: prints.filter((print) => chosen.has(print)),
      warnings,
    },
    pieces: rewritten(gallery, () => !chosen.has(prints[place++])),
  };
}

/**
 * A copy of a gallery without some prints, fingers or people, which holds none of their bytes. Throws if a name is not in
 * the gallery, or could mean two things.
 */
export function removeFromGallery(
  gallery: GallerySource,
  what: Selection | readonly Selection[],
): Removal & { gallery: Uint8Array } {
  const { removal, pieces } = planRemoval(openGallery(gallery), [what].flat());
  return { ...removal, gallery: joinBytes([...pieces]) };
}
