// Work that is split between machines.
import { requireInteger } from "../../core/check.js";

/** Part `index` of `count`, from 1. The parts do not overlap, and together they are the whole. */
export interface Shard {
  index: number;
  count: number;
}

export function requireShard(shard: Shard): Shard {
  const max = requireInteger("the number of shards", shard.count, { min: 1 });
  requireInteger("the shard's number", shard.index, { min: 1, max });
  return shard;
}

/** The first place of a shard among `total` items, and the place after its last. */
export function rangeOf({ index, count }: Shard, total: number): [number, number] {
  return [Math.floor((total * (index - 1)) / count), Math.floor((total * index) / count)];
}
