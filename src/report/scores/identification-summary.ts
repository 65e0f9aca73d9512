import { formatCount, formatRate } from "../../core/format.js";
import type { Identification } from "../../scores/roc/identification/rates.js";
import type { Summary } from "../summary.js";
import { formatThreshold, percent } from "./summary.js";

/** What the terminal and the report say of searches. */
export function identificationSummary({ searches, bothWays, fpirFrom, ranks, fnirAtFpir }: Identification): Summary {
  const each = bothWays ? " Each print is searched against all the others of its set." : "";
  const source =
    fpirFrom === "non-mated" ? "the searches with no mate" : "the same searches with their mates taken out";
  return {
    sentences: [
      `${formatCount(searches.mated)} searches have a mate and ${formatCount(searches.nonMated)} have none. The longest list has ${formatCount(searches.candidates)} candidates.${each}`,
    ],
    panels: [
      {
        title: "Identification",
        rows: [
          ["Rank", "Searches with the mate at this rank or better (interval)"],
          ...ranks.map(({ rank, rate }) => [formatCount(rank), formatRate(rate)]),
        ],
        note: "The mate is the best-scoring print from the same source, and a tie counts against it. The rates hold for a gallery of this size, and fall as it grows.",
      },
      {
        title: "Identification above a threshold",
        rows: [
          ["FPIR", "FNIR (interval)", "FNIR at rank 1 (interval)", "Threshold"],
          ...fnirAtFpir.map((own) => [
            percent(own.fpir),
            formatRate(own.fnir),
            formatRate(own.fnirAtRankOne),
            formatThreshold(own.threshold),
          ]),
        ],
        note: `A search returns the candidates that reach the threshold. The false negative identification rate (FNIR) is the share of searches that miss their mate; at rank 1, the mate must also come first. The false positive rate (FPIR) is the share that return a stranger, among ${source}.`,
      },
    ],
  };
}
