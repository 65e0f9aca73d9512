import { RidgestatError } from "../../core/error.js";
import { checkedNumbers, requireColumn, type ScoreColumns } from "./scores.js";

/** A covariate's column: numbers throughout, or text throughout. */
export function checkedCovariate({ scores, covariates = {} }: ScoreColumns, name: string): Float64Array | string[] {
  if (!Object.hasOwn(covariates, name)) {
    const known = Object.keys(covariates).join(", ") || "none";
    throw new RidgestatError("invalid-option", `There is no covariate "${name}". The table has: ${known}.`);
  }
  const column = covariates[name];
  requireColumn(name, column, scores.length);
  if (typeof column[0] !== "string") return checkedNumbers(name, column);
  const texts: unknown[] = Array.isArray(column) ? column : Array.from<unknown>(column);
  const odd = texts.findIndex((value) => typeof value !== "string");
  if (odd < 0) return texts as string[];
  throw new RidgestatError("invalid-input", `${name}[${odd}] is ${texts[odd]}; expected text, as in its first row.`);
}
