/** Why a call failed. Programs may rely on these; the messages are for people and may change. */
export type ErrorCode =
  | "invalid-option"
  | "invalid-input"
  | "unreadable-file"
  | "unknown-format"
  | "malformed-file"
  | "ambiguous-input"
  | "newer-version"
  | "not-a-fingerprint"
  | "too-few-minutiae"
  | "too-little-data"
  | "too-large"
  | "not-identified"
  | "budget-exceeded"
  | "reference-mismatch"
  | "unsupported"
  | "internal";

/** The one error that ridgestat throws. Its message names the input, the rule and the remedy. */
export class RidgestatError extends Error {
  override readonly name = "RidgestatError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
