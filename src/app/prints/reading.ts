import type { Child } from "../ui/dom.js";
import { type Choice, menu, textBox } from "../ui/fields.js";
import { CONTROLS } from "../ui/messages.js";
import type { Reading } from "../worker/prints.js";
import type { Slot } from "./slot.js";

const AUTOMATIC = [undefined, "automatic"] as const;

/** The controls for what a print's file may leave unsaid. A file that could not be read gets all of them. */
export function readingFields({ reading, opened }: Slot, onChange: (reading: Reading) => void): Child {
  const choose = <Name extends "view" | "ridges" | "xyt" | "angles">(name: Name, choices: Choice<Reading[Name]>[]) =>
    menu(CONTROLS[name], choices, reading[name], (value) => onChange({ ...reading, [name]: value }));
  const setDpi = (text?: string): void => onChange({ ...reading, dpi: text === undefined ? undefined : Number(text) });
  const { prints = [], format, picture } = opened ?? {};
  const views = prints.map(({ view, description }): Choice<number> => [view, `${view}: ${description}`]);
  const isList = !format || format === "xyt" || format === "csv";
  return [
    (views.length > 1 || reading.view !== undefined) && choose("view", [[undefined, "the first"], ...views]),
    textBox(CONTROLS.dpi, reading.dpi?.toString(), setDpi, {
      type: "number",
      min: 1,
      step: "any",
      placeholder: "automatic",
    }),
    picture !== undefined && choose("ridges", [AUTOMATIC, ["dark", "dark"], ["light", "light"]]),
    isList && [
      choose("xyt", [AUTOMATIC, ["nbis", "nbis"], ["m1", "m1"]]),
      choose("angles", [AUTOMATIC, ["degrees", "degrees"], ["radians", "radians"]]),
    ],
  ];
}
