import { clamp } from "../../core/summary.js";
import type { Minutia, Point } from "../../core/types.js";
import { wrapAngle } from "../../core/units.js";
import { newMinutia } from "./edits.js";
import type { Slot } from "./slot.js";
import type { Box, Viewport } from "./viewport.js";

/** What the pointer, the keyboard and the form can all do to a print's minutiae. */
export interface Editor {
  readonly enabled: boolean;
  readonly minutiae: readonly Minutia[];
  readonly selected: Minutia | undefined;
  select(index: number | undefined): void;
  /** Selects the next minutia, or with -1 the one before. */
  step(by: 1 | -1): void;
  /** By default, at the centre of the view. */
  add(at?: Point): void;
  /** Changes the selected minutia. Changes that are `continued` are undone with the one before. */
  change(changes: Partial<Minutia>, continued?: boolean): void;
  remove(): void;
  undo(): void;
  revert(): void;
}

/** What an editor needs of the page around it. */
export interface EditorHost {
  editing(): boolean;
  onSelect(slot: Slot): void;
  onEdit(): void;
}

// Room for the tails of minutiae that lie at the edge of a template.
const MARGIN = 20;

/** The part of the plane that a slot's print takes up. A template may state no size, or too small a one. */
export function extentOf({ opened }: Slot): Box {
  const { width = 1, height = 1, minutiae = [] } = opened?.template ?? {};
  if (opened?.picture) return { x: -0.5, y: -0.5, width, height };
  const span = (values: number[], size: number): number[] => {
    const from = Math.min(0, ...values.map((value) => value - MARGIN));
    return [from, Math.max(size || 1, ...values.map((value) => value + MARGIN)) - from];
  };
  const [[x, across], [y, down]] = [
    span(
      minutiae.map(({ x }) => x),
      width,
    ),
    span(
      minutiae.map(({ y }) => y),
      height,
    ),
  ];
  return { x, y, width: across, height: down };
}

/** The editor of one slot. */
export function createEditor(slot: Slot, viewport: Viewport, host: EditorHost): Editor {
  function select(index: number | undefined): void {
    slot.selected = index;
    if (index !== undefined) viewport.reveal(slot.edits.minutiae[index]);
    host.onSelect(slot);
  }

  function finish(selected: number | undefined): void {
    select(selected);
    host.onEdit();
  }

  /** To a tenth of a pixel, so that the report can state it exactly. */
  function inside({ x, y }: Point): Point {
    const box = extentOf(slot);
    const held = (value: number, from: number, size: number): number =>
      Math.round(10 * clamp(value, from + 0.5, from + size - 0.5)) / 10;
    return { x: held(x, box.x, box.width), y: held(y, box.y, box.height) };
  }

  return {
    get enabled() {
      return host.editing() && slot.opened !== undefined;
    },
    get minutiae() {
      return slot.edits.minutiae;
    },
    get selected() {
      return slot.selected === undefined ? undefined : slot.edits.minutiae[slot.selected];
    },
    select,
    step(by) {
      const count = slot.edits.minutiae.length;
      if (count > 0) select(((slot.selected ?? (by > 0 ? -1 : 0)) + by + count) % count);
    },
    add(at = viewport.centre) {
      const { x, y } = inside(at);
      slot.edits.begin();
      slot.edits.add(newMinutia(x, y));
      finish(slot.edits.minutiae.length - 1);
    },
    change(changes, continued = false) {
      if (slot.selected === undefined) return;
      const changed = { ...slot.edits.minutiae[slot.selected], ...changes };
      if (!continued) slot.edits.begin();
      slot.edits.change(slot.selected, { ...changed, ...inside(changed), angle: wrapAngle(changed.angle) });
      finish(slot.selected);
    },
    remove() {
      if (slot.selected === undefined) return;
      slot.edits.begin();
      slot.edits.remove(slot.selected);
      finish(undefined);
    },
    undo() {
      slot.edits.undo();
      finish(undefined);
    },
    revert() {
      slot.edits.revert();
      finish(undefined);
    },
  };
}
