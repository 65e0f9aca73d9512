// Which reference a case is weighed with. A case names it, and does not hold it.

import { digestOfText } from "../core/digest.js";
import { RidgestatError } from "../core/error.js";
import { referenceOf } from "../evidence/reference/default.js";
import type { Reference } from "../evidence/reference/types.js";
import type { Case, FileDigest, ReferenceIdentity } from "./types.js";

/** The options of everything that weighs or saves a case. */
export interface CaseOptions {
  /** The laboratory's reference. A case file names the one that it was weighed with, and does not hold it. */
  reference?: Reference;
  /** The file that it was read from, for the case and its report to name. */
  referenceFile?: FileDigest;
}

type Naming = Pick<Case, "reference" | "saved">;

/** The laboratory's reference that a case asks for, if it asks for one. */
export function wantedReference({ reference, saved }: Naming): ReferenceIdentity | undefined {
  const named = reference ?? saved?.reference;
  return named?.builtIn ? undefined : named;
}

/** The identity of the given reference, or with none of the built-in one. The case may know its file. */
export function identityOf({ reference, referenceFile }: CaseOptions, held: Naming = {}): ReferenceIdentity {
  const used = referenceOf({ reference });
  const [sha256, wanted] = [digestOfText(JSON.stringify(used)), wantedReference(held)];
  const file = reference && (referenceFile ?? (wanted?.sha256 === sha256 ? wanted.file : undefined));
  return { name: used.name, builtIn: !reference, sha256, ...(file && { file }) };
}

/** The reference to weigh a case with. It is never the built-in one in place of a laboratory's. */
export function referenceFor(held: Naming, { reference }: CaseOptions): Reference {
  const wanted = wantedReference(held);
  if (reference || !wanted) return referenceOf({ reference });
  const message = `The case was weighed with the reference "${wanted.name}", which it does not hold. Pass --reference with that file.`;
  throw new RidgestatError("reference-mismatch", message);
}
