// What the pointer, the keyboard and the forms can all do to one print. Each is an action on the case.
import { adding, altering, deleting, type InHand, marked, rounded } from "../../case/work/markup.js";
import type { Action } from "../../case/work/sitting.js";
import { boundsOf, cornersOf } from "../../core/plane.js";
import { clamp } from "../../core/summary.js";
import type { Minutia, Point, Rectangle } from "../../core/types.js";
import { wrapAngle } from "../../core/units.js";
import { inHand, minutiaeOf, type Slot } from "./slot.js";
import type { ToolName, Workbench } from "./workbench.js";

export interface Editor {
  readonly selected: Minutia | undefined;
  select(minutia: Minutia | undefined): void;
  /** Selects the next minutia from the top, or with -1 the one before. */
  step(by: 1 | -1): void;
  add(minutia: Omit<Minutia, "quality">): void;
  /** Changes the selected minutia. Changes in a row with one `run`, such as the presses of an arrow, are one step. */
  change(changes: Partial<Minutia>, run?: string): void;
  remove(): void;
  act(make: (hand: InHand) => Action): void;
}

// Room for the tails of minutiae that lie at the edge of a template.
const MARGIN = 20;
const SHOWING: ToolName[] = ["ending", "bifurcation", "erase"];

/** Whether minutiae are drawn. One that is not can be neither selected nor changed. */
export const areMinutiaeShown = ({ showsMinutiae, tool }: Workbench): boolean =>
  showsMinutiae || SHOWING.includes(tool);

/** The part of the plane that a slot's print takes up. A template may state no size, or too small a one. */
export function extentOf({ opened, found }: Slot): Rectangle {
  if (opened?.picture) return opened.picture;
  const { width = 1, height = 1, minutiae = [] } = found?.template ?? {};
  const stated = cornersOf({ x: 0, y: 0, width: width || 1, height: height || 1 });
  return boundsOf(minutiae.length > 0 ? [...stated, ...cornersOf(boundsOf(minutiae, MARGIN))] : stated);
}

/** The nearest point of the print. */
export function inside(slot: Slot, { x, y }: Point): Point {
  const box = extentOf(slot);
  const held = (value: number, from: number, size: number): number => clamp(value, from + 0.5, from + size - 0.5);
  return rounded({ x: held(x, box.x, box.width), y: held(y, box.y, box.height) });
}

export function createEditor(bench: Workbench, slot: Slot): Editor {
  const { side } = slot;
  // A run of changes ends when another minutia is chosen.
  let choices = 0;
  const selected = (): Minutia | undefined => (bench.selected?.side === side ? bench.selected.minutia : undefined);
  const placed = <Placed extends Point & { angle: number }>(wanted: Placed): Placed => ({
    ...wanted,
    ...inside(slot, wanted),
    angle: wrapAngle(wanted.angle),
  });

  function select(minutia: Minutia | undefined): void {
    choices++;
    bench.attend({ selected: minutia && { side, minutia }, hovered: undefined });
  }

  function act(make: (hand: InHand) => Action, chosen?: Minutia): void {
    if (!slot.exhibit) return;
    if (chosen) bench.selected = { side, minutia: chosen };
    bench.act(make(inHand(slot)));
  }

  return {
    get selected() {
      return selected();
    },
    select,
    act,
    step(by) {
      const all = minutiaeOf(slot).toSorted((a, b) => a.y - b.y || a.x - b.x);
      const place = all.indexOf(selected() as Minutia);
      select(all.at(place < 0 ? Math.min(by, 0) : (place + by) % all.length));
    },
    add(given) {
      const minutia = marked(placed(given));
      act((hand) => adding(hand, minutia), minutia);
    },
    change(changes, run) {
      const old = selected();
      if (!old) return;
      const next = placed({ ...old, ...changes });
      act((hand) => altering(hand, old, next, run && `${side} ${choices} ${run}`), next);
    },
    remove() {
      const old = selected();
      if (old) act((hand) => deleting(hand, old));
    },
  };
}
