// The controls for what a file may leave unsaid.
import type { PrintAnalysis } from "../../case/types.js";
import { analysing, refinding } from "../../case/work/markup.js";
import { CONVENTIONS } from "../../core/convention.js";
import { button, group, h, type Part, shownIf } from "../ui/dom.js";
import { type Choice, liveMenu, liveText } from "../ui/live.js";
import { CONTROLS } from "../ui/messages.js";
import type { Controls } from "./tools.js";

type Reading = NonNullable<PrintAnalysis["reading"]>;

const COLOURS = ["grey", "red", "green", "blue"];

const orAutomatic = <Value extends string>(values: readonly Value[]): Choice<Value | undefined>[] => [
  [undefined, "automatic"],
  ...values.map((value) => [value, value] as const),
];

export function createReadingFields({ slot, editor }: Controls): Part {
  const analysis = (): PrintAnalysis => slot.exhibit?.analysis ?? {};
  const refind = (changes: Parameters<typeof refinding>[1], text: string): void =>
    editor.act((hand) => refinding(hand, changes, text));
  const isTable = (): boolean => !slot.opened || slot.opened.format === "xyt" || slot.opened.format === "csv";

  function reading<Name extends "xyt" | "angles">(
    name: Name,
    values: NonNullable<Reading[Name]>[],
    isOffered: () => boolean,
  ): Part {
    return liveMenu(
      CONTROLS[name],
      () => isOffered() && { choices: orAutomatic(values), chosen: analysis().reading?.[name] },
      (value) =>
        refind(
          { reading: { ...analysis().reading, [name]: value } },
          `Set “${CONTROLS[name]}” to ${value ?? "automatic"}.`,
        ),
    );
  }

  function setDpi(text?: string): void {
    const dpi = text === undefined ? undefined : Number(text);
    refind({ dpi, ruler: undefined }, dpi ? `Set the resolution to ${dpi} dpi.` : "Left the resolution to ridgestat.");
  }

  const setConvention = (convention?: string): void =>
    refind(
      { reading: { ...analysis().reading, convention } },
      `Set the convention of its minutiae to ${convention ?? "ridgestat's own"}.`,
    );
  const discard = (): void =>
    editor.act((hand) => analysing(hand, { edits: undefined }, "Discarded all edits of minutiae."));
  return group(h("div", { class: "fields" }), [
    liveText(CONTROLS.dpi, () => analysis().dpi?.toString(), setDpi, {
      type: "number",
      min: 1,
      step: "any",
      placeholder: "automatic",
    }),
    liveMenu(
      CONTROLS.ridges,
      () => !!slot.opened?.picture && { choices: orAutomatic(["dark", "light"] as const), chosen: analysis().ridges },
      (ridges) => refind({ ridges }, `Set the tone of the ridges to ${ridges ?? "automatic"}.`),
    ),
    liveMenu(
      CONTROLS.channel,
      () =>
        slot.opened?.hasColours && {
          choices: orAutomatic([...new Set([...COLOURS, analysis().channel ?? "grey"])]),
          chosen: analysis().channel,
        },
      (channel) => refind({ channel }, `Set the colour to read to ${channel ?? "automatic"}.`),
    ),
    shownIf(
      () => !slot.opened?.picture || slot.opened.isMarked,
      liveText(CONTROLS.convention, () => analysis().reading?.convention, setConvention, {
        placeholder: "as in clockwise,y-up",
        pattern: `((${Object.keys(CONVENTIONS).join("|")})[, ]*)+`,
        title: `Any of: ${Object.keys(CONVENTIONS).join(", ")}`,
      }),
    ),
    reading("xyt", ["nbis", "m1"], isTable),
    reading("angles", ["degrees", "radians"], isTable),
    shownIf(
      () => analysis().region,
      button("Remove the crop", () => refind({ region: undefined }, "Used the whole image.")),
    ),
    shownIf(() => analysis().edits, button("Discard the edits", discard)),
  ]);
}
