// Pairs a reference's marks with a database, in pieces that can be done in any order and on any machine.
import { digestOfValue } from "../../../core/digest.js";
import { RidgestatError } from "../../../core/error.js";
import { MATCHER_VERSION } from "../../../match/match.js";
import type { Block, GallerySource } from "../../../search/gallery.js";
import type { ExtractedSet } from "../../collections/sets.js";
import { rangeOf, requireShard, type Shard } from "../../collections/shards.js";
import { onAny, onEvery, type Steps, startsOf } from "../../collections/steps.js";
import type { Plan } from "../plan.js";
import { PARTS_OF_A_PAIR } from "./cells.js";
import { type Census, takeCensus } from "./census.js";
import { createCollector, type StrangersPart } from "./part.js";
import type { Probe } from "./tasks.js";

/** How the command line splits and resumes the work. */
export interface Sharing {
  shard?: Shard;
  /** The results of shards, by what messages call them. */
  parts?: ReadonlyMap<string, StrangersPart>;
  /** What an interrupted run had found. It is ignored if it is of another job. */
  resumed?: StrangersPart;
  /** Called after each piece, with a way to get all that has been found. */
  onPiece?(part: () => StrangersPart): void;
  /** In place of `SCORED_SHARE`, for the study that measures what it misses. */
  share?: number;
}

export interface Paired {
  census: Census;
  probes: Probe[];
  part: StrangersPart;
}

// Up to this many pairs, about a minute's work, the matcher scores them all. Past it, it scores this share of them.
const MOST_SCORED = 2e6;
const SCORED_SHARE = 0.02;
// A mark's tables for the quick pass take a tenth as long to make as so many prints take to scan.
const BATCH_PRINTS = 16_384;
// A piece of a few seconds.
const PIECE_PROBES = 20;
// A finger's largest known prints say whether a stranger is that finger.
const MOST_MATES = 2;

/** Each mark of each stratum that has a known print. */
export function probesOf(sets: readonly ExtractedSet[], plan: Plan): Probe[] {
  const known = sets.flatMap(({ prints }) => prints.map(({ name, template }) => ({ name, template })));
  const probes = new Map<number, Probe>();
  for (const [row, index] of plan.probes.entries()) {
    if (!plan.genuine[row]) continue;
    const [stratum, unit] = [plan.strata[row], plan.fingers.probe[row]];
    const probe = probes.get(index) ?? { template: plan.prints[index].print, stratum, unit, weight: 0, mates: [] };
    probe.weight += plan.shares[row];
    probe.mates.push(known[plan.galleries[row]]);
    probes.set(index, probe);
  }
  return Array.from(probes.values(), ({ weight, mates, ...probe }) => ({
    ...probe,
    weight: Math.round(weight * PARTS_OF_A_PAIR),
    mates: mates.sort((a, b) => b.template.minutiae.length - a.template.minutiae.length).slice(0, MOST_MATES),
  }));
}

function batchesOf({ blocks, prints }: Census): Block[][] {
  const batches: Block[][] = Array.from({ length: Math.ceil(prints / BATCH_PRINTS) }, () => []);
  let before = 0;
  for (const block of blocks) {
    batches[Math.floor((before * batches.length) / prints)].push(block);
    before += block.count;
  }
  return batches;
}

export function* pairWithDatabase(
  sets: readonly ExtractedSet[],
  plan: Plan,
  galleries: GallerySource | readonly GallerySource[],
  sharing: Sharing,
): Steps<Paired> {
  const { shard = { index: 1, count: 1 }, parts = [], resumed, onPiece } = sharing;
  const own = sets.flatMap(({ prints }) => prints.map(({ template }) => template));
  const [census, probes] = [takeCensus(galleries, own), probesOf(sets, plan)];
  const { share = probes.length * census.strangers > MOST_SCORED ? SCORED_SHARE : 1 } = sharing;
  const marks = probes.map(({ template, mates: _mates, ...rest }) => digestOfValue([template.minutiae, rest]));
  const job = digestOfValue([MATCHER_VERSION, marks, census.blocks.map((block) => block.indexChecksum), share]);
  const found = createCollector(job);
  for (const [name, part] of parts) {
    if (part.job === job) continue;
    const message = `${name} is of other marks, another database, or another seed or version. Give every shard the same inputs and flags.`;
    throw new RidgestatError("invalid-input", message);
  }
  // Parts that overlap cannot be added. What that leaves undone is done below.
  for (const part of [resumed, ...new Map(parts).values()])
    if (part?.job === job && !part.done.some((piece) => found.done.has(piece))) found.add(part, part.done);

  const [batches, groups] = [batchesOf(census), startsOf(probes.length, PIECE_PROBES)];
  const [from, to] = rangeOf(requireShard(shard), batches.length * groups.length);
  for (const [place, blocks] of batches.entries()) {
    const pieces = groups
      .map((_, group) => place * groups.length + group)
      .filter((piece) => piece >= from && piece < to && !found.done.has(piece));
    if (pieces.length === 0) continue;
    yield* onEvery("loadStrangers", blocks.map(census.read));
    const starts = pieces.map((piece) => groups[piece % groups.length]);
    yield* onAny(
      "pairStrangers",
      starts.map((start): [Probe[], number] => [probes.slice(start, start + PIECE_PROBES), share]),
      (findings) => {
        found.add(findings, pieces.splice(0, 1));
        onPiece?.(found.part);
      },
      () => ({ stage: "Pairing with strangers", done: found.done.size, total: to - from }),
    );
  }
  return { census, probes, part: found.part() };
}
