import saved from "./default-reference.json" with { type: "json" };
import sources from "./default-sources.json" with { type: "json" };
import { parseReference } from "./saved.js";
import type { Reference } from "./types.js";

/** The reference that ships with ridgestat, from public prints and spoiled copies of them. It is not for casework. */
export function defaultReference(): Reference {
  // Once its digest is checked, a program may change the copy and still use it.
  return parseReference(structuredClone({ ...saved, sources }));
}

/** The reference of some options, checked, or the default. */
export function referenceOf({ reference }: { reference?: Reference }): Reference {
  return reference === undefined ? (saved as unknown as Reference) : parseReference(reference);
}
