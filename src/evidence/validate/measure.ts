// From the compared pairs to all the figures of a validation.
import { mean } from "../../core/summary.js";
import type { VerbalScale } from "../../core/verbal.js";
import { performanceOf } from "../../scores/check/summary.js";
import { thinned } from "../reference/validate.js";
import type { Measured } from "./criteria.js";
import { bandsOf, changeFor, figuresFor, prcCheckOf, ratesOf } from "./figures.js";
import type { Entry } from "./intake.js";
import type { ChangedTrial, Pair, Trial, Trials } from "./pairs.js";
import { createSample, type Sample } from "./sample.js";
import type { ByClass, ChangedFigures, ValidationResult, WorstPair } from "./types.js";

interface Settings {
  seed: number;
  level: number;
  verbalScale: VerbalScale;
  setNames: readonly string[];
}

// Of each class.
const WORST_PAIRS = 5;

const hasBothClasses = (pairs: readonly Pair[]): boolean => new Set(pairs.map(({ genuine }) => genuine)).size === 2;
const picked = (values: Float64Array, rows: readonly number[]): Float64Array =>
  Float64Array.from(rows, (row) => values[row]);

function noConclusionOf(sample: Sample, { pairs, reasons }: Trial): Measured["noConclusion"] {
  const [genuine, impostor] = ratesOf(
    sample,
    Float64Array.from(reasons, (reason) => Number(reason !== "")),
    [
      ["genuine", Boolean],
      ["impostor", Boolean],
    ],
  );
  const counts = new Map<string, ByClass<number>>();
  for (const [row, code] of reasons.entries()) {
    const count = counts.get(code) ?? { genuine: 0, impostor: 0 };
    count[pairs[row].genuine ? "genuine" : "impostor"]++;
    if (code) counts.set(code, count);
  }
  const listed = Array.from(counts, ([code, count]) => ({ code, ...count }));
  return { genuine, impostor, reasons: listed.sort((a, b) => b.genuine - a.genuine || b.impostor - a.impostor) };
}

/** A pair belongs to the sensor and the kind of either of its prints. */
function groupsOf({ pairs, log10Lrs }: Trial, settings: Settings): Measured["generalisation"] {
  return (["set", "sensor", "kind"] as const).flatMap((by) => {
    const nameOf = (entry: Entry): string | undefined => (by === "set" ? settings.setNames[entry.set] : entry[by]);
    const names = by === "set" ? settings.setNames : pairs.flatMap(({ mark, print }) => [nameOf(mark), nameOf(print)]);
    return [...new Set(names)].flatMap((name) => {
      if (name === undefined || name === null) return [];
      const rows = [...pairs.keys()].filter(
        (row) => nameOf(pairs[row].mark) === name || nameOf(pairs[row].print) === name,
      );
      const some = rows.map((row) => pairs[row]);
      const figures = hasBothClasses(some) ? figuresFor(createSample(some, settings), picked(log10Lrs, rows)) : null;
      return { by, name: String(name), figures };
    });
  });
}

/** Each print stands once, so that one bad file does not fill the list. */
function worstOf({ pairs, log10Lrs, reasons }: Trial, { setNames }: Settings): WorstPair[] {
  return [true, false].flatMap((wanted) => {
    const rows = [...pairs.keys()].filter((row) => pairs[row].genuine === wanted);
    const shown = new Set<Entry>();
    const worst: WorstPair[] = [];
    for (const row of rows.sort((a, b) => (wanted ? 1 : -1) * (log10Lrs[a] - log10Lrs[b]))) {
      const { mark, print, genuine } = pairs[row];
      if (worst.length === WORST_PAIRS) break;
      if (shown.has(mark) || shown.has(print)) continue;
      shown.add(mark).add(print);
      const pair = { set: setNames[mark.set], mark: mark.name, print: print.name, genuine, log10Lr: log10Lrs[row] };
      worst.push({ ...pair, ...(reasons[row] && { reason: reasons[row] }) });
    }
    return worst;
  });
}

export function measureAll(
  { given, spoiled, cut }: Trials,
  settings: Settings,
): Measured & Pick<ValidationResult, "bands" | "worst" | "tippett" | "pav" | "ece"> {
  const sample = createSample(given.pairs, settings);
  function changed(
    { pairs, rows, log10Lrs, reasons }: ChangedTrial,
    before = picked(given.log10Lrs, rows),
  ): ChangedFigures[] {
    if (!hasBothClasses(pairs)) return [];
    const marks = new Set(pairs.map(({ mark }) => mark)).size;
    const noConclusion = mean(pairs.flatMap(({ genuine }, k) => (genuine ? Number(reasons[k] !== "") : [])));
    return [{ marks, noConclusion, ...changeFor(createSample(pairs, settings), before, log10Lrs) }];
  }
  const { tippett, pav, ece } = performanceOf(sample.tallyOf(given.log10Lrs));
  return {
    ...figuresFor(sample, given.log10Lrs),
    noConclusion: noConclusionOf(sample, given),
    bands: bandsOf(sample, given.stated, settings.verbalScale),
    prc: prcCheckOf(sample, given.prcs),
    robustness: spoiled.flatMap(([spoiling, trial]) => changed(trial).map((figures) => ({ spoiling, ...figures }))),
    coherence: cut.flatMap(([minutiae, trial], k) =>
      changed(trial, cut[k - 1]?.[1].log10Lrs).map((figures) => ({ minutiae, ...figures })),
    ),
    generalisation: groupsOf(given, settings),
    worst: worstOf(given, settings),
    ...{ tippett: thinned(tippett), pav, ece },
  };
}
