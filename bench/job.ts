import type { Race } from "./race.js";

/** What one timing runs. If it is asynchronous it is awaited. */
export type Work = () => unknown;

/** A row of the timing table. A file in `jobs/` exports a list of them as `jobs`. */
export interface Job {
  name: string;
  /** Makes files that the job needs, in the main process, so that their making is not in the peak memory. */
  setUp?(scale: 1 | 10): unknown;
  /** Builds the input, at the stated size or ten times it, and returns the work to time. */
  prepare(scale: 1 | 10): Work | Promise<Work>;
  /** The work at the stated size holds this many units (prints, pairs, steps); times are shown for one. */
  units?: number;
  /** Set where ten times the size has no meaning or would take many minutes. */
  fixedSize?: boolean;
  /** Set where the row, with its set-up and its peer, takes over 5 seconds and the manual does not cite it. It then runs only with `--all`, or by name. */
  slow?: boolean;
  /** For work of many seconds: run it once, with no warm-up. */
  once?: boolean;
  /** The work starts a process, whose memory is not seen from here. */
  inChildProcess?: boolean;
  targetMs?: number;
  peer?: {
    name: string;
    /** Milliseconds a unit, measured now; undefined where the peer is not installed. */
    measure?(): number | undefined | Promise<number | undefined>;
    /** Milliseconds a unit, as a paper gives them for its own computer. */
    publishedMs?: number;
  };
  /** The same algorithm on the same input, in plain TypeScript. */
  plain?(): Work;
}

/** A file in `jobs/`. `figures` gives what is measured but not timed, such as error rates, as text. */
export interface JobFile {
  jobs: Job[];
  races?: Race[];
  figures?(): Promise<string>;
  /** Figures that take only seconds, and so are in every run. */
  quickFigures?(): Promise<string>;
}
