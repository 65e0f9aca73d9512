import type { Minutia } from "../../core/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Pair, Side } from "../../evidence/match/scale.js";
import type { LayerName } from "../worker/layers.js";
import type { Casework } from "./casework.js";
import type { Slot } from "./slot.js";

/** What a press on a print does. */
export type ToolName = "select" | "crop" | "outline" | "ruler" | "ending" | "bifurcation" | "erase";

/** A minutia of one of the two prints. */
export interface Pointed {
  side: Side;
  minutia: Minutia;
}

/** All that the parts of the page share. They change it in place, and then call `render` or `update`. */
export interface Workbench {
  work: Casework;
  slots: Pair<Slot>;
  /** The latest result. It is out of date while a change is being weighed. */
  comparison?: Comparison;
  tool: ToolName;
  layer?: LayerName;
  showsMinutiae: boolean;
  /** Whether the two views move together. Left unsaid, they do if the evidence favours one source. */
  aligned?: boolean;
  selected?: Pointed;
  hovered?: Pointed;
  /** Redraws everything. */
  render(): void;
  /** Brings the prints and the result up to date with `work`. */
  update(): void;
  /** Takes files of any kind. A single print goes to `side`, if one is given. */
  take(files: File[], side?: Side): void;
}
