// The words for each doubt about how a print was read. What is wrong comes first, and then the advice to the operator.
import { CONVENTIONS, wordsOf } from "../../core/convention.js";
import { formatPercent } from "../../core/format.js";
import type { Warning } from "../../core/types.js";

function saying(convention: string, side = "mark"): [meaning: string, advice: string] {
  const flag = `--${side}-convention ${convention}`;
  const meanings = wordsOf(convention).map((word) => CONVENTIONS[word]);
  const flags = convention === "clockwise" ? `--clockwise, or ${flag} for that file alone` : flag;
  return [meanings.join(" and "), `If that is so, compare again with ${flags}.`];
}

const doubt = (code: string, ...sentences: string[]): Warning => ({ code, message: sentences.join(" ") });

export const DOUBTS = {
  mirror: () =>
    doubt(
      "mirror-image",
      "The mirror image of the mark fits the print far better than the mark does. One of them may have been turned over, as by a lift or a photograph through glass. Find out which, and compare again with --mark-mirror or --print-mirror.",
    ),
  convention(side: string, convention: string): Warning {
    const [meaning, advice] = saying(convention, side);
    const flags = side === "both" ? `If that is so, compare again with --${convention}.` : advice;
    const whose = side === "both" ? "both lists of" : `the ${side}'s`;
    return doubt("convention-mismatch", `The prints fit far better if, in ${whose} minutiae, ${meaning}.`, flags);
  },
  conventionOnRidges(side: string | undefined, convention: string): Warning {
    const [meaning, advice] = saying(convention, side);
    return doubt("convention-mismatch", `The given minutiae fit the image's ridges far better if ${meaning}.`, advice);
  },
  offRidges: () =>
    doubt(
      "minutiae-off-ridges",
      "The given minutiae do not follow the ridges of the image, so they were weighed without it. Check that they were marked on this image, at this size.",
    ),
  crowded: () =>
    doubt(
      "minutiae-crowded",
      "The minutiae lie closer together than skin allows, so their unit or their resolution is wrong. Give the true resolution, or --convention mm if they are in millimetres.",
    ),
  scale: (side: string, dpi: number, was: number) =>
    doubt(
      "scale-mismatch",
      `The prints fit far better if the ${side} is at ${dpi} dpi than at ${was}, so one of the two resolutions is probably wrong. Check both against a ruler, and compare again with --${side}-dpi.`,
    ),
  searched: (side: string, dpis: readonly number[], dpi: number) =>
    doubt(
      "scale-searched",
      `The ${side}'s resolution was in doubt, so ${dpis.length} were tried, from ${dpis[0]} to ${dpis.at(-1)} dpi. It fits best at ${dpi} dpi. The figures allow for that search.`,
    ),
  unknownScale: (side: string, cause: string) =>
    doubt(
      "scale-unknown",
      `The prints agree well at no scale that was tried, but the ${side}'s true resolution is not known: ${cause}. So a poor agreement may not mean different fingers. Give its resolution with --${side}-dpi.`,
    ),
  periods: (ratio: number, agree: boolean) =>
    doubt(
      "periods-differ",
      `The ${ratio > 1 ? "mark" : "print"}'s ridges are ${formatPercent(Math.max(ratio, 1 / ratio) - 1, 2)} further apart than the ${ratio > 1 ? "print" : "mark"}'s.`,
      agree
        ? "The prints agree all the same, but a resolution may be wrong."
        : "They are of different fingers, or a resolution is wrong. No other scale fits well.",
    ),
  shared: () =>
    doubt(
      "shared-background",
      "Both prints lie on a second pattern. If it is the same one, such as a third finger or the grain of a surface, it could make them agree.",
    ),
  samePlace: () =>
    doubt(
      "shared-background",
      "What agrees lies at the very same place in both images, and the rest does not agree. It may be a residue on the sensor, or the print of a form, and no part of either finger. Choose a region without it.",
    ),
  distorted: () =>
    doubt(
      "skin-distorted",
      "The skin seems too distorted to follow, as when a finger is twisted or dragged. Choose the region that is least distorted.",
    ),
};
