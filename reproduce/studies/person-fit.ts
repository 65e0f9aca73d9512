// Fits src/evidence/mark/fitted.json on the people who are not held out. It needs no reference.
import { writeFileSync } from "node:fs";
import { minimiseCheckLoss } from "../../bindings/scores/check-loss.js";
import { MIN_MINUTIAE } from "../../src/core/template.js";
import type { Examination } from "../../src/evidence/examine/examine.js";
import { ASSESSED_LEVELS, valueFeatures } from "../../src/evidence/mark/assess.js";
import { compressed } from "../../src/evidence/mark/quantiles.js";
import { markupFeatures } from "../../src/evidence/mark/sensitivity.js";
import { preparedAs } from "../../src/evidence/match/readings.js";
import { matchTemplates } from "../../src/match/match.js";
import type { Match } from "../../src/match/types.js";
import { remarkedPairs } from "../person/markups.js";
import { matesOf, sampleSets } from "../person/sets.js";

const FILE = "src/evidence/mark/fitted.json";
// The range is widened to hold the ratio at hand, and is cut by the bounds, so that these leave out about one in ten.
// With ridges, the levels for minutiae held only 79% for the discs of the held-out people, so they are wider.
const MARKUP_LEVELS = { minutiae: [0.055, 0.945], ridges: [0.025, 0.975] };

interface Row {
  features: number[];
  score: number;
}

function linesOf(rows: readonly Row[], levels: readonly number[]): number[][] {
  const columns = rows[0].features.map((_, j) => rows.map(({ features }) => features[j]));
  const groups = [{ y: rows.map(({ score }) => compressed(score)), columns, weights: rows.map(() => 1) }];
  return levels.map((level) =>
    minimiseCheckLoss({ groups, levels: [level], constraints: [], spread: 1 }).map((value) => Number(value.toFixed(3))),
  );
}

const matchOf = (mark: Examination, print: Examination, withRidges: boolean): Match =>
  matchTemplates(preparedAs(mark, {}, withRidges), preparedAs(print, {}, withRidges));

function valueRows(withRidges: boolean): Row[] {
  const isUsable = (one: Examination | string): one is Examination =>
    typeof one !== "string" && (withRidges || one.print.minutiae.length >= MIN_MINUTIAE);
  // Whole prints serve as marks too.
  return sampleSets(false).flatMap(({ marks, prints }) =>
    [...marks, ...prints].flatMap((sample) => {
      const { examined: mark } = sample;
      if (!isUsable(mark)) return [];
      const features = valueFeatures(mark, withRidges);
      const mates = matesOf(sample, prints).map(({ examined }) => examined);
      return mates.filter(isUsable).map((print) => ({ features, score: matchOf(mark, print, withRidges).score }));
    }),
  );
}

const markupRows = (withRidges: boolean): Row[] =>
  remarkedPairs(sampleSets(false), withRidges).flatMap(({ first: mark, seconds, print }) => {
    const pairing = {
      mark: mark.print,
      print: print.print,
      match: matchOf(mark, print, withRidges),
      trials: [],
      warnings: [],
    };
    const features = markupFeatures({ mark, print }, pairing, 1);
    return seconds.flatMap((second) => (second ? { features, score: matchOf(second, print, withRidges).score } : []));
  });

export function run(): string {
  const both = (rowsOf: (withRidges: boolean) => Row[], levels: readonly number[], ofRidges = levels) => ({
    minutiae: linesOf(rowsOf(false), levels),
    ridges: linesOf(rowsOf(true), ofRidges),
  });
  const fitted = {
    sensitivity: both(markupRows, MARKUP_LEVELS.minutiae, MARKUP_LEVELS.ridges),
    assessment: both(valueRows, ASSESSED_LEVELS),
  };
  writeFileSync(FILE, `${JSON.stringify(fitted, null, 2)}\n`);
  return `Wrote ${FILE}. Format it with "npx biome format --write".`;
}
