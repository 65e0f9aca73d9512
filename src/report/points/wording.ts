// A separation in words and tables, which the terminal and the report both show. Nothing here loads a chart.

import type { Deletion } from "../../characteristic/deletion.js";
import type { SeparatedMinutia } from "../../characteristic/types.js";
import {
  formatCount,
  formatEstimate,
  formatGiven,
  formatNumber,
  formatPercent,
  formatRate,
} from "../../core/format.js";
import { sum } from "../../core/summary.js";
import type { Mask, Point } from "../../core/types.js";
import type { Domain } from "../../points/domain.js";
import type { Separation } from "../../points/posterior/types.js";
import { DECIDING_SHARE } from "../../points/priors/warnings.js";
import type { Panel, Summary } from "../summary.js";

/** A separation with the pattern that it is of. A result of `separateMinutiae` is one. */
export interface SeparatedPattern extends Separation {
  points: readonly Point[];
  /** The domain that the points were separated in. */
  intensity: Domain;
  /** Set for a print. */
  minutiae?: readonly SeparatedMinutia[];
  ridges?: Mask;
}

/** The parameters, in the order in which they are shown. */
export const PARAMETERS = ["lambda", "beta", "gamma"] as const;

const METHODS = {
  exact: "the exact posterior",
  miseal: "a sample of the posterior",
  mple: "the maximum of the pseudolikelihood, with bootstrap intervals",
};
const PLACES = { singular: "near a singular point", edge: "at the edge" };

/** What the points and the random ones among them are called. */
export function termsOf({ minutiae }: SeparatedPattern): { points: string; random: string } {
  return minutiae ? { points: "minutiae", random: "characteristic" } : { points: "points", random: "random" };
}

/** Two decimals, but never a certainty that the model does not hold. */
function formatProbability(p: number): string {
  if (p > 0 && p < 0.005) return "<0.01";
  return p < 1 && p >= 0.995 ? ">0.99" : p.toFixed(2);
}

/** How many of the points are random. */
export function describeSeparation(result: SeparatedPattern): string {
  const { points, random } = termsOf(result);
  const assessed = result.pNecessary.filter((p) => p !== null);
  if (assessed.length === 0) return `None of the ${formatCount(result.pNecessary.length)} ${points} was assessed.`;
  const expected = assessed.length - sum(assessed);
  const likely = assessed.filter((p) => p < 0.5).length;
  const decided =
    (result.priorShares?.lambda ?? 0) > DECIDING_SHARE
      ? " These numbers come more from the prior than from the data."
      : "";
  return `Of ${formatCount(assessed.length)} ${points} assessed, ${expected.toFixed(1)} are expected to be ${random} and the rest necessary; ${formatCount(likely)} ${likely === 1 ? "is" : "are"} more likely ${random} than not.${decided}`;
}

/** The three parameters, with their convergence if they were sampled. */
export function parameterPanel(result: SeparatedPattern): Panel {
  const { points, random } = termsOf(result);
  const { convergence, windowArea, trendIntegral } = result.diagnostics;
  const meanings = {
    lambda: `${random} ${points} ${result.minutiae ? "a pixel" : "a unit of area"}`,
    beta: "activity of the necessary ones, over the intensity",
    gamma: "factor for each close pair of them",
  };
  const rows = PARAMETERS.map((name) => [
    name,
    formatEstimate(result[name]),
    ...(result.priorShares ? [formatPercent(result.priorShares[name], 2)] : []),
    ...(convergence
      ? [convergence[name].rHat.toFixed(3), formatCount(Math.round(convergence[name].effectiveSize))]
      : []),
    meanings[name],
  ]);
  const estimate = `${result.method === "mple" ? "Estimate" : "Mean"} (${formatGiven(100 * result.level)}% interval)`;
  const radii = `The hard core is ${formatNumber(result.hardCore, 4)} and the radius ${formatNumber(result.radius, 4)}${result.minutiae ? " pixels at 500 dpi" : ""}`;
  const window = `The intensity integrates to ${formatNumber(trendIntegral)} over an area of ${formatNumber(windowArea)}`;
  return {
    title: `Parameters, from ${METHODS[result.method]}${result.labelPrior === "thesis" ? " under Wieditz's label prior" : ""}`,
    rows: [
      [
        "Name",
        estimate,
        ...(result.priorShares ? ["From the prior"] : []),
        ...(convergence ? ["R-hat", "Effective size"] : []),
        "Meaning",
      ],
      ...rows,
    ],
    note: `${radii}. ${window}.`,
  };
}

/** One row for each point, or for the `most` that are likeliest to be random if there are more. */
export function pointPanel(result: SeparatedPattern, most: number): Panel {
  const { points, random } = termsOf(result);
  const { pNecessary, minutiae } = result;
  const all = [...pNecessary.keys()];
  const isCut = all.length > most;
  const shown = isCut ? all.sort((a, b) => (pNecessary[a] ?? 2) - (pNecessary[b] ?? 2)).slice(0, most) : all;
  const rows = shown.map((i) => {
    const { x, y } = (minutiae ?? result.points)[i];
    const [p, reason] = [pNecessary[i], minutiae?.[i].notAssessed];
    const verdict =
      p === null ? ["not assessed", reason ? PLACES[reason] : "outside the window"] : [p, 1 - p].map(formatProbability);
    return [String(i + 1), formatGiven(x), formatGiven(y), ...verdict];
  });
  return {
    title: isCut ? `The ${formatCount(most)} ${points} that are likeliest to be ${random}` : `The ${points}`,
    rows: [["No.", "x", "y", "P(necessary)", `P(${random})`], ...rows],
  };
}

/** The outcome of a deletion experiment. */
export function deletionPanel(deletion: Deletion): Panel {
  const { score, shareHigher, difference, relativeDifference, scores } = deletion;
  return {
    title: "Deleting the characteristic minutiae of both prints, against as many arbitrary ones",
    rows: [
      [
        `In ${formatCount(scores.necessary.length)} trials`,
        `Estimate (${formatGiven(100 * deletion.level)}% interval)`,
      ],
      ["Share that leave the higher score", formatRate(shareHigher)],
      ["Mean difference of the scores", formatEstimate(difference)],
      ...(relativeDifference ? [["Mean relative difference", formatRate(relativeDifference)]] : []),
    ],
    note: `With nothing deleted the score is ${formatNumber(score)}. A share well above 50% suggests that the characteristic minutiae are what tells these two prints apart. The intervals hold only the error of the trials.`,
  };
}

/** All that the terminal shows, with at most `most` points listed. */
export function separationSummary(result: SeparatedPattern, most: number, deletion?: Deletion): Summary {
  const panels = [parameterPanel(result), pointPanel(result, most)];
  return { sentences: [describeSeparation(result)], panels: deletion ? [...panels, deletionPanel(deletion)] : panels };
}
