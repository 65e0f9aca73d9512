// The work on a database's strangers that goes to workers.
import { scanPrints } from "../../../../bindings/search/scan.js";
import { ascending } from "../../../core/summary.js";
import type { Template } from "../../../core/types.js";
import { matchTemplates } from "../../../match/match.js";
import { type PreparedTemplate, prepareTemplate } from "../../../match/prepare.js";
import { effectiveCount } from "../../../match/reliability.js";
import { type BlockIndex, decodeIndex, type Head } from "../../../search/blocks.js";
import { decodeEntry } from "../../../search/entry.js";
import { queryOf } from "../../../search/query.js";
import type { Lookalike } from "../records.js";
import { cellOf } from "./cells.js";

/** A mark, or a piece cut from one. */
export interface Probe {
  template: Template;
  stratum: number;
  unit: number;
  /** Its share of its finger, in parts of a pair. */
  weight: number;
  /** The known prints of its finger. */
  mates: { name: string; template: Template }[];
}

/** A block of a gallery that has been checked. A print that is not to be paired has no entry. */
export interface StrangerBlock {
  head: Head;
  index: Uint8Array;
  entries: (Uint8Array | undefined)[];
}

export interface Findings {
  /** Each cell's key, and the weight of its pairs. */
  cells: [number, number][];
  /** How many pairs the matcher scored. */
  scored: number;
  lookalikes: Lookalike[];
}

export interface DatabaseTasks {
  loadStrangers(blocks: StrangerBlock[]): void;
  /** Scores each probe against that share of the strangers that a search's quick pass finds likest. */
  pairStrangers(probes: Probe[], share: number): Findings;
}

// To drop strangers for scoring high against the mark would raise the bound on no grounds. So past the first of these
// scores a stranger is compared with the finger's known prints, and is a mate only if one of those reaches the second,
// which no strangers of the public sets come near. Past the third it stays, and is named.
const SCORES = { checked: 1, mate: 30, named: 18 };

interface Stranger {
  name: string;
  prepared: PreparedTemplate;
  count: number;
}

const countOf = (template: Template): number => Math.min(effectiveCount(template), template.minutiae.length);

export function createDatabaseTasks(): DatabaseTasks {
  let indexes: BlockIndex[] = [];
  let entries: StrangerBlock["entries"] = [];
  let strangers: Stranger[] = [];

  function strangerAt(place: number): Stranger {
    if (!strangers[place]) {
      const { name, template } = decodeEntry(entries[place] as Uint8Array);
      strangers[place] = { name, prepared: prepareTemplate(template), count: countOf(template) };
    }
    return strangers[place];
  }

  function shortlist(template: Template, share: number): number[] {
    const places = [...entries.keys()].filter((place) => entries[place]);
    if (share >= 1) return places;
    const likenesses = new Float32Array(entries.length);
    let at = 0;
    for (const part of scanPrints(queryOf(template), indexes)) {
      likenesses.set(part, at);
      at += part.length;
    }
    const floor = ascending(places.map((place) => likenesses[place]))[Math.floor((1 - share) * places.length)];
    return places.filter((place) => likenesses[place] > floor);
  }

  function pair({ template, stratum, unit, weight, mates }: Probe, share: number, found: Findings): void {
    const [mark, count, cells] = [prepareTemplate(template), countOf(template), new Map<number, number>()];
    const known = mates.map((mate) => prepareTemplate(mate.template));
    for (const place of shortlist(template, share)) {
      const stranger = strangerAt(place);
      const { score } = matchTemplates(mark, stranger.prepared);
      found.scored++;
      if (score >= SCORES.checked) {
        const scores = known.map((mate) => matchTemplates(mate, stranger.prepared).score);
        const best = Math.max(...scores);
        const [isMate, { name }] = [best >= SCORES.mate, mates[scores.indexOf(best)]];
        if (isMate || score >= SCORES.named)
          found.lookalikes.push({ files: [stranger.name, name], score: isMate ? best : score, isMate });
        if (isMate) continue;
      }
      const key = cellOf({ stratum, unit, score, count: Math.min(count, stranger.count) });
      cells.set(key, (cells.get(key) ?? 0) + weight);
    }
    found.cells.push(...cells);
  }

  return {
    loadStrangers(blocks) {
      indexes = blocks.map(({ head, index }) => decodeIndex(head, index) as BlockIndex);
      entries = blocks.flatMap((block) => block.entries);
      strangers = new Array(entries.length);
    },
    pairStrangers(probes, share) {
      const found: Findings = { cells: [], scored: 0, lookalikes: [] };
      for (const probe of probes) pair(probe, share, found);
      return found;
    },
  };
}
