import { exhibitById, marksOf, printsOf } from "../../case/exhibits.js";
import type { Differences } from "../../case/second.js";
import type { Case, CaseExhibit } from "../../case/types.js";
import { blindMarkup } from "../../case/work/exhibits.js";
import type { Action, Sitting } from "../../case/work/sitting.js";
import type { Minutia } from "../../core/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import type { Pair, Side } from "../../evidence/match/scale.js";
import type { WeighResult } from "../../evidence/person/types.js";
import type { LayerName } from "../worker/layers.js";
import type { Slot } from "./slot.js";

export const SIDES = ["mark", "print"] as const;

/** What a press on a print does. */
export type ToolName = "select" | "crop" | "outline" | "ruler" | "ending" | "bifurcation" | "erase";

/** A minutia of one of the two prints. */
export interface Pointed {
  side: Side;
  minutia: Minutia;
}

/** Where the examiner is looking, and with what in hand. None of it is saved, undone or reported. */
export interface Attention {
  /** The ids of the exhibits that were last asked for. A person's id asks for their likeliest print. */
  chosen: Partial<Pair<string>>;
  tool: ToolName;
  layer?: LayerName | "agreement";
  showsMinutiae: boolean;
  /** Whether the result says how much rests on the markup, which slows each edit. */
  showsSensitivity?: boolean;
  /** Whether the two views move together. Left unsaid, they do if the evidence favours one source. */
  aligned?: boolean;
  selected?: Pointed;
  hovered?: Pointed;
}

/** What the workers have made of the case. It is out of date while a change is being weighed. */
export interface Outcome {
  comparison?: Comparison;
  differences?: Differences;
  weighing?: WeighResult;
  /** The first sentence of the result. */
  headline?: string;
}

/** All that the parts of the page share. Each draws itself from this, and keeps no copy. */
export interface Workbench extends Attention {
  readonly sitting: Sitting;
  /** The case. Only `act` and `sit` change it. */
  readonly held: Case;
  slots: Pair<Slot>;
  outcome: Outcome;
  act(action: Action): void;
  /** Goes on with another sitting: one that has been undone, signed or saved, or a new one. */
  sit(next: Sitting): void;
  attend(changes: Partial<Attention>): void;
  /** Redraws everything. */
  render(): void;
}

/** The mark in view, or the one whose second markup is. */
export function markInView(held: Case, chosen: Attention["chosen"]): CaseExhibit | undefined {
  const [marks, id] = [marksOf(held), blindMarkup(held)?.id ?? chosen.mark];
  return marks.find((mark) => mark.id === id || (mark.second && mark.second.id === id)) ?? marks[0];
}

/** The two exhibits in view. While a second markup is being made, it is all that is shown. */
export function shownOf(held: Case, chosen: Attention["chosen"]): Partial<Pair<CaseExhibit>> {
  const person = held.people?.find(({ id }) => id === chosen.print);
  const [blind, mark, prints] = [blindMarkup(held), markInView(held, chosen), printsOf(held)];
  if (blind) return { mark: blind };
  return {
    mark: mark?.second && mark.second.id === chosen.mark ? mark.second : mark,
    print: prints.find(({ id }) => id === chosen.print) ?? person?.prints[0] ?? prints[0],
  };
}

/** The choice that brings the exhibit of the latest step into view, so that nothing changes unseen. */
export function followingStep(held: Case, chosen: Attention["chosen"]): Attention["chosen"] {
  const { side = "case", exhibit, kind } = held.steps?.at(-1) ?? {};
  return side !== "case" &&
    exhibit &&
    (exhibitById(held, exhibit) || (kind === "open" && held.people?.some(({ id }) => id === exhibit)))
    ? { ...chosen, [side]: exhibit }
    : chosen;
}
