import type { Comparison } from "./comparison.js";
import type { Examination } from "./examine/examine.js";
import { sensitivityOf } from "./mark/sensitivity.js";
import { matchExamined, type Pairing } from "./match/match.js";
import type { Pair } from "./match/scale.js";
import type { Reference } from "./reference/types.js";
import { state } from "./state/state.js";
import { strongestOf, weigh } from "./weigh/weigh.js";

/** What a comparison of examined prints needs besides them. */
export interface Settings extends Pick<Comparison, "level" | "seed"> {
  reference: Reference;
  /** True adds the map of where the ridges agree. */
  grid?: boolean;
  /** True adds how much rests on the markup. */
  sensitivity?: boolean;
}

/** The comparison, with the match that it rests on. */
export function comparePairing(
  examined: Pair<Examination>,
  settings: Settings,
): { pairing: Pairing; comparison: Comparison } {
  const { reference, level, grid } = settings;
  const pairings = matchExamined(examined, { ridgeEvidence: reference.ridges !== undefined, grid });
  const pairing = strongestOf(pairings, reference);
  const ofPrints = [examined.mark, examined.print];
  const comparison = state(pairing, weigh(pairing, reference, level), ofPrints, settings);
  if (settings.sensitivity)
    comparison.sensitivity = sensitivityOf(examined, pairing, comparison.log10Lr.value, settings);
  return { pairing, comparison };
}

/** The three stages that follow the examination. Every figure that any command gives for two prints comes from here. */
export const comparePair = (examined: Pair<Examination>, settings: Settings): Comparison =>
  comparePairing(examined, settings).comparison;
