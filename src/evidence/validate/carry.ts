// A reference that carries its validation.
import { digestOfValue, seal } from "../../core/digest.js";
import { RidgestatError } from "../../core/error.js";
import { parseReference } from "../reference/saved.js";
import type { Reference } from "../reference/types.js";
import type { ValidationResult } from "./types.js";

/** A digest of all in a reference that bears on a number. */
export function digestOfReference(reference: Reference): string {
  const { matcher, sets, profile, calibration, correspondence, ridges } = reference;
  return digestOfValue({ matcher, sets, profile, calibration, correspondence, ridges });
}

/** The digest by which reports cite a validation. Its warnings may be reworded, and are no part of it. */
export const digestOfValidation = ({ warnings: _warnings, ...result }: ValidationResult): string =>
  digestOfValue(result);

/**
 * The reference with a record of its validation, in place of any that it had. A comparison with it then says if it is
 * outside the scope that was validated, or if the validation failed. Save it with `JSON.stringify`.
 */
export function withValidation(reference: Reference, validation: ValidationResult): Reference {
  if (validation?.reference?.sha256 !== digestOfReference(parseReference(reference))) {
    const message = `This is not a validation of the reference "${reference.name}". Validate that reference.`;
    throw new RidgestatError("reference-mismatch", message);
  }
  const { passed, program, people, pairs, cllr, eer, scope } = validation;
  const [sha256, criteria] = [digestOfValidation(validation), validation.criteria.map(({ name }) => name)];
  return seal({ ...reference, validated: { passed, criteria, sha256, program, people, pairs, cllr, eer, scope } });
}
