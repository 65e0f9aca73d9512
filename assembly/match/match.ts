import { Span } from "../core/span";
import { packPrint } from "./candidates";
import { grow } from "./grow";
import { largest } from "./lanes";
import { Model } from "./model";
import { weighOverlap } from "./overlap";
import { createPairing, Pairing } from "./pairing";
import { Prepared } from "./prepared";
import { fitRigid } from "./rigid";
import { allyOf, Links, linkEdges } from "./starts";

// A pair is listed if it is at least twice as likely true as not. The start's own pair always is.
export const LISTED_RATIO: f32 = 2;

/**
 * The best pairing so far. Its columns follow it, each a stride long: for the mark the partners (-1 unless a pair is
 * listed), their shares, and the unpaired shares; then the print's unpaired shares.
 */
@unmanaged
export class Best {
  /** The rigid map: cos, sin, shift x, shift y. */
  cos: f32;
  sin: f32;
  shiftX: f32;
  shiftY: f32;
  /** The log likelihood ratio of the pairs and the overlap, less the cost of loose skin if it was needed. */
  evidence: f32;
  looseCost: f32;
  typicality: f32;
  pairEvidence: f32;

  @inline get columns(): Span<f32> {
    return changetype<Span<f32>>(this).from(8);
  }
}

/** The size of a `Best` with its columns, in words. */
export function bestLength(a: Prepared, b: Prepared): i32 {
  return 8 + 3 * a.stride + b.stride;
}

/** Grows a pairing from a start and weighs it. It is kept if it is the best so far. Returns the evidence of its pairs alone. */
function tryStart(
  a: Prepared,
  b: Prepared,
  anchor: i32,
  ally: i32,
  loose: bool,
  p: Pairing,
  overlap: Span<f32>,
  model: Model,
  best: Best,
): f32 {
  const looseCost = loose ? model.looseCost : 0;
  const pairEvidence = grow(p, a, b, anchor, ally, loose, model) - looseCost;
  if (pairEvidence + looseCost < best.pairEvidence - model.hopeless) return pairEvidence;
  const map = changetype<Span<f32>>(memory.data(16));
  fitRigid(a, p, map);
  const evidence = pairEvidence + weighOverlap(a, b, p, map, loose, model, overlap);
  if (!(evidence > best.evidence)) return pairEvidence;
  changetype<Span<f32>>(best).copy(map, 4);
  best.evidence = evidence;
  best.looseCost = looseCost;
  best.pairEvidence = pairEvidence;
  for (let i = 0; i < a.count; i++)
    best.columns[i] = p.ratio[i] >= LISTED_RATIO || i === anchor / b.stride ? <f32>p.partner[i] : -1;
  best.columns.from(a.stride).copy(p.share, a.stride);
  best.columns.from(2 * a.stride).copy(overlap, a.stride + b.stride);
  return pairEvidence;
}

/**
 * How much evidence these two prints would find by chance, beside usual ones. Like patterns have like edges at many
 * alignments, and each agreement counts for more between clear prints with rare minutiae.
 */
export function typicalityOf(a: Prepared, b: Prepared, links: f32, model: Model): f32 {
  return (
    model.chanceOfLinks * Mathf.log(links + model.usualLinks) +
    model.chanceOfMarkWorth * Mathf.log(a.meanWorth / model.usualWorth) +
    model.chanceOfPrintWorth * Mathf.log(b.meanWorth / model.usualWorth) +
    model.chanceOfMarkCount * Mathf.log(<f32>a.count / model.usualCount)
  );
}

/** Another start from the same pairs would only find them again. */
function dropStarts(links: Links, p: Pairing, a: Prepared, b: Prepared): void {
  for (let i = 0; i < a.count; i++) if (p.ratio[i] > 0) links.strength[i * b.stride + p.partner[i]] = 0;
}

/** The likeliest pairing from one start, for a `best` that has its typicality. */
export function weighStart(a: Prepared, b: Prepared, anchor: i32, ally: i32, model: Model, best: Best): void {
  const p = createPairing(a, b);
  packPrint(p, b);
  const overlap = Span.allocate<f32>(a.stride + b.stride);
  best.evidence = best.pairEvidence = -Infinity;
  const promise = tryStart(a, b, anchor, ally, false, p, overlap, model, best);
  if (promise - best.typicality >= model.looseFrom) tryStart(a, b, anchor, ally, true, p, overlap, model, best);
}

/** Finds the likeliest pairing of the mark `a` with the print `b`. */
export function match(a: Prepared, b: Prepared, model: Model, best: Best): void {
  search(a, b, linkEdges(a, b, model), model, best);
}

/** Tries the strongest of the links' cells as starts, and uses up their strengths. */
export function search(a: Prepared, b: Prepared, links: Links, model: Model, best: Best): void {
  const p = createPairing(a, b);
  packPrint(p, b);
  const overlap = Span.allocate<f32>(a.stride + b.stride);
  best.evidence = best.pairEvidence = -Infinity;
  best.typicality = typicalityOf(a, b, links.total, model);
  const starts = <i32>max(model.leastStarts, model.startBudget / (<f32>a.count + model.startOverhead));
  // A stretched print has good pairs in one part and many misses in the rest, so promise is judged by the pairs alone.
  let promise: f32 = -Infinity;
  let promisingAnchor = 0;
  let promisingAlly = -1;
  for (let attempt = 0; attempt < starts; attempt++) {
    const strongest = largest(links.strength, links.cells, 0);
    if (strongest < 0 && attempt > 0) break;
    // With no link at all, any pair will do.
    const anchor = max(strongest, 0);
    const ally = allyOf(links, anchor);
    const pairEvidence = tryStart(a, b, anchor, ally, false, p, overlap, model, best);
    if (pairEvidence > promise) {
      promise = pairEvidence;
      promisingAnchor = anchor;
      promisingAlly = ally;
    }
    dropStarts(links, p, a, b);
  }
  if (!(promise - best.typicality >= model.looseFrom)) return;
  tryStart(a, b, promisingAnchor, promisingAlly, true, p, overlap, model, best);
  for (let attempt = 0; attempt < <i32>model.looseStarts && best.evidence < model.settled; attempt++) {
    dropStarts(links, p, a, b);
    const anchor = largest(links.strength, links.cells, 0);
    if (anchor < 0) break;
    tryStart(a, b, anchor, allyOf(links, anchor), true, p, overlap, model, best);
  }
}
