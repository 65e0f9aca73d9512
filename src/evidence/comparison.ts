import type { RankedWarning } from "../core/severity.js";
import type { ExaminedPrint } from "./examine/examine.js";
import type { Sensitivity } from "./mark/sensitivity.js";
import type { TestedReference } from "./reference/types.js";
import type { Weight } from "./weigh/weigh.js";

/** The strength of the evidence in two prints. */
export interface Comparison extends Weight {
  /** False if there is reason to think the numbers wrong. The first warnings then give it, and no strength may be stated. */
  conclusive: boolean;
  level: number;
  seed: number;
  mark: ExaminedPrint;
  print: ExaminedPrint;
  reference: TestedReference;
  /** It is there if it was asked for. */
  sensitivity?: Sensitivity;
  /** The gravest first. */
  warnings: RankedWarning[];
}
