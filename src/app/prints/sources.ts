// An exhibit as the workers are given it, and the texts by which what they make of it is kept.
import type { CaseExhibit } from "../../case/types.js";
import type { Source } from "../worker/memory.js";

const sources = new WeakMap<Uint8Array, Source>();
let count = 0;

/** A File crosses to a worker without being copied. */
export function sourceOf({ bytes, name }: Pick<CaseExhibit, "bytes" | "name">): Source {
  const known = sources.get(bytes);
  const source =
    known?.file.name === name ? known : { id: known?.id ?? ++count, file: new File([bytes as BlobPart], name) };
  sources.set(bytes, source);
  return source;
}

/** A text of all that an exhibit's image depends on. */
export const fileKey = (exhibit: CaseExhibit): string =>
  JSON.stringify([sourceOf(exhibit).id, exhibit.analysis?.reading ?? {}]);

/** A text of all that its found minutiae depend on. */
export function findingKey(exhibit: CaseExhibit): string {
  const { dpi, ridges, channel, region } = exhibit.analysis ?? {};
  return fileKey(exhibit) + JSON.stringify([dpi, ridges, channel, region]);
}

/** A text of all that its examination depends on, but for the case's options. */
export const examinationKey = (exhibit: CaseExhibit): string =>
  JSON.stringify([sourceOf(exhibit).id, exhibit.name, exhibit.analysis]);
