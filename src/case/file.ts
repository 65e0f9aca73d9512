// The case file: JSON, with the two original files inside it in base64.
import { fromBase64, toBase64 } from "../core/base64.js";
import { toJson } from "../core/json.js";
import {
  each,
  finite,
  listOf,
  numberWithin,
  objectOf,
  oneOf,
  optional,
  parseSaved,
  type Shape,
  text,
  whole,
} from "../core/shape.js";
import { requireVerbalScale } from "../core/verbal.js";
import { VERSION } from "../core/version.js";
import type { Comparison } from "../evidence/comparison.js";
import { readJson } from "../io/content/json.js";
import type { Content } from "../io/content/stream.js";
import type { CaseOptions } from "./compare.js";
import { digestOf, identityOf } from "./digests.js";
import type { Case, CaseExhibit } from "./types.js";

const FORMAT = "ridgestat-case";
const KIND = {
  noun: "case",
  version: 1,
  makers: "the web page or writeCase",
  remedy: "The case file is damaged; use another copy of it.",
};

type SavedExhibit = Omit<CaseExhibit, "bytes"> & { sha256: string; base64: string };
type SavedCase = Omit<Case, "mark" | "print" | "saved"> &
  NonNullable<Case["saved"]> & { format: string; version: number; mark?: SavedExhibit; print?: SavedExhibit };

function analysisShape(): Shape {
  const point = objectOf(each(["x", "y"], finite));
  const outline = listOf(point, 3);
  const rectangle = objectOf(each(["x", "y", "width", "height"], finite));
  const minutiae = listOf(
    objectOf({ ...each(["x", "y", "angle", "quality"], finite), type: oneOf("ending", "bifurcation", "other") }),
  );
  return objectOf({
    reading: optional(objectOf({})),
    dpi: optional(finite),
    ruler: optional(objectOf({ from: point, to: point, millimetres: finite })),
    ridges: optional(oneOf("dark", "light")),
    region: optional((value, path) => (Array.isArray(value) ? outline : rectangle)(value, path)),
    mirror: optional(oneOf(true, false)),
    edits: optional(
      objectOf({ added: minutiae, removed: minutiae, cleared: listOf(outline), kept: optional(minutiae) }),
    ),
  });
}

function caseShape(): Shape {
  const flag = oneOf(true, false);
  const analysis = optional(analysisShape());
  const exhibit = objectOf({
    ...each(["name", "sha256", "base64"], text),
    analysis,
    display: optional(
      objectOf({ ...each(["rotation", "contrast", "brightness"], optional(finite)), inverted: optional(flag) }),
    ),
    search: optional(
      objectOf({
        gallery: text,
        size: whole,
        rank: whole,
        chance: optional(numberWithin(0, 1)),
        warnings: optional(listOf(objectOf({ code: text, message: text }))),
      }),
    ),
  });
  const step = { time: text, side: oneOf("mark", "print"), kind: oneOf("open", "change", "fix"), text, analysis };
  const estimate = objectOf(each(["value", "lower", "upper"], finite));
  return objectOf({
    version: oneOf(KIND.version),
    program: text,
    details: optional(
      objectOf(each(["number", "examiner", "markExhibit", "printExhibit", "date", "notes"], optional(text))),
    ),
    ...each(["mark", "print"], optional(exhibit)),
    steps: optional(listOf(objectOf(step))),
    options: optional(objectOf({ seed: optional(whole), level: optional(finite), characteristic: optional(flag) })),
    verbalScale: optional(requireVerbalScale),
    reference: objectOf({ name: text, builtIn: flag, sha256: text }),
    result: optional(
      objectOf({ conclusive: flag, score: finite, pairs: listOf(objectOf({})), log10Lr: estimate, log10Prc: estimate }),
    ),
  });
}

const packed = ({ bytes, ...rest }: CaseExhibit): SavedExhibit => ({
  ...rest,
  sha256: digestOf(bytes),
  base64: toBase64(bytes),
});

function unpacked({ sha256, base64, ...rest }: SavedExhibit): CaseExhibit {
  const bytes = fromBase64(base64);
  if (!bytes || digestOf(bytes) !== sha256) throw new Error(`The copy of ${rest.name} does not have its saved digest.`);
  return { ...rest, bytes };
}

/** The options of `writeCase`. */
export interface WriteCaseOptions extends CaseOptions {
  /** What `compareCase` gave, with that reference. Without it, a case that was read keeps the result that it had. */
  result?: Comparison;
}

/** A case as the text of its file. */
export function writeCase(held: Case, { reference, result }: WriteCaseOptions = {}): string {
  const { details, steps, options, verbalScale, mark, print } = held;
  const run = (!result && !reference && held.saved) || { program: VERSION, reference: identityOf(reference), result };
  const exhibits = { mark: mark && packed(mark), print: print && packed(print) };
  const saved = { format: FORMAT, version: KIND.version, details, steps, options, verbalScale, ...run, ...exhibits };
  caseShape()(saved, "case");
  return `${toJson(saved)}\n`;
}

/** Reads a case file, and checks both prints against their digests. A newer version is refused. */
export function readCase(content: Content): Case {
  const exhibits: Pick<Case, "mark" | "print"> = {};
  const saved = parseSaved(readJson(content), KIND, (value: SavedCase) => {
    caseShape()(value, "case");
    for (const side of ["mark", "print"] as const) if (value[side]) exhibits[side] = unpacked(value[side]);
  });
  const { details, steps, options, verbalScale, program, reference, result } = saved;
  return { details, ...exhibits, steps, options, verbalScale, saved: { program, reference, result } };
}
