// NBIS's xyt. By default it counts y up from the bottom and points the other way; with -m1 it follows INCITS 378.
import { RidgestatError } from "../../core/error.js";
import { nearestOthers } from "../../core/spacing.js";
import type { Minutia, Point, Template, Warning } from "../../core/types.js";
import { ascii } from "../content/bytes.js";
import type { PrintOptions } from "../prints/source.js";
import { heightWithEqualMargins, templateOf, toRadians } from "./template.js";

type Convention = NonNullable<PrintOptions["xyt"]>;

// Under the default, angles that all stay under 180 come from a small patch, and seldom span this much.
const WIDE_SPAN = 160;
const NEIGHBOURS = 2;
const NOTE = /[ \t]*# ?(nbis|m1) (\d+)x(\d+) (\d+(?:\.\d+)?)dpi[ \t]*(?=[\r\n]|$)/;

/** What the format leaves unsaid, to end a file's first line. bozorth3 reads four numbers of a line and no further. */
export const xytNote = (convention: Convention, { width, height, dpi }: Template): string =>
  ` # ${convention} ${width}x${height} ${dpi}dpi`;

/** The text without its note, and what the note says. Nothing if it has none. */
export function takeXytNote(
  text: string,
): { text: string; stated: Pick<PrintOptions, "xyt" | "size" | "dpi"> } | undefined {
  const [note, xyt, width, height, dpi] = NOTE.exec(text.slice(0, 200)) ?? [];
  if (!note) return undefined;
  const size = { width: Number(width), height: Number(height) };
  return { text: text.replace(note, ""), stated: { xyt: xyt as Convention, size, dpi: Number(dpi) } };
}

// Some 4,000 rows, which is more than any print has.
const PLAIN_BYTES = 2 ** 16;

/** The rows of a file just as mindtct writes it, in which the reader of tables would find nothing to settle. */
export function plainXyt(bytes: Uint8Array): Minutia[] | undefined {
  const text = bytes.length < PLAIN_BYTES ? ascii(bytes) : "";
  if (!/^(?:\d{1,5} \d{1,5} \d{1,3} (?:100|\d\d?)\r?\n)+$/.test(text)) return undefined;
  return text
    .trimEnd()
    .split("\n")
    .map((line) => {
      const cells = line.split(" ");
      return { x: +cells[0], y: +cells[1], angle: +cells[2], type: "other", quality: +cells[3] };
    });
}

/** Whether the angles leave no doubt that a file follows the default. */
export const provesDefault = (angles: readonly number[]): boolean => angles.some((angle) => angle >= 180 || angle < 0);

/**
 * For angles that all stay under 180. Neighbouring minutiae point the same way or opposite ways, so the unit is the
 * one, of 1 or 2 degrees, in which they lie more nearly along one line.
 */
export function likelierConvention(listed: readonly (Point & { angle: number })[]): Convention {
  let evidence = 0;
  for (const minutia of listed) {
    for (const other of nearestOthers(listed, minutia, NEIGHBOURS)) {
      const turn = ((minutia.angle - other.angle) * Math.PI) / 180;
      evidence += Math.cos(4 * turn) - Math.cos(2 * turn);
    }
  }
  const angles = listed.map(({ angle }) => angle);
  return evidence > 0 || Math.max(...angles) - Math.min(...angles) >= WIDE_SPAN ? "m1" : "nbis";
}

function conventionOf(listed: Minutia[], given: Convention | undefined, warnings: Warning[]): Convention {
  const angles = listed.map(({ angle }) => angle);
  const largest = Math.max(...angles);
  if (largest > 360 || Math.min(...angles) < -360)
    throw new RidgestatError("invalid-input", "the third column passes 360; expected x, y and an angle in degrees.");
  if (given === "m1" && largest > 180)
    throw new RidgestatError(
      "invalid-option",
      `an angle is ${largest}, and those of mindtct -m1 stay under 180. Pass --xyt nbis.`,
    );
  if (given || provesDefault(angles)) return given ?? "nbis";
  const likelier = likelierConvention(listed);
  const [taken, other] = likelier === "m1" ? ["that of mindtct -m1", "nbis"] : ["NBIS's default", "m1"];
  warnings.push({
    code: "convention-assumed",
    message: `No angle reaches 180, so either xyt convention fits; ${taken} was taken. If that is wrong, pass --xyt ${other}.`,
  });
  return likelier;
}

/** `listed` has the numbers as the file gives them. */
export function xytTemplate(listed: Minutia[], { xyt, size, dpi }: PrintOptions, warnings: Warning[]): Template {
  if (conventionOf(listed, xyt, warnings) === "m1") {
    const minutiae = listed.map((minutia) => ({ ...minutia, angle: toRadians(2 * minutia.angle) }));
    return templateOf(minutiae, { ...size, dpi }, warnings);
  }
  const height = size?.height ?? heightWithEqualMargins(listed);
  const minutiae = listed.map((minutia) => ({
    ...minutia,
    y: height - minutia.y,
    angle: toRadians((minutia.angle + 180) % 360),
  }));
  return templateOf(minutiae, { width: size?.width, height, dpi }, warnings);
}
