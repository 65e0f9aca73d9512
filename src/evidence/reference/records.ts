// What a reference records besides its fit: which prints built it, the strangers that tested it, and its validation.
import type { Estimate } from "../../core/types.js";
import type { SideProfile } from "./profile.js";

/** Short digests, end to end in base64, by which a validation knows the prints and the people that built a reference. */
export interface Sources {
  images: string;
  minutiae: string;
  names: string;
}

/** A print of a database that agrees with one of the reference's fingers. */
export interface Lookalike {
  /** Its name in the gallery, and that of the finger's known print. */
  files: [string, string];
  score: number;
  /** True if the known print bears it out. It was then not counted as a stranger to that finger. */
  isMate: boolean;
}

/** What came of pairing the marks with a database. */
export interface Database {
  /** The kind of score whose bounds it sets. A gallery has no ridges. */
  vouchFor: "minutiae";
  /** Its prints, how many of them were paired, and how many pairs the matcher scored. */
  prints: number;
  paired: number;
  scored: number;
  /**
   * For each size of mark: the pairs of fingers, how many of the reference's own pairs they are worth, and the upper
   * bound of the log10 ratio without them and with them.
   */
  bounds: { minutiae: number; pairs: number; worth: number; before: number; upper: number }[];
  /** The surest fifty. */
  lookalikes: Lookalike[];
}

/** The marks, or the prints, that a validation tested. */
export interface SideScope extends SideProfile {
  /** "edited" is an image with given minutiae, and "foreign" a template that ridgestat did not make. */
  forms: ("image" | "edited" | "template" | "foreign")[];
  dpi: { least: number; most: number };
}

/** What a validation speaks for. A side is null if all its prints were refused. */
export interface Scope {
  marks: SideScope | null;
  prints: SideScope | null;
  /** Whether two images were compared by their ridges too. */
  withRidges: boolean;
}

/** What a reference keeps of its validation on other people. */
export interface Validated {
  /** Null if no criteria were set. */
  passed: boolean | null;
  criteria: string[];
  /** The digest that its report shows. */
  sha256: string;
  program: string;
  people: number;
  pairs: { genuine: number; impostor: number };
  cllr: Estimate;
  eer: Estimate;
  scope: Scope;
}
