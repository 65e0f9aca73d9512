// The latest file and its ridges, so that an edit costs neither a decoding nor an extraction. All of it can be made again.
import { withCodecs } from "../../../bindings/io/codecs.js";
import { openExhibit } from "../../case/examine.js";
import type { PrintAnalysis } from "../../case/types.js";
import { naming } from "../../core/naming.js";
import type { GreyImage } from "../../core/types.js";
import type { PrintFile } from "../../io/prints/read.js";
import { type ReadOptions, type ReadPrint, readImage } from "../../ridges/read.js";
import { readWhole } from "./files.js";

/** A file of prints. Each call brings a new copy of it, so it is known by its number. */
export interface Source {
  id: number;
  file: File;
}

// An image under given minutiae may be read at two resolutions.
const READINGS_KEPT = 2;

let latest: { key: string; file: PrintFile } | undefined;
const readings = new WeakMap<GreyImage, Map<string, () => ReadPrint>>();

export async function opened({ id, file }: Source, analysis: PrintAnalysis): Promise<PrintFile> {
  const key = JSON.stringify([id, analysis.reading, analysis.dpi]);
  if (latest?.key !== key) {
    const exhibit = { name: file.name, bytes: naming(file.name, () => readWhole(file)), analysis };
    latest = { key, file: await withCodecs(() => openExhibit(exhibit)) };
  }
  return latest.file;
}

/** A function that gives again what `work` gave, or throws what it threw. */
function outcomeOf<Result>(work: () => Result): () => Result {
  try {
    const result = work();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/** `readImage`, which remembers. A refusal takes the longest, and is remembered too. */
export function readOnce(image: GreyImage, { dpi, ridges, channel, region }: ReadOptions): ReadPrint {
  const key = JSON.stringify([dpi, ridges, channel, region]);
  const known = readings.get(image) ?? new Map();
  const outcome = known.get(key) ?? outcomeOf(() => readImage(image, { dpi, ridges, channel, region }));
  readings.set(image, new Map([...known.set(key, outcome)].slice(-READINGS_KEPT)));
  return outcome();
}
