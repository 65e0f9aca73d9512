// What an examiner may state of the mark in view, of the print in view, and of the person whose print it is.
import { conclusionOf, marksOf, personOf } from "../../case/exhibits.js";
import { recordOf } from "../../case/searches.js";
import type { CaseExhibit, CasePerson, CaseSearch } from "../../case/types.js";
import { changingPerson, handingOver, opening, removing, removingPerson } from "../../case/work/exhibits.js";
import { attributing, concluding, grouping, namingFinger, narrowing } from "../../case/work/statements.js";
import { fingerName } from "../../io/prints/positions.js";
import { button, fill, group, h, liveWords, onChange, type Part, shownIf } from "../ui/dom.js";
import { fileButton, labelled } from "../ui/fields.js";
import { type Choice, liveMenu, liveText, liveTick, type Offer } from "../ui/live.js";
import { exhibitName } from "./choosers.js";
import type { Intake } from "./intake.js";
import { markInView, type Workbench } from "./workbench.js";

const FINGERS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const GROUPS = [..."ABCDEF"];

const markOf = ({ held, chosen }: Workbench): CaseExhibit => markInView(held, chosen) as CaseExhibit;
const printOf = ({ slots }: Workbench): CaseExhibit => slots.print.exhibit as CaseExhibit;
const personInView = (bench: Workbench): CasePerson => personOf(bench.held, printOf(bench)) as CasePerson;

/** The box for the examiner's own conclusion, which stands beside the figure. */
export function createConclusion(bench: Workbench): Part {
  const against = (): CasePerson | CaseExhibit => personInView(bench) ?? printOf(bench);
  const box = liveText(
    "Your own conclusion",
    () => conclusionOf(markOf(bench), against()),
    (words) => bench.act(concluding(markOf(bench), against(), words)),
    { eager: true, placeholder: "reported beside the figure" },
  );
  return shownIf(() => printOf(bench) && markOf(bench) && markOf(bench) === bench.slots.mark.exhibit, box);
}

/** A heading that names what is in view, with the button that takes it out of the case. */
function titled(title: () => string, what: string, remove: () => void): Part {
  const words = liveWords(h("h3"), title);
  const press = button("Remove", remove, { class: "quiet", "aria-label": `Remove the ${what}` });
  return { ...words, element: h("div", { class: "head" }, words.element, press) };
}

function createFingers(bench: Workbench): Part {
  const allowed = (): number[] => markOf(bench).fingers ?? FINGERS;
  function allow(finger: number, isAllowed: boolean): void {
    const fingers = FINGERS.filter((other) => (other === finger ? isAllowed : allowed().includes(other)));
    // Some finger left it.
    if (fingers.length === 0) bench.render();
    else bench.act(narrowing(markOf(bench), fingers.length < FINGERS.length ? fingers : undefined));
  }
  const ticks = FINGERS.map((finger) =>
    liveTick(
      fingerName(finger).replace(" finger", ""),
      () => allowed().includes(finger),
      (on) => allow(finger, on),
    ),
  );
  const summary = liveWords(
    h("summary"),
    () =>
      `Which of a person's fingers could have left it: ${markOf(bench).fingers?.map(fingerName).join(", ") ?? "any"}`,
  );
  return group(h("details"), [summary, group(h("div", { class: "fingers" }), ticks)]);
}

function createHandOver(bench: Workbench): Part {
  const name = h("input", { type: "text", autocomplete: "off", required: true, pattern: ".*\\S.*" });
  const start = button("Start a blind markup", () => {
    if (!name.reportValidity()) return;
    bench.act(handingOver(bench.held, markOf(bench), name.value.trim()));
    name.value = "";
    scrollTo(0, 0);
  });
  return shownIf(() => !markOf(bench).second, h("div", { class: "row" }, labelled("Second examiner", name), start));
}

function aboutMark(bench: Workbench): Part {
  const groups = (): Choice<string | undefined>[] => [
    [undefined, "not stated"],
    ...[...new Set([...GROUPS, ...marksOf(bench.held).flatMap((mark) => mark.group ?? [])])].map(
      (name) => [name, `group ${name}`] as const,
    ),
  ];
  const offer = (): Offer<string | undefined> =>
    marksOf(bench.held).length > 1 && { choices: groups(), chosen: markOf(bench).group };
  return group(h("div"), [
    titled(
      () => `The mark ${exhibitName(markOf(bench))}`,
      "mark",
      () => bench.act(removing("mark", markOf(bench))),
    ),
    createFingers(bench),
    group(h("div", { class: "row" }), [
      liveMenu("One person left all marks of", offer, (name) => bench.act(grouping(markOf(bench), name))),
      createHandOver(bench),
    ]),
  ]);
}

/** For a print that was opened after a search, and whose name may not be the one that it was enrolled under. */
function candidateMenu(bench: Workbench): Part {
  const searchOf = (): CaseSearch | undefined => markOf(bench)?.searches?.at(-1);
  function offer(): Offer<number | undefined> {
    const [search, own] = [searchOf(), printOf(bench).search];
    if (!search || (own && !own.original) || personInView(bench)) return undefined;
    const ranks = search.candidates.map(({ name }, k) => [k + 1, `${k + 1}: ${name}`] as const);
    return { choices: [[undefined, "none of them"], ...ranks], chosen: own?.rank };
  }
  return liveMenu("Candidate of the search", offer, (rank) => {
    const search = searchOf();
    bench.act(attributing(printOf(bench), rank && search ? recordOf(markOf(bench), search, rank) : undefined));
  });
}

function aboutPrint(bench: Workbench): Part {
  const fingers: Choice<number | undefined>[] = [
    [undefined, "not known"],
    ...FINGERS.map((finger) => [finger, fingerName(finger)] as const),
  ];
  function remove(): void {
    const person = personInView(bench);
    bench.act(person?.prints.length === 1 ? removingPerson(person) : removing("print", printOf(bench)));
  }
  return group(h("div"), [
    titled(() => `The print ${exhibitName(printOf(bench))}`, "print", remove),
    group(h("div", { class: "row" }), [
      liveMenu(
        "Finger",
        () => personInView(bench) && { choices: fingers, chosen: printOf(bench).finger },
        (finger) => bench.act(namingFinger(printOf(bench), finger)),
      ),
      candidateMenu(bench),
    ]),
  ]);
}

function aboutPerson(bench: Workbench, intake: Intake): Part {
  const person = (): CasePerson => personInView(bench);
  function rename(name: string | undefined): void {
    if (name) bench.act(changingPerson(person(), { name }, `Renamed ${person().name} as ${name}.`));
  }
  function setSearch(size: string | undefined): void {
    const text = `Stated that ${person().name} came from ${size ? `a search of ${size} people` : "no search"}.`;
    bench.act(changingPerson(person(), { searchedAmong: size ? Number(size) : undefined }, text));
  }
  const fields = group(h("div", { class: "row" }), [
    liveText("Name", () => person().name, rename),
    liveText("People searched to find them", () => person().searchedAmong?.toString(), setSearch, {
      type: "number",
      min: 1,
      step: 1,
      placeholder: "no search",
    }),
  ]);
  fields.element.append(fileButton("Add prints", (files) => intake.take(files, person()), { multiple: true }));
  return group(h("div"), [
    titled(
      () => person().name,
      "person",
      () => bench.act(removingPerson(person())),
    ),
    fields,
  ]);
}

function createSetAside(bench: Workbench): Part {
  const list = h("div");
  const redraw = onChange(() => {
    const rows = bench.held.setAside?.map(({ side, ...exhibit }) => {
      const name = exhibitName(exhibit);
      const back = (): void => bench.act(opening(bench.held, side, exhibit, `Brought back ${name}.`));
      return h(
        "div",
        { class: "head" },
        h("span", { class: "name" }, `${name}, a ${side}`),
        button("Bring back", back, { class: "quiet", "aria-label": `Bring back ${name}` }),
        button("Remove", () => bench.act(removing(side, exhibit)), { class: "quiet", "aria-label": `Remove ${name}` }),
      );
    });
    fill(list, rows);
  });
  const element = h("div", {}, h("h3", {}, "Set aside, with their markup"), list);
  return shownIf(() => bench.held.setAside?.length, { element, render: () => redraw(bench.held.setAside) });
}

export function createExhibitsCard(bench: Workbench, intake: Intake): Part {
  const adding = (label: string, target: "marks" | "person"): HTMLElement =>
    fileButton(label, (files) => intake.take(files, target), { multiple: true, class: "quiet" });
  const head = h(
    "div",
    { class: "head" },
    h("h2", {}, "Marks and people"),
    h("span", { class: "name" }),
    adding("Add marks", "marks"),
    adding("Add a person", "person"),
  );
  return group(h("section", { class: "card exhibits", "aria-label": "Marks and people" }, head), [
    shownIf(() => markOf(bench), aboutMark(bench)),
    shownIf(() => printOf(bench), aboutPrint(bench)),
    shownIf(() => personInView(bench), aboutPerson(bench, intake)),
    createSetAside(bench),
  ]);
}
