// Reads the files that the page is given, before any of them enters the case.
import { withCodecs } from "../../../bindings/io/codecs.js";
import { openExhibit } from "../../case/examine.js";
import { readCase } from "../../case/file.js";
import type { Case, CaseExhibit, PrintAnalysis } from "../../case/types.js";
import { RidgestatError } from "../../core/error.js";
import { fromFile, naming } from "../../core/naming.js";
import type { Warning } from "../../core/types.js";
import type { VerbalScale } from "../../core/verbal.js";
import { readFingers } from "../../io/prints/fingers.js";
import { listPrints } from "../../io/prints/read.js";
import { readWhole } from "./files.js";
import { opened, type Source } from "./memory.js";
import { type LoadedReference, loadReference, loadVerbalScale } from "./references.js";

const exhibitOf = (file: File): CaseExhibit => ({ name: file.name, bytes: naming(file.name, () => readWhole(file)) });

/** A file whose first print cannot be read is opened at the first that can. */
function readable(exhibit: CaseExhibit): CaseExhibit {
  const views = naming(exhibit.name, () => listPrints(exhibit.bytes)).slice(1);
  let refusal: unknown;
  for (const one of [exhibit, ...views.map(({ view }) => ({ ...exhibit, analysis: { reading: { view } } }))]) {
    try {
      openExhibit(one);
      return one;
    } catch (error) {
      if (!(error instanceof RidgestatError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

/** Throws at the first that cannot be read. The prints are decoded only if they `mustOpen`. */
export function readFiles(
  {
    caseFile,
    referenceFile,
    scaleFile,
    prints,
  }: { caseFile?: File; referenceFile?: File; scaleFile?: File; prints: File[] },
  mustOpen: boolean,
): Promise<{ held?: Case; reference?: LoadedReference; scale?: VerbalScale; prints: CaseExhibit[] }> {
  return withCodecs(() => ({
    held: caseFile && naming(caseFile.name, () => readCase(readWhole(caseFile))),
    reference: referenceFile && loadReference(referenceFile),
    scale: scaleFile && loadVerbalScale(scaleFile),
    prints: prints.map(exhibitOf).map((exhibit) => (mustOpen ? readable(exhibit) : exhibit)),
  }));
}

export async function requireReadable(source: Source, analysis: PrintAnalysis): Promise<void> {
  await opened(source, analysis);
}

/** Every impression in one person's files, each with the place of its file. */
export function fingersIn(sources: Source[]): Promise<{
  subject?: string;
  prints: { file: number; view?: number; finger?: number }[];
  warnings: Warning[];
}> {
  return withCodecs(() => {
    const files = sources.map(({ file }) => fromFile(file.name, () => readFingers(readWhole(file))));
    // The only print of a file needs no number.
    const isAlone = (k: number): boolean =>
      files[k].fingers.length === 1 &&
      listPrints(readWhole(sources[k].file)).length === 1 &&
      files[k].fingers[0].view === 1;
    return {
      subject: files.find(({ subject }) => subject)?.subject,
      prints: files.flatMap(({ fingers }, file) =>
        fingers.map(({ view, position }) => ({ file, view: isAlone(file) ? undefined : view, finger: position })),
      ),
      warnings: files.flatMap(({ warnings }) => warnings),
    };
  });
}
