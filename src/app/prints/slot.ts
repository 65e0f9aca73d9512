// What the workers have made of one exhibit. Each stage is kept until something before it changes.
import { editedMinutiae, keptOf } from "../../case/edits.js";
import type { Case, MinutiaEdits, PrintAnalysis } from "../../case/types.js";
import { areaOf } from "../../core/region.js";
import type { Minutia } from "../../core/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Examination } from "../../evidence/examine/examine.js";
import type { Side } from "../../evidence/match/scale.js";
import type { Numbered } from "../../report/evidence/numbering.js";
import type { Job } from "../jobs.js";
import type { LayerName } from "../worker/layers.js";
import type { FoundPrint, OpenedPrint } from "../worker/prints.js";
import type { Exhibit } from "./casework.js";

/** What the latest comparison says of a minutia. */
export interface Finding extends Numbered {
  pCharacteristic?: number;
}

/** The outcome of a stage, and a text of all that it was made from. */
type Made<Value> = Value & { key: string };

export interface Slot {
  side: Side;
  exhibit?: Exhibit;
  opened?: Made<OpenedPrint>;
  found?: Made<FoundPrint>;
  layer?: Made<{ name: LayerName; drawing?: string }>;
  examined?: Made<Examination>;
  /** Why the print cannot be compared as it is. */
  problem?: unknown;
  findings: Map<Minutia, Finding>;
}

export const emptySlot = (side: Side): Slot => ({ side, findings: new Map() });

const fileKey = ({ source, analysis }: Exhibit): string => JSON.stringify([source.id, analysis.reading]);

/** A text of all that the found minutiae depend on. */
export function findingKey(exhibit: Exhibit): string {
  const { dpi, ridges, region } = exhibit.analysis;
  return fileKey(exhibit) + JSON.stringify([dpi, ridges, region]);
}

/** Points the slot at the exhibit as it now is, and forgets all that came of another file. */
export function follow(slot: Slot, exhibit: Exhibit | undefined): void {
  if (!exhibit || !slot.exhibit || fileKey(exhibit) !== fileKey(slot.exhibit)) {
    slot.opened = slot.found = slot.layer = slot.examined = slot.problem = undefined;
    slot.findings = new Map();
  }
  slot.exhibit = exhibit;
}

/** The print's minutiae after its edits, including any outside its region. */
export const minutiaeOf = ({ found, exhibit }: Slot): Minutia[] =>
  found ? editedMinutiae(found.template, exhibit?.analysis.edits) : [];

/** Tells the minutiae that the region leaves in. Only given or edited ones can lie outside it. */
export function regionTest({ exhibit, opened }: Slot): (minutia: Minutia) => boolean {
  const { region, edits } = exhibit?.analysis ?? {};
  if (!region || (opened?.picture && !opened.isMarked && !edits)) return () => true;
  const { contains } = areaOf(region, { width: Infinity, height: Infinity });
  return ({ x, y }) => contains(x, y);
}

/** The edits so far, with the found minutiae that they leave, unless those are still being found. */
export function editsOf({ exhibit, found }: Slot): MinutiaEdits {
  const edits = exhibit?.analysis.edits ?? { added: [], removed: [], cleared: [] };
  return exhibit && found?.key === findingKey(exhibit) ? { ...edits, kept: keptOf(found.template, edits) } : edits;
}

/** The analysis as it is saved or fixed: edited minutiae are listed in full, whatever a later version would find. */
export function settledAnalysis(slot: Slot): PrintAnalysis {
  const { analysis = {} } = slot.exhibit ?? {};
  return analysis.edits ? { ...analysis, edits: editsOf(slot) } : analysis;
}

/** Notes beside each minutia what the comparison says of it. */
export function noteFindings(slot: Slot, comparison: Comparison, numbers: readonly Numbered[]): void {
  const compared = comparison[slot.side].minutiae;
  slot.findings = new Map(
    minutiaeOf(slot)
      .filter(regionTest(slot))
      .map((minutia, i) => [minutia, { ...numbers[i], pCharacteristic: compared[i].pCharacteristic ?? undefined }]),
  );
}

/** What the page wants of both prints. */
export interface Wanted {
  layer?: LayerName;
  options: Case["options"];
}

async function makeStages(slot: Slot, exhibit: Exhibit, wanted: Wanted, job: Job, onStage: () => void): Promise<void> {
  const { source, analysis } = exhibit;
  const { layer: name, options } = wanted;
  const lane = slot.side === "mark" ? 0 : 1;
  if (!slot.opened) {
    const opened = await job.ask("Reading the file", (worker) => worker.openPrint(source, analysis), lane);
    slot.opened = { ...opened, key: fileKey(exhibit) };
    onStage();
  }
  const key = findingKey(exhibit);
  if (slot.found?.key !== key) {
    const found = await job.ask("Finding the minutiae", (worker) => worker.findInPrint(source, analysis), lane);
    slot.found = { fingers: slot.found?.fingers, ...found, key };
    onStage();
  }
  if (name && slot.layer?.key !== key + name) {
    const drawing = await job.ask("Drawing the layer", (worker) => worker.layerOf(source, analysis, name), lane);
    slot.layer = { name, drawing, key: key + name };
    onStage();
  }
  const all = JSON.stringify([source.id, analysis, options]);
  if (slot.examined?.key !== all) {
    const examined = await job.ask("Examining", (worker) => worker.examinePrint(source, analysis, options), lane);
    slot.examined = { ...examined, key: all };
  }
}

/** Does whatever stages are missing, on the side's own worker. It gives nothing if the slot is empty or has a problem. */
export async function examineSlot(
  slot: Slot,
  wanted: Wanted,
  job: Job,
  onStage: () => void,
): Promise<Examination | undefined> {
  if (!slot.exhibit) return undefined;
  try {
    await makeStages(slot, slot.exhibit, wanted, job, onStage);
    slot.problem = undefined;
  } catch (error) {
    job.signal.throwIfAborted();
    slot.problem = error;
    slot.examined = undefined;
  }
  return slot.examined;
}
