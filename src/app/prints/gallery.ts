// The search of a gallery, and the way through its candidates. The search is a step of the case.
import { markupOf, recordOf } from "../../case/searches.js";
import type { CaseExhibit } from "../../case/types.js";
import { blindMarkup, opening } from "../../case/work/exhibits.js";
import { searching } from "../../case/work/statements.js";
import { formatCount } from "../../core/format.js";
import { formatChance, SEARCH_CAUTION, searchStatements } from "../../evidence/search/wording.js";
import { createJobRunner, type Job } from "../jobs.js";
import { button, h, type Part, setText } from "../ui/dom.js";
import type { Laboratory } from "./laboratory.js";
import { sourceOf } from "./sources.js";
import { markInView, type Workbench } from "./workbench.js";

export interface Gallery extends Part {
  take(file: File): void;
  close(): void;
}

export function createGallery(bench: Workbench, laboratory: Laboratory): Gallery {
  const runner = createJobRunner();
  let file: File | undefined;
  let candidates: CaseExhibit[] = [];
  const shownPlace = (): number =>
    candidates.findIndex(({ search }) => search?.rank === bench.slots.print.exhibit?.search?.rank);

  function show(place: number): void {
    const candidate = candidates[place];
    if (candidate)
      bench.act(opening(bench.held, "print", candidate, `Showed candidate ${place + 1}, ${candidate.name}.`));
  }

  async function search(gallery: File, { ask, ...job }: Job): Promise<void> {
    const [mark, options] = [markInView(bench.held, bench.chosen), laboratory.optionsFor(bench.held)];
    if (!mark || !options || blindMarkup(bench.held))
      return job.show(h("p", { class: "notice" }, `Add ${mark ? "the case's reference" : "a mark"}, and then search.`));
    const result = await ask("Searching", (worker) =>
      worker.searchGallery(sourceOf(mark), mark.analysis ?? {}, gallery, options.reference),
    );
    // A gallery keeps minutiae and no images, so each candidate becomes a file of minutiae, which a case can hold.
    const files = await ask("Reading the candidates", (worker) =>
      Promise.all(result.candidates.map(({ detail }) => detail && worker.writeTemplate(detail.print))),
    );
    const made = {
      gallery: gallery.name,
      size: result.gallerySize,
      markup: markupOf(mark),
      candidates: result.candidates.map(({ name, chance }) => ({
        name,
        chance: result.conclusive ? chance : undefined,
      })),
    };
    candidates = result.candidates.flatMap(({ name, rank, warnings }, k) => {
      const bytes = files[k];
      return bytes ? { name, bytes, search: { ...recordOf(mark, made, rank), warnings } } : [];
    });
    const [first, ...more] = [...searchStatements(result), SEARCH_CAUTION];
    const notes = more.map((text) => h("p", { class: "note" }, text));
    job.show(h("p", {}, first), h("details", {}, h("summary", {}, "What a search can show"), notes));
    bench.act(searching(mark, made));
    show(0);
  }

  function start(): void {
    const gallery = file;
    candidates = [];
    if (gallery) runner.run((job) => search(gallery, job));
    bench.render();
  }

  const name = h("span", { class: "name" });
  const place = h("span", { "aria-live": "polite" });
  const previous = button("‹", () => show(shownPlace() - 1), { "aria-label": "Previous candidate" });
  const next = button("›", () => show(shownPlace() + 1), { "aria-label": "Next candidate" });
  const again = button("Search", start, { class: "quiet" });
  const stale = h("p", { class: "note" }, "That search was for another mark, or another analysis of it. Search again.");
  const stepper = h("div", { class: "stepper" }, previous, next, place);
  const head = h("div", { class: "head" }, h("h2", {}, "Gallery"), name, again);
  const element = h("section", { class: "card gallery", "aria-label": "Gallery" }, head, stepper, stale, runner.output);

  function render(): void {
    element.hidden = !file || !!blindMarkup(bench.held);
    if (element.hidden) return;
    const [shown, mark, sought] = [shownPlace(), markInView(bench.held, bench.chosen), candidates[0]?.search?.mark];
    const { search: found } = candidates[shown] ?? {};
    const isStale = !!sought && (sought.id !== mark?.id || sought.markup !== markupOf(mark));
    name.textContent = name.title = file?.name ?? "";
    stepper.hidden = candidates.length === 0;
    stale.hidden = !isStale;
    runner.output.hidden = isStale;
    previous.ariaDisabled = String(shown <= 0);
    next.ariaDisabled = String(shown === candidates.length - 1);
    const count = formatCount(candidates.length);
    const chance =
      isStale || found?.chance === undefined ? "" : ` Chance of a stranger as high: ${formatChance(found.chance)}.`;
    setText(place, found ? `Candidate ${found.rank} of ${count}.${chance}` : `${count} candidates.`);
  }

  return {
    element,
    render,
    take(chosen) {
      file = chosen;
      start();
    },
    close() {
      [file, candidates] = [undefined, []];
      runner.clear();
    },
  };
}
