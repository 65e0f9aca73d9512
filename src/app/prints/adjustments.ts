import type { PrintDisplay } from "../../case/types.js";
import { analysing, showing } from "../../case/work/markup.js";
import { TWO_PI } from "../../core/units.js";
import { group, h, type Part } from "../ui/dom.js";
import { labelled } from "../ui/fields.js";
import { liveTick } from "../ui/live.js";
import type { Viewer } from "./viewer.js";

// The sliders of contrast and brightness run from a quarter to four times, in powers of two.
const TONES = { min: -2, max: 2, step: 0.1 };

function slider(
  label: string,
  range: Record<string, number>,
  read: () => number,
  onInput: (value: number) => void,
): Part {
  const input = h("input", { type: "range", ...range });
  input.addEventListener("input", () => onInput(input.valueAsNumber));
  function render(): void {
    input.valueAsNumber = read();
  }
  return { element: labelled(label, input), render };
}

/** The controls of how one print is shown. Of these, only Mirror changes the result. */
export function createAdjustments({ slot, viewport, editor }: Viewer): Part {
  const display = (): PrintDisplay => slot.exhibit?.display ?? {};
  const show = (change: PrintDisplay): void => editor.act((hand) => showing(hand, change));
  const tone = (label: string, name: "contrast" | "brightness"): Part =>
    slider(
      label,
      TONES,
      () => Math.log2(display()[name] ?? 1),
      (power) => show({ [name]: 2 ** power }),
    );
  // To the right is clockwise. While the two views are aligned, the mark's is turned further than the examiner turned it.
  function degreesTurned(): number {
    const turns = -viewport.camera.rotation / TWO_PI;
    return 360 * (Math.abs(turns) <= 0.5 ? turns : turns - Math.round(turns));
  }
  const mirror = (on: boolean): void =>
    editor.act((hand) =>
      analysing(hand, { mirror: on || undefined }, on ? "Turned it over from left to right." : "Turned it back over."),
    );
  return group(h("div", { class: "adjustments" }), [
    slider("Rotate", { min: -180, max: 180 }, degreesTurned, (degrees) =>
      show({ rotation: (-degrees / 360) * TWO_PI + 0 }),
    ),
    tone("Contrast", "contrast"),
    tone("Brightness", "brightness"),
    liveTick("Mirror", () => slot.exhibit?.analysis?.mirror, mirror),
    liveTick(
      "Invert",
      () => display().inverted,
      (inverted) => show({ inverted }),
    ),
  ]);
}
