// The line under a print: what is pointed at, or else what the print is.

import { describeMinutia, describePoint } from "../../case/work/markup.js";
import { formatCounted, formatGiven } from "../../core/format.js";
import type { Minutia } from "../../core/types.js";
import { channelWords } from "../../report/comparison/subject.js";
import { crosshairOf, findingOf, pointedOf } from "./overlay.js";
import { type Finding, minutiaeOf, regionTest } from "./slot.js";
import type { Controls } from "./tools.js";

function weightOf({ number, role, share = 0 }: Finding): string {
  const points = Math.abs(share).toFixed(1);
  const effect = share < 0 ? `takes ${points} from the score` : `adds ${points} to the score`;
  if (role === "unpaired") return `Number ${number} has no partner`;
  return role === "paired" ? `Pair ${number} ${effect}` : `Number ${number} has no partner, and ${effect}`;
}

function minutiaCaption(minutia: Minutia, finding: Finding | undefined): string {
  const chance = finding?.pCharacteristic;
  const characteristic = chance === undefined ? "" : ` · characteristic with probability ${chance.toFixed(2)}`;
  return `${finding ? weightOf(finding) : "Selected"}: ${describeMinutia(minutia)}${characteristic}`;
}

function printCaption({ bench, slot }: Controls): string {
  const { found, opened, exhibit, layer } = slot;
  if (!found || !exhibit) return "";
  const { edits, ruler, dpi } = exhibit.analysis ?? {};
  const count = minutiaeOf(slot).filter(regionTest(slot)).length;
  const origin = [opened?.isMarked && "marked in the file", edits && "edited"].filter(Boolean).join(" and ");
  const source = ruler ? "from the ruler" : (found.dpiSource ?? (dpi ? "given" : opened?.picture && "assumed"));
  return [
    `${formatCounted(count, "minutia", "minutiae")}${origin && `, ${origin}`}`,
    `${formatGiven(found.template.dpi)} dpi${source ? `, ${source}` : ""}`,
    ...(opened?.hasColours && found.channel ? [`read in ${channelWords(found.channel)}`] : []),
    ...(bench.layer === "agreement" && slot.side === "mark" && !bench.outcome.comparison?.ridges
      ? ["its ridges were not compared"]
      : []),
    ...(layer && layer.name === bench.layer && !layer.drawing ? ["no ridges to draw this layer from"] : []),
  ].join(" · ");
}

export function captionOf(controls: Controls): string {
  const { bench, slot, sketch } = controls;
  const crosshair = crosshairOf(controls);
  if (crosshair) return `Crosshair at ${describePoint(crosshair)} · point ${sketch.points.length + 1}`;
  const pointed = pointedOf(bench);
  const finding = findingOf(bench, pointed);
  if (pointed?.side === slot.side) return minutiaCaption(pointed.minutia, finding);
  const partner = finding && [...slot.findings].find(([, own]) => own.number === finding.number);
  return partner ? minutiaCaption(...partner) : printCaption(controls);
}
