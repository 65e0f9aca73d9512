/** Two minutiae taken to be the same, by their places in the two templates. */
export interface MinutiaPair {
  mark: number;
  print: number;
}

/** A pair, with what it adds to the score. */
export interface WeighedPair extends MinutiaPair {
  /** Larger the better the two agree, given the stronger pairs, and the rarer such a minutia is there. */
  share: number;
}

/** A minutia that speaks against one source: it is reliable, lies within the other print, and has no partner there. */
export interface Objection {
  side: "mark" | "print";
  /** Its place in that side's template. */
  minutia: number;
  /** What it adds to the score, which is negative. */
  share: number;
}

/** The parts of a score, which add up to it. */
export interface ScoreTerms {
  /** The shares of `pairs`. */
  pairs: number;
  /** Those of the pairs that are too doubtful to list. */
  doubtfulPairs: number;
  /** The minutiae that have no partner where the other print should show one. It is never positive. */
  unpaired: number;
  /** What a search of every alignment and stretch finds by chance in prints as typical as these. */
  chance: number;
  /** Raises a low score, since two prints of one finger may share too little skin for their pairs to be found. */
  allowance: number;
  /** The flow, spacing and phase of the ridges between the minutiae. It is there if both prints came with their ridges. */
  ridges?: number;
}

/** The map from the mark's pixels to the print's: turn about the origin, scale, then shift. */
export interface Alignment {
  /** Radians in [-pi, pi], counter-clockwise as viewed. */
  rotation: number;
  /** The print's dpi over the mark's. */
  scale: number;
  dx: number;
  dy: number;
}

/** Where the ridges agree, in squares over the mark. The centre of the first is at (x, y), in the mark's pixels. */
export interface RidgeGrid {
  x: number;
  y: number;
  /** The side of a square. */
  step: number;
  /** In squares. */
  width: number;
  height: number;
  /** Row by row: from -1, where the ridges disagree, to 1, where they agree; null where nothing was compared. */
  values: (number | null)[];
}

/** What the ridges of two images show. */
export interface RidgeEvidence {
  /** What the two templates alone would score. */
  minutiaScore: number;
  /** The clear skin that the two share under the alignment, in square millimetres. */
  sharedArea: number;
  /** A part agrees well and the rest cannot be followed, so a low score does not speak for different fingers. */
  distorted: boolean;
  grid?: RidgeGrid;
}

/** How alike two templates are. */
export interface Match {
  /** The natural logarithm of the model's likelihood ratio. No model is exact, so a reference calibrates it. */
  score: number;
  /** The pairs that are at least twice as likely true as not, in the order of the mark's minutiae. */
  pairs: WeighedPair[];
  /** The rigid map that fits the pairs best. The pairing itself allows for the stretch of skin. */
  alignment: Alignment;
  terms: ScoreTerms;
  /** The minutiae that take the most from the score, the gravest first. */
  against: Objection[];
  /** How much more than usual prints these two would agree by chance, in units of the score. */
  typicality: number;
  /** It is there if both prints came with their ridges. The score, the pairs and the alignment then use them. */
  ridges?: RidgeEvidence;
}

export interface MatchOptions {
  /** Also say where the ridges agree, if both prints came with them. It changes no figure. */
  grid?: boolean;
}
