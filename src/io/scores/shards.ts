import { formatCount } from "../../core/format.js";
import type { Warning } from "../../core/types.js";
import { detached } from "../content/growing.js";

/** What `score --shard` writes in each row: the shard, the number of shards, the job, and the pairs in all of them. */
export const SHARD_MARK = /^(\d{1,6})of(\d{1,6}):([0-9a-f]{6}):(\d+)$/;

const LISTED = 8;
const listed = (shards: readonly number[]): string =>
  `${shards.length > 1 ? "shards" : "shard"} ${shards.slice(0, LISTED).join(", ")}${shards.length > LISTED ? `, ... (${shards.length} in all)` : ""}`;

/** Counts the rows of each shard, over any number of files, and then says which are not whole. */
export class ShardCount {
  private readonly databases = new Map<string, Map<string, number>>();

  add(database: string, mark: string): void {
    const marks = this.databases.get(database) ?? new Map<string, number>();
    if (marks.size === 0) this.databases.set(detached(database), marks);
    const count = marks.get(mark);
    marks.set(count ? mark : detached(mark), (count ?? 0) + 1);
  }

  warnings(): Warning[] {
    return [...this.databases].flatMap(([database, marks]) => {
      const jobs = new Map<string, { count: number; pairs: number; rows: number[] }>();
      for (const [mark, rows] of marks) {
        const [, shard, count, job, pairs] = SHARD_MARK.exec(mark) ?? [];
        if (job === undefined) continue;
        const own = jobs.get(`${count}:${job}`) ?? { count: Number(count), pairs: Number(pairs), rows: [] };
        own.rows[Number(shard)] = rows;
        jobs.set(`${count}:${job}`, own);
      }
      const of = database ? ` of ${database}` : "";
      const message = `The shards${of} come from ${jobs.size} different runs of score, so pairs may be missing or count twice. Give those of one run.`;
      return jobs.size > 1 ? { code: "mixed-shards", message } : [...jobs.values()].flatMap((job) => faultsOf(job, of));
    });
  }
}

function faultsOf({ count, pairs, rows }: { count: number; pairs: number; rows: number[] }, of: string): Warning[] {
  const due = (shard: number): number =>
    Math.floor((pairs * shard) / count) - Math.floor((pairs * (shard - 1)) / count);
  const shards = Array.from({ length: count }, (_, k) => k + 1);
  const found = `The table has ${formatCount(rows.reduce((a, b) => a + b, 0))} of the ${formatCount(pairs)} pairs${of}`;
  const faults: [string, (shard: number) => boolean, string, string][] = [
    [
      "missing-shard",
      (shard) => !rows[shard] && due(shard) > 0,
      "lacks",
      "Shards are not random samples, so the figures may be biased. Give them all.",
    ],
    [
      "short-shard",
      (shard) => rows[shard] < due(shard),
      "has only part of",
      "If no rows were removed on purpose, score that part again.",
    ],
    ["repeated-shard", (shard) => rows[shard] > due(shard), "repeats rows of", "Give each shard once."],
  ];
  return faults.flatMap(([code, applies, verb, remedy]) => {
    const faulty = shards.filter(applies);
    return faulty.length > 0 ? { code, message: `${found}: it ${verb} ${listed(faulty)} of ${count}. ${remedy}` } : [];
  });
}
