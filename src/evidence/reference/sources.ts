// How a reference knows the prints and the people that built it, without holding them.
import { fromBase64, toBase64 } from "../../core/base64.js";
import { digestOfText } from "../../core/digest.js";
import type { Template } from "../../core/types.js";
import { joinBytes } from "../../search/blocks.js";
import type { Label } from "../collections/labels.js";
import type { ExtractedSet, Impression, PrintSet } from "../collections/sets.js";
import type { Sources } from "./records.js";
import { holdsSketch, sketchOf, sumsOf } from "./sketch.js";

// With 40 bits, a thousand prints meet a false match among a thousand others once in a million times.
const DIGEST_BYTES = 5;

const shortDigest = (text: string): string => digestOfText(text).slice(0, 2 * DIGEST_BYTES);

/** The places of the minutiae among themselves. Every format keeps that, though it may round, shift or reorder them. */
export function layoutOf({ minutiae }: Pick<Template, "minutiae">): string {
  const places = minutiae.map(({ x, y }) => [Math.round(x), Math.round(y)]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return places.map(([x, y]) => `${x - places[0][0]} ${y - places[0][1]}`).join();
}

const personOf = ({ subject }: Label): string | undefined =>
  subject && `person ${subject.normalize("NFKC").toLowerCase()}`;
// Fingers are often numbered anew in each collection, so the same name counts only in a frame of the same size.
const fingerOf = ({ finger }: Label, { width, height }: Template, isOfPerson: boolean): string =>
  `finger ${finger} ${width} ${height} ${isOfPerson}`;

function packed(texts: readonly string[]): string {
  const bytes = [...new Set(texts.map(shortDigest))].sort().join("").match(/../g) ?? [];
  return toBase64(Uint8Array.from(bytes, (byte) => Number.parseInt(byte, 16)));
}

function unpacked(text: string): Set<string> {
  const digits = Array.from(fromBase64(text) ?? [], (byte) => byte.toString(16).padStart(2, "0")).join("");
  return new Set(digits.match(new RegExp(`.{${2 * DIGEST_BYTES}}`, "g")));
}

/** False for each later entry that is declared a copy of an impression. The first stands for them all. */
function firstCopies(): (label: Label) => boolean {
  const seen = new Set<string>();
  return ({ subject, finger, impression }) =>
    impression === undefined || seen.size < seen.add(JSON.stringify([subject, finger, impression])).size;
}

/** The same set, which adds the sketch of each image to `sketches` as it is read. */
export function sketching(set: PrintSet, sketches: Uint8Array[]): PrintSet {
  if (typeof set?.prints?.[Symbol.iterator] !== "function") return set;
  const isFirst = firstCopies();
  function* prints(): Generator<Impression> {
    for (const impression of set.prints) {
      const sums = isFirst(impression) && sumsOf(impression.print);
      if (sums) sketches.push(sketchOf(sums));
      yield impression;
    }
  }
  return { ...set, prints: prints(), size: Array.isArray(set.prints) ? set.prints.length : set.size };
}

export function sourcesOf(sets: readonly ExtractedSet[], sketches: readonly Uint8Array[]): Sources {
  const all = sets.flatMap(({ prints }) => prints);
  return {
    images: toBase64(joinBytes(sketches)),
    minutiae: packed(sets.flatMap(({ prints }) => prints.filter(firstCopies()).map((one) => layoutOf(one.template)))),
    names: packed(
      all.flatMap((print) =>
        [personOf(print) ?? [], fingerOf(print, print.template, print.subject !== undefined)].flat(),
      ),
    ),
  };
}

/** What of a print a reference has met before. */
export type Recognised = "image" | "minutiae" | "person" | "finger";

export function createRecogniser(
  sources: Sources,
): (label: Label, template?: Template, sums?: Float64Array) => Recognised | undefined {
  const sketches = fromBase64(sources.images) ?? new Uint8Array();
  const [layouts, names] = [sources.minutiae, sources.names].map(unpacked);
  return (label, template, sums) => {
    const person = personOf(label);
    if (sums && holdsSketch(sketches, sums)) return "image";
    if (template && layouts.has(shortDigest(layoutOf(template)))) return "minutiae";
    if (person && names.has(shortDigest(person))) return "person";
    // Where both sides name their people, those names decide.
    const fingers = template ? [false, !person].map((isOfPerson) => fingerOf(label, template, isOfPerson)) : [];
    return fingers.some((finger) => names.has(shortDigest(finger))) ? "finger" : undefined;
  };
}
