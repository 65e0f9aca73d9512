// Which mix of a colour image's channels shows the ridges best.
import { RidgestatError } from "../../core/error.js";
import type { Area } from "../../core/region.js";
import { clamp, sum } from "../../core/summary.js";
import type { GreyImage, Template, Warning } from "../../core/types.js";
import { MODEL_DPI } from "../../core/units.js";
import { candidateMixes } from "./candidates.js";
import { hasColours, type Mix, mixed, mixNamed, nameOfMix, PRIMARIES } from "./mix.js";

/** What a reading must tell to be judged. */
interface Reading {
  template: Template;
  first: { sureShare: number };
  warnings: Warning[];
}

interface Choice {
  channel?: string;
  dpi?: number;
  area?: Area;
}

// The usual grey stands unless a mix is this much better, so that a tint or the noise of a scan changes nothing.
const CLEARLY_BETTER = 1.15;
// Each of these says that the ground shows through, and halves a reading's merit.
const OF_THE_GROUND = ["heavy-clutter", "not-skin", "overlaid-prints", "patterned-background"];

/** A quarter of a ridge period, where the resolution is known. Else a larger image is taken to be a finer one. */
function cellOf({ width, height, dpi: stated }: GreyImage, dpi = stated): number {
  const isKnown = dpi !== undefined && (dpi !== stated || dpi >= MODEL_DPI);
  return isKnown ? Math.max(1, Math.round(dpi / 250)) : clamp(Math.round(Math.min(width, height) / 400), 2, 4);
}

/** A printed pattern has few minutiae, and two patterns in one image have many that are unsure. */
function meritOf({ template: { minutiae }, first, warnings }: Reading): number {
  const sure = sum(minutiae.map(({ quality }) => (quality / 100) ** 2));
  const doubts = warnings.filter(({ code }) => OF_THE_GROUND.includes(code)).length;
  return (first.sureShare ** 2 * sure ** 1.5) / Math.sqrt(minutiae.length || 1) / 2 ** doubts;
}

function noteOf(channel: string, wasAsked: boolean): Warning {
  const what = Object.hasOwn(PRIMARIES, channel)
    ? `its ${channel} channel`
    : `the mix ${channel} of red, green and blue`;
  const why = wasAsked ? ", as asked." : ", which shows them best. Choose another with --channel.";
  return { code: "colour-channel", severity: "note", message: `The ridges were read from ${what}${why}` };
}

/** Reads the image in the channel that is asked for, or in each that may be the best. A grey image is simply read. */
export function readInColour<Read extends Reading>(
  image: GreyImage,
  { channel = "auto", dpi, area }: Choice,
  read: (grey: GreyImage) => Read,
): Read & { channel?: string } {
  const asked = channel === "auto" ? undefined : mixNamed(channel);
  if (!hasColours(image)) return read(image);
  const { rgb: _rgb, ...grey } = image;
  const readMix = (mix?: Mix): Read & { channel: string } => {
    const reading = read(mix ? mixed(image, mix) : grey);
    const notes = mix ? [noteOf(nameOfMix(mix), mix === asked)] : [];
    return { ...reading, channel: mix ? nameOfMix(mix) : "grey", warnings: [...reading.warnings, ...notes] };
  };
  if (channel !== "auto") return readMix(asked);
  let [best, most]: [Read | undefined, number] = [undefined, -1];
  let refusal: unknown;
  for (const mix of [undefined, ...candidateMixes(image, cellOf(image, dpi), area)]) {
    try {
      const reading = readMix(mix);
      const merit = meritOf(reading) * (mix ? 1 : CLEARLY_BETTER);
      if (merit > most) [best, most] = [reading, merit];
    } catch (error) {
      if (!(error instanceof RidgestatError)) throw error;
      refusal ??= error;
    }
  }
  if (!best) throw refusal;
  return best;
}
