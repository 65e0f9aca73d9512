// The two files with which a laboratory makes the page its own.
import { naming } from "../../core/naming.js";
import { requireVerbalScale, type VerbalScale } from "../../core/verbal.js";
import { parseReference } from "../../evidence/reference/saved.js";
import type { Reference } from "../../evidence/reference/types.js";
import { readJson } from "../../io/content/json.js";
import { readWhole } from "./files.js";

const load = <Value>(file: File, parse: (value: unknown) => Value): Value =>
  naming(file.name, () => parse(readJson(readWhole(file))));

/** A reference that the command `reference` saved. */
export const loadReference = (file: File): Reference => load(file, parseReference);

/** A laboratory's own words for the strength of evidence. */
export const loadVerbalScale = (file: File): VerbalScale => load(file, requireVerbalScale);
