// The work of a validation that goes to workers.
import { RidgestatError } from "../../core/error.js";
import { createRandom } from "../../core/random.js";
import type { GreyImage, Print } from "../../core/types.js";
import { type ReadPrint, readImage } from "../../ridges/read.js";
import { type Examination, type ExamineOptions, examine } from "../examine/examine.js";
import { sumsOf } from "../reference/sketch.js";
import { comparePair, type Settings } from "../stages.js";
import { statedLr } from "../state/wording.js";
import { type Spoiling, spoil } from "./spoil.js";

/** Why there is no result. */
export interface Refusal {
  code: string;
  message: string;
}

export type Attempt = Examination | Refusal;

export const isRefusal = (attempt: Attempt): attempt is Refusal => "code" in attempt;

export interface Inspection {
  examined: Attempt;
  sums?: Float64Array;
  spoiled?: Partial<Record<Spoiling, Attempt>>;
}

/** What a reader is told of some pairs. One with no conclusion has a ratio of 1 and a PRC of 1. */
export interface Judged extends Record<"log10Lrs" | "stated" | "prcs", Float64Array> {
  /** "" for a pair with a conclusion; else the code of its gravest warning, or "refused". */
  reasons: string[];
}

export interface ValidationTasks {
  /** With a `stream` of the seed, the print is also spoiled. Where its file could not be read, there is no print. */
  inspect(print: Print | undefined, options: ExamineOptions, stream?: number): Inspection;
  loadAttempts(attempts: Attempt[], settings: Settings): void;
  judge(block: { probes: Int32Array; galleries: Int32Array }): Judged;
}

export const REFUSED = "refused";

function unlessRefused<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RidgestatError) || ["invalid-option", "internal"].includes(error.code)) throw error;
    return { code: error.code, message: error.message };
  }
}

const inspect: ValidationTasks["inspect"] = (print, options, stream) => {
  if (!print) return { examined: { code: "unreadable-file", message: `${options.name}: it could not be read.` } };
  // Another markup lies on the same ridges.
  let first: ReadPrint | undefined;
  const read: typeof readImage = (image, asked) => (first ??= readImage(image, asked));
  const [examined, sums] = [unlessRefused(() => examine(print, { ...options, read })), sumsOf(print)];
  if (stream === undefined || isRefusal(examined)) return { examined, sums };
  const copies = Object.entries(spoil(print, examined.print, createRandom(options.seed as number, stream)));
  const spoiled = copies.map(([kind, { print: copy, ...changes }]) => [
    kind,
    unlessRefused(() =>
      examine(copy, {
        ...options,
        ...(!(copy as GreyImage).rgb && { channel: undefined }),
        ...changes,
        ...(changes.minutiae && { read }),
      }),
    ),
  ]);
  return { examined, sums, spoiled: Object.fromEntries(spoiled) };
};

export function createValidationTasks(): ValidationTasks {
  let attempts: Attempt[] = [];
  let settings: Settings;
  return {
    inspect,
    loadAttempts(...args) {
      [attempts, settings] = args;
    },
    judge({ probes, galleries }) {
      const [log10Lrs, stated, prcs] = [0, 0, 1].map((neutral) => new Float64Array(probes.length).fill(neutral));
      const reasons = Array.from(probes, (probe, k) => {
        const [mark, print] = [attempts[probe], attempts[galleries[k]]];
        if (isRefusal(mark) || isRefusal(print)) return REFUSED;
        const comparison = unlessRefused(() => comparePair({ mark, print }, settings));
        if ("code" in comparison) return REFUSED;
        if (!comparison.conclusive) return comparison.warnings[0].code;
        [log10Lrs[k], stated[k], prcs[k]] = [
          comparison.log10Lr.value,
          statedLr(comparison).log10Lr,
          comparison.prc.value,
        ];
        return "";
      });
      return { log10Lrs, stated, prcs, reasons };
    },
  };
}
