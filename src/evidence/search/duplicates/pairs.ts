// Each print of a gallery is searched for among those before it. This is the work that goes to workers.
import { scanPrints } from "../../../../bindings/search/scan.js";
import { matchTemplates } from "../../../match/match.js";
import { prepareTemplate } from "../../../match/prepare.js";
import { decodeEntry } from "../../../search/entry.js";
import { queryOf } from "../../../search/query.js";
import type { Strangers } from "../../weigh/types.js";
import { prcOfMatch, traitsOf } from "../../weigh/weigh.js";

/** All the prints, as a few long arrays. */
export interface Roll {
  counts: Uint8Array;
  records: Uint8Array;
  entries: Uint8Array;
  /** Where each print's records and entry start, and where the last ends. */
  recordStarts: number[];
  entryStarts: number[];
  /** Each print's finger and person as a number. A print whose finger is not known has -1, and one of no known person is a person. */
  fingers: number[];
  people: number[];
  strangers: Strangers;
  /** A pair with a larger PRC is not reported. */
  mostPrc: number;
}

export interface FoundPair {
  places: [number, number];
  score: number;
  prc: number;
}

// The matcher scores the likest prints in turn, until so many in a row have failed.
const MOST_MISSES = 6;
// One print may be enrolled very many times, and these are enough to link it to the rest.
const MOST_SCORED = 100;

/** Whether the names say, or allow, that two prints are of one finger. */
function isOneName({ fingers, people }: Roll, a: number, b: number): boolean {
  return fingers[a] >= 0 && fingers[b] >= 0 ? fingers[a] === fingers[b] : people[a] === people[b];
}

export function pairsOf(roll: Roll, place: number): FoundPair[] {
  const { counts, records, entries, recordStarts, entryStarts, strangers, mostPrc } = roll;
  const templateAt = (at: number) => decodeEntry(entries.subarray(entryStarts[at], entryStarts[at + 1])).template;
  const mark = templateAt(place);
  const [prepared, traits] = [prepareTemplate(mark), traitsOf(mark)];
  const earlier = { counts: counts.subarray(0, place), records: records.subarray(0, recordStarts[place]) };
  const [likenesses] = scanPrints(queryOf(mark, "brief"), [earlier]);
  for (let other = 0; other < place; other++) if (isOneName(roll, place, other)) likenesses[other] = -Infinity;
  const found: FoundPair[] = [];
  for (let scored = 0, misses = 0; misses < MOST_MISSES && scored < MOST_SCORED; scored++) {
    let likest = 0;
    for (let other = 1; other < place; other++) if (likenesses[other] > likenesses[likest]) likest = other;
    if (!(likenesses[likest] > -Infinity)) break;
    likenesses[likest] = -Infinity;
    const print = templateAt(likest);
    const match = matchTemplates(prepared, print);
    const prc = prcOfMatch(strangers, traits, traitsOf(print), match);
    if (prc <= mostPrc) found.push({ places: [likest, place], score: match.score, prc });
    misses = prc <= mostPrc ? 0 : misses + 1;
  }
  return found;
}
