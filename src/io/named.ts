import { RidgestatError } from "../core/error.js";
import type { Warning } from "../core/types.js";

/** Runs a reader, and puts the file's name before its error and each of its warnings, as in "scores.csv, row 14: ...". */
export function fromFile<Result extends { warnings: Warning[] }>(name: string | undefined, read: () => Result): Result {
  if (name === undefined) return read();
  const prefixed = (message: string): string =>
    message.startsWith(`${name}: `) ? message : `${name}${/^row \d/.test(message) ? "," : ":"} ${message}`;
  try {
    const result = read();
    return { ...result, warnings: result.warnings.map(({ code, message }) => ({ code, message: prefixed(message) })) };
  } catch (error) {
    if (!(error instanceof RidgestatError)) throw error;
    throw new RidgestatError(error.code, prefixed(error.message), { cause: error });
  }
}
