// The words in which the command line and the report state the result of a search.
import { formatCount } from "../../core/format.js";
import { isConclusive } from "../../core/severity.js";
import { isAtBound, lrFigures, NO_CONCLUSION, reasonsAgainst } from "../state/wording.js";
import { LEAST_CHANCE } from "./rank.js";
import type { Candidate, SearchResult } from "./types.js";

/** As in "3 in 100". */
export function formatChance(chance: number): string {
  if (chance <= LEAST_CHANCE) return "at most 1 in 1,000";
  if (chance >= 0.995) return "nearly certain";
  return chance < 0.0095 ? `${Math.ceil(1000 * chance - 1e-9)} in 1,000` : `${Math.ceil(100 * chance - 1e-9)} in 100`;
}

const BY_MODEL =
  "That chance rests on a model, since the reference is too small to check so rare an agreement between one pair of strangers.";

/** The result in plain words, the most important sentence first. */
export function searchStatements(result: SearchResult): string[] {
  const { candidates, gallerySize, chanceFrom, conclusive } = result;
  if (!conclusive) {
    const [first, ...others] = reasonsAgainst(result);
    return [
      `${NO_CONCLUSION}. ${first}`,
      ...others,
      "The candidates are listed as leads only, with no strength of evidence.",
    ];
  }
  const [best] = candidates;
  const among = `among ${formatCount(gallerySize)} ${gallerySize === 1 ? "print" : "prints"}`;
  const bound =
    chanceFrom === "likelihood-ratio" && best.chance > LEAST_CHANCE && best.chance < 0.995 ? "at most " : "";
  const chance = `The chance that some stranger in a gallery of this size scores as high is ${bound}${formatChance(best.chance)}.`;
  const outstanding = candidates.filter(({ standsOut }) => standsOut).length;
  if (outstanding === 0) {
    const isCapped = bound !== "" && best.log10Lr.value >= best.bounds.upper;
    return [
      `No candidate stands out ${among}.`,
      `The best is ${best.name}. ${best.chance >= 0.995 ? "In a gallery of this size, some stranger is nearly certain to score as high." : chance}`,
      ...(best.extrapolated ? [BY_MODEL] : []),
      "This does not show that the finger is absent from the gallery. A poor mark can miss its mate, and so can one with a wrong resolution.",
      ...(isCapped
        ? [
            "Its likelihood ratio is the most that the reference can support, so a larger reference may let it stand out.",
          ]
        : []),
    ];
  }
  const others =
    outstanding > 1 ? ` The next ${outstanding === 2 ? "candidate stands" : `${outstanding - 1} stand`} out too.` : "";
  return [`${best.name} stands out ${among}.`, chance + others, ...(best.extrapolated ? [BY_MODEL] : [])];
}

export const SEARCH_CAUTION =
  "A search finds candidates; it does not identify. Each likelihood ratio is that of one pair, and the best of many strangers often has a high one. Compare a candidate with the mark before relying on it.";

function ratioCell(candidate: Candidate): string {
  const { value, interval } = lrFigures(candidate);
  return interval === undefined || isAtBound(candidate) ? value : `${value} (${interval})`;
}

function readingOf({ reading }: Candidate): string {
  const words = [reading?.mirror && "mirrored", reading?.dpi && `at ${reading.dpi} dpi`].filter(Boolean);
  return reading ? ` (the mark ${words.join(", ")})` : "";
}

/** The candidates as rows of text, header first. */
export function candidateRows({ candidates, conclusive }: SearchResult): string[][] {
  const rows = candidates.map((candidate) => [
    String(candidate.rank),
    candidate.name + readingOf(candidate),
    candidate.score.toFixed(1),
    String(candidate.pairedMinutiae),
    ...(conclusive && isConclusive(candidate.warnings)
      ? [ratioCell(candidate), `${formatChance(candidate.chance)}${candidate.extrapolated ? ", by a model" : ""}`]
      : ["not given", "not given"]),
  ]);
  return [["Rank", "Print", "Score", "Paired", "log10 LR", "Chance of a stranger as high"], ...rows];
}
