/** An uncertain number with its interval, 95% by default. For a posterior, `value` is the mean. */
export interface Estimate {
  value: number;
  lower: number;
  upper: number;
  sd?: number;
}

/** "grave": the number may be wrong. "caution": it holds only with the stated limit. "note": what was done. */
export type Severity = "grave" | "caution" | "note";

/** Something that a reader of the result must know. `code` is stable; `message` is for people. */
export interface Warning {
  code: string;
  message: string;
  /** Given in every comparison and extraction, and in the JSON of every command. */
  severity?: Severity;
}

/** What a model held when it was made. A model that was changed in its file is refused; one with no digest is not checked. */
export interface Digest {
  /** Of those fields, as JSON with sorted keys and no spaces. */
  sha256: string;
  fields: string[];
}

/** A position in pixels: origin top left, y down, pixel centres on integers. */
export interface Point {
  x: number;
  y: number;
}

/** A value for each pixel, row by row from the top left. */
export interface Grid<Values> {
  width: number;
  height: number;
  values: Values;
}

/** A real number for each pixel; NaN where it is not defined. */
export type Field = Grid<Float32Array | Float64Array>;

/** 1 for each pixel inside a region and 0 for each outside it. */
export type Mask = Grid<Uint8Array>;

/** Whole or fractional pixels, from the top left corner (x, y). */
export interface Rectangle extends Point {
  width: number;
  height: number;
}

/** A part of a print, in its own pixels: a rectangle, the corners of an outline, or a mask of the print's size. */
export type Roi = Rectangle | readonly Point[] | Mask;

/** An 8-bit image, 0 black and 255 white, row by row from the top left. */
export interface GreyImage {
  width: number;
  height: number;
  pixels: Uint8Array;
  /** The resolution that the file states, if it states one. It is checked against the ridges before use. */
  dpi?: number;
  /** The red, green and blue of each pixel in turn, if the image has colours. They count only while `pixels` is their grey. */
  rgb?: Uint8Array;
}

/** A point where a ridge ends or forks. */
export interface Minutia extends Point {
  /** Radians in [0, 2 pi), counter-clockwise as viewed, in the direction of ISO/IEC 19794-2. */
  angle: number;
  type: "ending" | "bifurcation" | "other";
  /** From 0 to 100, as in the standards; 0 also stands for "not reported". */
  quality: number;
}

/** The minutiae of one print, in that print's own pixels. */
export interface Template {
  width: number;
  height: number;
  dpi: number;
  minutiae: Minutia[];
}

/** A fingerprint: its image, or its minutiae. */
export type Print = GreyImage | Template;

/** Comparison scores as columns, one row for each compared pair. */
export interface ScoreTable {
  scores: Float64Array;
  /** 1 for a pair from the same source, 0 for a pair from different sources. */
  genuine: Uint8Array;
  /** The finger on each side of each pair, numbered from 0 in one series. With it, intervals resample fingers. */
  fingers?: { probe: Int32Array; gallery: Int32Array };
  /** Further columns by name: numbers for a continuous covariate, text for a categorical one. */
  covariates?: Record<string, Float64Array | string[]>;
}

/** How far long work has come: `done` of `total` units of the named stage. */
export interface Progress {
  stage: string;
  done: number;
  total: number;
}

/** The options of every asynchronous function. None of them changes its result. */
export interface ParallelOptions {
  /** One for each core by default. With 0, or where there are no workers, the calling thread does the work. */
  workers?: number;
  /** Aborting stops the workers and rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** The option of everything random. */
export interface SeedOptions {
  /** A whole number from 0 to 2^32 - 1; 1 by default. */
  seed?: number;
}
