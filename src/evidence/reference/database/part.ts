// What has been found so far of a database's strangers. A shard's result and an interrupted run's are the same file.
import { seal } from "../../../core/digest.js";
import { finite, listOf, objectOf, oneOf, parseSaved, text, whole } from "../../../core/shape.js";
import type { Lookalike } from "../records.js";
import type { Findings } from "./tasks.js";

export interface StrangersPart extends Findings {
  format: "ridgestat-strangers";
  version: 1;
  /** A digest of the matcher, the marks and the galleries. */
  job: string;
  /** The numbers of the pieces of that job that it covers. */
  done: number[];
}

const KIND = { noun: "strangers", version: 1, makers: "reference --strangers --shard", remedy: "Run its shard again." };
// More would mean that the database holds the laboratory's own people, which these show well enough.
const MOST_LOOKALIKES = 5000;

export function parsePart(value: unknown): StrangersPart {
  const shape = objectOf({
    version: oneOf(KIND.version),
    job: text,
    done: listOf(whole),
    scored: whole,
    cells: listOf(listOf(whole, 2, 2)),
    lookalikes: listOf(objectOf({ files: listOf(text, 2, 2), score: finite, isMate: oneOf(true, false) })),
  });
  return parseSaved(value, KIND, (part: StrangersPart) => shape(part, "part"));
}

export interface Collector {
  done: Set<number>;
  add(findings: Findings, pieces: readonly number[]): void;
  /** The same for any order in which the pieces were added. */
  part(): StrangersPart;
}

const keyOf = ({ files }: Lookalike): string => JSON.stringify(files);
const surestFirst = (a: Lookalike, b: Lookalike): number => b.score - a.score || (keyOf(a) < keyOf(b) ? -1 : 1);

export function createCollector(job: string): Collector {
  const [done, cells, lookalikes] = [new Set<number>(), new Map<number, number>(), new Map<string, Lookalike>()];
  let scored = 0;
  return {
    done,
    add(findings, pieces) {
      for (const piece of pieces) done.add(piece);
      scored += findings.scored;
      for (const [key, weight] of findings.cells) cells.set(key, (cells.get(key) ?? 0) + weight);
      for (const one of findings.lookalikes)
        if (one.score > (lookalikes.get(keyOf(one))?.score ?? -Infinity)) lookalikes.set(keyOf(one), one);
      if (lookalikes.size <= MOST_LOOKALIKES) return;
      for (const one of [...lookalikes.values()].sort(surestFirst).slice(MOST_LOOKALIKES))
        lookalikes.delete(keyOf(one));
    },
    part: () => ({
      ...{ format: "ridgestat-strangers", version: 1, job, done: [...done].sort((a, b) => a - b), scored },
      lookalikes: [...lookalikes.values()].sort(surestFirst),
      cells: [...cells].sort(([a], [b]) => a - b),
    }),
  };
}

export const partText = (part: StrangersPart): string => `${JSON.stringify(seal(part))}\n`;
