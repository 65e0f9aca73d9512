// Which prints of a database count as strangers: one of each finger, and no copy of a print of the reference.
import { checksum } from "../../../../bindings/search/scan.js";
import { formatCount } from "../../../core/format.js";
import type { Template, Warning } from "../../../core/types.js";
import { decodeEntry, type Entry } from "../../../search/entry.js";
import { type Block, type GallerySource, readIndex } from "../../../search/gallery.js";
import { packedPrints } from "../../../search/prints.js";
import { coverageOf } from "../../search/coverage.js";
import { layoutOf } from "../sources.js";
import type { StrangerBlock } from "./tasks.js";

export interface Census {
  blocks: Block[];
  /** The prints of the galleries, and how many of them are paired. */
  prints: number;
  strangers: number;
  /** Reads one of the blocks. */
  read(block: Block): StrangerBlock;
  warnings: Warning[];
}

const REASONS = {
  own: "are copies of prints that built the reference",
  copy: "are copies of others in the database",
  finger: "are further impressions of a finger, which counts once",
};

const entriesOf = (block: Block): Uint8Array[] => Array.from(packedPrints([block]), ({ entry }) => entry);

/** A number of 52 bits, so that a million prints are remembered in a few megabytes. */
function hashOf(text: string): number {
  const bytes = new TextEncoder().encode(text);
  return checksum(bytes) * 2 ** 20 + (checksum(bytes.reverse()) >>> 12);
}

/** A finger with no person is named only within its folder. */
const fingerKey = ({ name, subject, finger }: Entry): string =>
  JSON.stringify([subject ?? name.replace(/[^/]*$/, ""), finger]);

export function takeCensus(galleries: GallerySource | readonly GallerySource[], own: readonly Template[]): Census {
  const { blocks, size, warnings } = coverageOf(galleries);
  const [ownLayouts, layouts, fingers] = [own.map((one) => hashOf(layoutOf(one))), [], []].map((some) => new Set(some));
  const isNew = (seen: Set<number>, hash: number): boolean => seen.size < seen.add(hash).size;
  function reasonAgainst(entry: Entry): keyof typeof REASONS | undefined {
    const layout = hashOf(layoutOf(entry.template));
    if (ownLayouts.has(layout)) return "own";
    if (!isNew(layouts, layout)) return "copy";
    return entry.finger === undefined || isNew(fingers, hashOf(fingerKey(entry))) ? undefined : "finger";
  }
  const leftOut = new Map<keyof typeof REASONS, { first: string; count: number }>();
  const isPaired = (bytes: Uint8Array): number => {
    const entry = decodeEntry(bytes);
    const reason = reasonAgainst(entry);
    const { first = entry.name, count = 0 } = (reason && leftOut.get(reason)) ?? {};
    if (reason) leftOut.set(reason, { first, count: count + 1 });
    return Number(!reason);
  };
  const paired = new Map(blocks.map((block) => [block, Uint8Array.from(entriesOf(block), isPaired)]));
  let strangers = size;
  for (const [reason, { first, count }] of leftOut) {
    const message = `Of the database's prints, ${formatCount(count)} ${REASONS[reason]}, and were not paired. The first is ${first}.`;
    warnings.push({ code: "strangers-left-out", message });
    strangers -= count;
  }
  function read(block: Block): StrangerBlock {
    const { reader: _reader, ...head } = block;
    const entries = entriesOf(block).map((bytes, place) =>
      paired.get(block)?.[place] ? new Uint8Array(bytes) : undefined,
    );
    return { head, index: new Uint8Array(readIndex(block)), entries };
  }
  return { blocks, prints: size, strangers, read, warnings };
}
