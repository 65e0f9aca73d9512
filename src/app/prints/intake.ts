// Sends each file that the page is given to where it belongs.
import type { Case } from "../../case/types.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import type { Side } from "../../evidence/match/scale.js";
import { createJobRunner } from "../jobs.js";
import { kindOf } from "../ui/drop.js";
import { caseworkOf, isUnsaved, SIDES, showExhibit, sourceOf } from "./casework.js";
import type { OwnFiles } from "./comparing.js";
import type { Gallery } from "./gallery.js";
import type { Workbench } from "./workbench.js";

export interface Intake {
  /** Where a refusal is told. */
  output: HTMLElement;
  take(files: File[], side?: Side): void;
  tryExample(): void;
  newCase(): void;
}

/** A copy in memory, so that the case can be saved even if the file is moved. A worker says why one cannot be read. */
async function copyOf(file: File): Promise<File> {
  const bytes = file.size <= MAX_FILE_BYTES && (await file.arrayBuffer().catch(() => false as const));
  return bytes ? new File([bytes], file.name) : file;
}

export function createIntake(bench: Workbench, own: OwnFiles, gallery: Gallery): Intake {
  const runner = createJobRunner();
  const mayLeave = (): boolean =>
    !isUnsaved(bench.work) || confirm("This case has changes that are not saved. Leave it, and lose them?");

  function begin(held?: Case): void {
    Object.assign(bench, { work: caseworkOf(held), comparison: undefined, aligned: undefined, tool: "select" });
    gallery.close();
    if (!held) return;
    if (held.saved?.reference.builtIn) own.reference.choose(undefined);
    own.verbalScale.choose(held.verbalScale && new File([JSON.stringify(held.verbalScale)], "the case's own"));
  }

  /** Two files fill both slots. One goes where it was put, or to the first that lacks a usable file. */
  function place(files: File[], side?: Side): void {
    const isFree = (name: Side): boolean => {
      const { opened, problem } = bench.slots[name];
      return !bench.work.exhibits[name] || (!opened && problem !== undefined);
    };
    const free = side ?? SIDES.find(isFree) ?? "print";
    for (const [k, file] of files.entries())
      showExhibit(
        bench.work,
        files.length > 1 ? SIDES[k] : free,
        { source: sourceOf(file), analysis: {} },
        `Opened ${file.name}.`,
      );
  }

  function take(files: File[], side?: Side): void {
    runner.queue(async ({ ask, signal }) => {
      const kinds = await Promise.all(files.map(kindOf));
      const first = (kind: (typeof kinds)[number]): File | undefined => files[kinds.indexOf(kind)];
      const prints = files.filter((_, k) => ["print", "scores", "unknown"].includes(kinds[k]));
      if (prints.length > SIDES.length)
        throw new Error(`These are ${prints.length} files. A comparison takes two: the mark, then the print.`);
      const [caseFile, copies] = [first("case"), await Promise.all(prints.map(copyOf))];
      const held = caseFile && (await ask("Opening the case", (worker) => worker.openCase(caseFile)));
      signal.throwIfAborted();
      if (held && !mayLeave()) return;
      if (held) begin(held);
      if (first("reference")) own.reference.choose(first("reference"));
      if (first("verbal-scale")) own.verbalScale.choose(first("verbal-scale"));
      place(copies, side);
      bench.update();
      const galleryFile = first("gallery");
      if (galleryFile) gallery.take(galleryFile);
    });
  }

  return {
    output: runner.output,
    take,
    tryExample() {
      runner.queue(async ({ ask }) =>
        take(await ask("Making two synthetic prints", (worker) => worker.exampleFiles())),
      );
    },
    newCase() {
      if (!mayLeave()) return;
      begin();
      bench.update();
    },
  };
}
