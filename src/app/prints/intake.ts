// Sends each file that the page is given to where it belongs. A file that cannot be read changes nothing.
import { exhibitsOf, fileName, personOf } from "../../case/exhibits.js";
import type { Case, CaseExhibit, CasePerson } from "../../case/types.js";
import { addingPrints, blindMarkup, isWorkedOn, opening } from "../../case/work/exhibits.js";
import { begin, isUnsaved } from "../../case/work/sitting.js";
import type { Side } from "../../evidence/match/scale.js";
import { createJobRunner, type Job } from "../jobs.js";
import { type FileKind, kindOf } from "../ui/drop.js";
import { warningList } from "../ui/messages.js";
import type { Gallery } from "./gallery.js";
import { inForce, type Laboratory } from "./laboratory.js";
import { sourceOf } from "./sources.js";
import { markInView, SIDES, type Workbench } from "./workbench.js";

/** Where files of prints are to go: to a pane, among the marks, to a new person, or to a person of the case. */
export type Target = Side | "marks" | "person" | CasePerson;

export interface Intake {
  /** Where a refusal is told. */
  output: HTMLElement;
  /** Takes files of any kind. */
  take(files: File[], target?: Target): void;
  /** Takes a file for the laboratory, or with no file goes back to the built-in one. */
  load(kind: "reference" | "verbal-scale", file?: File): void;
  /** Shows another print of the file in a pane. Of several choices in quick succession, only the last is taken. */
  chooseView(side: Side, view: number): void;
  /** Makes the file of the print that stands alone a person, with all its fingers. */
  takeAllFingers(): void;
  tryExample(): void;
  newCase(): void;
}

/** What an empty case is weighed with. Telling characteristic minutiae would slow every edit. */
export const NEW_CASE: Case = { options: { characteristic: false } };

const OTHER_KINDS: FileKind[] = ["case", "reference", "verbal-scale", "gallery"];
const WHERE = "Drop several marks on the mark, or one person's prints on the print.";

export function createIntake(bench: Workbench, laboratory: Laboratory, gallery: Gallery): Intake {
  const runner = createJobRunner();
  const wantedViews: Partial<Record<Side, number>> = {};
  const mayLeave = (): boolean =>
    !isUnsaved(bench.sitting) || confirm("This case has changes that are not saved. Leave it, and lose them?");

  function start(held: Case): void {
    gallery.close();
    Object.assign(bench, { chosen: {}, aligned: undefined, tool: "select" });
    bench.sit(begin(held, bench.sitting.by));
  }

  function show(side: Side, file: CaseExhibit, text = `Opened ${file.name}.`): void {
    bench.act(opening(bench.held, side, file, text, markInView(bench.held, bench.chosen)));
  }

  async function addPrints(files: CaseExhibit[], to: CasePerson | undefined, { ask, show }: Job): Promise<void> {
    const read = await ask("Reading the fingers", (worker) => worker.fingersIn(files.map(sourceOf)));
    const prints = read.prints.map(({ file, view, finger }) => ({
      ...files[file],
      finger,
      analysis: { reading: { view } },
    }));
    const person = bench.held.people?.find(({ id }) => id === to?.id);
    const name =
      files.length === 1
        ? fileName(files[0].name).replace(/\.\w+$/, "")
        : `Person ${(bench.held.people?.length ?? 0) + 1}`;
    bench.act(addingPrints(bench.held, person ?? read.subject ?? name, prints));
    show(warningList(read.warnings));
  }

  /** Two files fill an idle case, and one goes to the first pane that is free. Nothing else is guessed. */
  function targetsOf(count: number, target: Target | undefined): Target | "both" {
    const { held, slots } = bench;
    if (blindMarkup(held))
      throw new Error("A second examiner is marking blind. Fix that analysis before any other print is opened.");
    if (count === 1) return target ?? SIDES.find((side) => !slots[side].exhibit) ?? "print";
    const isIdle =
      !held.people?.length && (held.marks?.length ?? 0) < 2 && !exhibitsOf(held).some((one) => isWorkedOn(held, one));
    const isOnPane = target === "mark" || target === "print";
    if (count === 2 && (target === undefined ? isIdle : isOnPane && exhibitsOf(held).length === 0)) return "both";
    if (target) return isOnPane ? ({ mark: "marks", print: "person" } as const)[target] : target;
    throw new Error(
      `These are ${count} files${count === 2 ? ", and the case has work in it" : ""}, so nothing was changed. ${WHERE}`,
    );
  }

  async function place(files: CaseExhibit[], target: Target | "both", job: Job): Promise<void> {
    if (target === "person" || typeof target === "object")
      return addPrints(files, target === "person" ? undefined : target, job);
    for (const [k, file] of files.entries()) {
      if (target === "marks") bench.act(opening(bench.held, "mark", file, `Opened ${file.name}.`));
      else show(target === "both" ? SIDES[k] : target, file);
    }
  }

  /** Everything is read before anything is changed. */
  async function takeAll(files: File[], kinds: FileKind[], target: Target | undefined, job: Job): Promise<void> {
    const [caseFile, referenceFile, scaleFile, galleryFile] = OTHER_KINDS.map((kind) => files[kinds.indexOf(kind)]);
    const prints = files.filter((_, k) => !OTHER_KINDS.includes(kinds[k]));
    const twice = OTHER_KINDS.find((kind) => kinds.indexOf(kind) < kinds.lastIndexOf(kind));
    if (twice)
      throw new Error(`Two of these files are each a ${twice.replace("-", " ")}, so nothing was changed. Give one.`);
    const isOfPerson = target === "person" || typeof target === "object" || (target === "print" && prints.length > 2);
    const read = await job
      .ask("Reading the files", (worker) =>
        worker.readFiles({ caseFile, referenceFile, scaleFile, prints }, !isOfPerson),
      )
      .catch((error: Error) => {
        throw new Error(
          `${error.message} ${referenceFile || scaleFile ? inForce(bench.held) : "The case is as it was."}`,
        );
      });
    if (read.held && !mayLeave()) return;
    if (read.held) start(read.held);
    const where = prints.length > 0 && targetsOf(prints.length, target);
    if (read.reference) laboratory.useReference(read.reference);
    if (read.scale) laboratory.useScale(read.scale, scaleFile.name);
    if (where) await place(read.prints, where, job);
    if (galleryFile) gallery.take(galleryFile);
  }

  function take(files: File[], target?: Target): void {
    runner.queue(async (job) => takeAll(files, await Promise.all(files.map(kindOf)), target, job));
  }

  // A file may be chosen far below the place where its refusal is told.
  const reveal = (): unknown => runner.output.hasChildNodes() && runner.output.scrollIntoView({ block: "nearest" });
  new MutationObserver(reveal).observe(runner.output, { childList: true });
  runner.warm();
  return {
    output: runner.output,
    take,
    load(kind, file) {
      runner.queue(async (job) => {
        if (file) return takeAll([file], [kind], undefined, job);
        if (kind === "verbal-scale") return laboratory.useScale();
        laboratory.useReference(await job.ask("Reading the reference", (worker) => worker.loadReference()));
      });
    },
    chooseView(side, view) {
      const { exhibit } = bench.slots[side];
      const isWanted = (): boolean => wantedViews[side] === view && bench.slots[side].exhibit?.bytes === exhibit?.bytes;
      wantedViews[side] = view;
      runner.queue(async ({ ask }) => {
        if (!exhibit || !isWanted()) return;
        const { name, bytes, search, analysis } = exhibit;
        const file = { name, bytes, search, analysis: { reading: { ...analysis?.reading, view } } };
        await ask("Reading the file", (worker) => worker.requireReadable(sourceOf(file), file.analysis));
        if (isWanted() && bench.slots[side].exhibit?.analysis?.reading?.view !== view)
          show(side, file, `Took print ${view} of ${name}.`);
      });
    },
    takeAllFingers() {
      const { exhibit } = bench.slots.print;
      if (exhibit && !personOf(bench.held, exhibit))
        runner.queue((job) => addPrints([{ name: exhibit.name, bytes: exhibit.bytes }], undefined, job));
    },
    tryExample() {
      runner.queue(async ({ ask }) =>
        take(await ask("Making two synthetic prints", (worker) => worker.exampleFiles())),
      );
    },
    newCase() {
      if (!mayLeave()) return;
      runner.clear();
      start({ ...NEW_CASE, ...laboratory.custom });
    },
  };
}
