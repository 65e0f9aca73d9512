// The marks and prints of the studies of a person's ratio, of a mark's value and of its markup.

import { DEGRADATIONS } from "../../datasets/degrade.js";
import { type PublicPrint, type PublicSet, splitSets } from "../../datasets/prints.js";
import { createRandom } from "../../src/core/random.js";
import type { Examination } from "../../src/evidence/examine/examine.js";
import { attempt } from "../../src/evidence/person/compared.js";
import { kept } from "../prints/readings.js";

export interface Sample extends Omit<PublicPrint, "read"> {
  /** "whole", or how it was spoiled. "partial" is a disc 8 mm across. */
  kind: string;
  /** The number of the impression, which in MINEX is that of the card. */
  impression: number;
  examined: Examination | string;
}

export interface SampleSet {
  name: string;
  marks: Sample[];
  prints: Sample[];
}

export const MINEX = "MINEX III";
// Outside MINEX, so many fingers of a set are used. The first impressions of each are prints, and these are the rest.
const FINGERS = 10;
const KINDS = [undefined, undefined, "partial", "partial", "wet", "dry", "noisy", "whole"] as const;

const impressionOf = ({ name }: PublicPrint): number => Number(name.split("_")[1]);

function sampleOf(print: PublicPrint, kind: "whole" | keyof typeof DEGRADATIONS, stream: number): Sample {
  const { read, ...label } = print;
  const image = kind === "whole" ? read() : DEGRADATIONS[kind](read(), createRandom(1, stream));
  const examined = attempt(image, { name: label.name, characteristic: false });
  return { ...label, kind, impression: impressionOf(print), examined };
}

function sampleSet({ name, prints: all }: PublicSet): SampleSet {
  if (name === MINEX) {
    const [marks, prints] = (["partial", "whole"] as const).map((kind) => all.map((one, i) => sampleOf(one, kind, i)));
    return { name, marks, prints };
  }
  const fingers = [...new Set(all.map(({ finger }) => finger))].slice(0, FINGERS);
  const used = all.filter(({ finger }) => fingers.includes(finger));
  const kindOf = (print: PublicPrint) => KINDS[impressionOf(print) - 1];
  return {
    name,
    marks: used.flatMap((print, i) => (kindOf(print) ? sampleOf(print, kindOf(print) ?? "whole", i) : [])),
    prints: used.flatMap((print, i) => (kindOf(print) ? [] : sampleOf(print, "whole", i))),
  };
}

const made = new Map<string, SampleSet>();

export function sampleSets(heldOut: boolean, only?: string): SampleSet[] {
  return splitSets(heldOut)
    .filter(({ name }) => only === undefined || name === only)
    .map((set) => {
      const key = `samples ${heldOut} ${set.name}`;
      if (!made.has(key))
        made.set(
          key,
          kept(key, () => sampleSet(set)),
        );
      return made.get(key) as SampleSet;
    });
}

/** The other impressions of a mark's finger. */
export const matesOf = (mark: Sample, prints: readonly Sample[]): Sample[] =>
  prints.filter(({ finger, name }) => finger === mark.finger && name !== mark.name);

/** A print as its file of minutiae would be examined. */
export function asTemplate({ examined, name }: Sample): Examination | string {
  if (typeof examined === "string") return examined;
  const { width, height, dpi, minutiae } = examined.print;
  return attempt({ width, height, dpi, minutiae }, { name });
}
