// What the workers have made of the exhibit in one pane. Each stage is kept until something before it changes.
import { editedMinutiae } from "../../case/edits.js";
import type { CaseExhibit } from "../../case/types.js";
import type { InHand } from "../../case/work/markup.js";
import { areaOf } from "../../core/region.js";
import type { Minutia } from "../../core/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Side } from "../../evidence/match/scale.js";
import type { Numbered } from "../../report/evidence/numbering.js";
import type { Job } from "../jobs.js";
import type { Layer, LayerName } from "../worker/layers.js";
import type { FoundPrint, OpenedPrint } from "../worker/prints.js";
import { fileKey, findingKey, sourceOf } from "./sources.js";

/** What the latest comparison says of a minutia. */
export interface Finding extends Numbered {
  pCharacteristic?: number;
}

/** The outcome of a stage, and a text of all that it was made from. */
type Made<Value> = Value & { key: string };

export interface Slot {
  side: Side;
  exhibit?: CaseExhibit;
  opened?: OpenedPrint;
  /** The prints of its file. They are kept while another of them is being read. */
  prints?: OpenedPrint["prints"];
  found?: Made<FoundPrint>;
  layer?: Made<Layer & { name: LayerName }>;
  /** Why the print cannot be compared as it is. */
  problem?: unknown;
  findings: Map<Minutia, Finding>;
}

export const emptySlot = (side: Side): Slot => ({ side, findings: new Map() });

/** Points the slot at the exhibit as it now is, and forgets all that came of another. It says whether this is another. */
export function follow(slot: Slot, exhibit: CaseExhibit | undefined): boolean {
  const old = slot.exhibit;
  const isAnother = old?.id !== exhibit?.id || (old && fileKey(old)) !== (exhibit && fileKey(exhibit));
  if (isAnother) {
    slot.opened = slot.found = slot.layer = slot.problem = undefined;
    slot.findings = new Map();
  }
  if (old?.bytes !== exhibit?.bytes) slot.prints = undefined;
  slot.exhibit = exhibit;
  return isAnother;
}

/** The print's minutiae after its edits, including any outside its region. */
export const minutiaeOf = ({ found, exhibit }: Slot): Minutia[] =>
  found ? editedMinutiae(found.template, exhibit?.analysis?.edits) : [];

/** Tells the minutiae that the region leaves in. Only given or edited ones can lie outside it. */
export function regionTest({ exhibit, opened }: Slot): (minutia: Minutia) => boolean {
  const { region, edits } = exhibit?.analysis ?? {};
  if (!region || (opened?.picture && !opened.isMarked && !edits)) return () => true;
  const { contains } = areaOf(region, { width: Infinity, height: Infinity });
  return ({ x, y }) => contains(x, y);
}

/** What an action on a slot that has an exhibit starts from. */
export function inHand({ side, found, ...slot }: Slot): InHand {
  const exhibit = slot.exhibit as CaseExhibit;
  return { side, exhibit, found: found?.key === findingKey(exhibit) ? found.template : undefined };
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

/** Each side has a worker of its own, which remembers its ridges. */
export const laneOf = (side: Side): 0 | 1 => (side === "mark" ? 0 : 1);

/** Does whatever stages are missing, and tells of each. */
export async function prepare(slot: Slot, name: LayerName | undefined, job: Job, onStage: () => void): Promise<void> {
  const { exhibit, side } = slot;
  if (!exhibit) return;
  const [source, { analysis = {} }, lane, key] = [sourceOf(exhibit), exhibit, laneOf(side), findingKey(exhibit)];
  if (!slot.opened) {
    slot.opened = await job.ask("Reading the file", (worker) => worker.openPrint(source, analysis), lane);
    slot.prints = slot.prints ?? slot.opened.prints;
    onStage();
  }
  if (slot.found?.key !== key) {
    const found = await job.ask("Finding the minutiae", (worker) => worker.findInPrint(source, analysis), lane);
    slot.found = { ...found, key };
    onStage();
  }
  if (name && slot.layer?.key !== key + name) {
    const layer = await job.ask("Drawing the layer", (worker) => worker.layerOf(source, analysis, name), lane);
    slot.layer = { ...layer, name, key: key + name };
    onStage();
  }
}
