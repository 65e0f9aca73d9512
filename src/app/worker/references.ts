// The two files with which a laboratory makes the page its own.
import { identityOf } from "../../case/reference.js";
import type { ReferenceIdentity } from "../../case/types.js";
import { digestOf } from "../../core/digest.js";
import { naming } from "../../core/naming.js";
import { requireVerbalScale, type VerbalScale } from "../../core/verbal.js";
import { parseReference } from "../../evidence/reference/saved.js";
import type { Reference } from "../../evidence/reference/types.js";
import { readJson } from "../../io/content/json.js";
import { readWhole } from "./files.js";

export interface LoadedReference {
  /** Absent for the built-in one. */
  reference?: Reference;
  identity: ReferenceIdentity;
}

/** A reference that the command `reference` saved, or with no file the built-in one. */
export function loadReference(file?: File): LoadedReference {
  if (!file) return { identity: identityOf({}) };
  return naming(file.name, () => {
    const bytes = readWhole(file);
    const reference = parseReference(readJson(bytes));
    return {
      reference,
      identity: identityOf({ reference, referenceFile: { name: file.name, sha256: digestOf(bytes) } }),
    };
  });
}

/** A laboratory's own words for the strength of evidence. */
export const loadVerbalScale = (file: File): VerbalScale =>
  naming(file.name, () => requireVerbalScale(readJson(readWhole(file))));
