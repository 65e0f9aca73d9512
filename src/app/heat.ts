// The colours and ranges of the heat maps, which a worker paints and the page explains.
import { MODEL_DPI } from "../core/units.js";

const PIXELS_IN_A_MM = MODEL_DPI / 25.4;

/** Five stops of viridis, which grows lighter throughout and so reads the same with any colour blindness. */
export const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
] as const;

/** How a field's values become colours: times `factor` they are in `unit`, and the ramp runs from `from` to `to`. */
export interface HeatScale {
  unit: string;
  factor: number;
  from: number;
  to: number;
}

/** The ranges hold nearly all of an adult's print. They are fixed, so that a colour means the same on both prints. */
export const HEAT_SCALES = {
  quality: { unit: "(perfectly clear)", factor: 1, from: 0, to: 1 },
  frequency: { unit: "ridges per mm", factor: PIXELS_IN_A_MM, from: 1.5, to: 3 },
  intensity: { unit: "minutiae per mm²", factor: PIXELS_IN_A_MM ** 2, from: 0, to: 0.5 },
} satisfies Record<string, HeatScale>;
