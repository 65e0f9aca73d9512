import { fromFile } from "../../core/naming.js";
import { readJson } from "../../io/content/json.js";
import { readInput } from "../files.js";

/** Reads a JSON file and passes its value to `validate`. An error of either names the file. */
export function loadJson<Value = unknown>(
  path: string,
  validate: (value: unknown) => Value = (value) => value as Value,
): Value {
  return fromFile(path, () => ({ value: validate(readJson(readInput(path))), warnings: [] })).value;
}
