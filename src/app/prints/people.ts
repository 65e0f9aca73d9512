// The table of marks by people, and the result for the person whose print is in view.
import { marksOf, personOf } from "../../case/exhibits.js";
import type { Case, CasePerson } from "../../case/types.js";
import type { Comparison } from "../../evidence/comparison.js";
import { sensitivitySentences } from "../../evidence/mark/wording.js";
import type { WeighedMark, WeighResult } from "../../evidence/person/types.js";
import {
  findingFigure,
  findingHeadline,
  findingStatement,
  groundsOf,
  likeliestWords,
  ratioOf,
} from "../../evidence/person/wording.js";
import { lrFigures, NOT_A_POSTERIOR, shortFigure } from "../../evidence/state/wording.js";
import { plainNumbers } from "../../report/plain-numbers.js";
import { button, type Child, fill, h, keepingFocus, onChange, type Part } from "../ui/dom.js";
import { exhibitName } from "./choosers.js";
import { allFigures, cautions, figure, folded, note } from "./result.js";
import { markInView, type Workbench } from "./workbench.js";

interface Cell {
  person: CasePerson;
  finding: WeighedMark;
  /** Of the person among the people, and of the mark among the marks. */
  places: [person: number, mark: number];
}

/** The mark in view against the person whose print is, if it is a person's. */
export function cellInView({ held, slots, chosen }: Workbench, { people }: WeighResult): Cell | undefined {
  const [person, mark] = [personOf(held, slots.print.exhibit), markInView(held, chosen)];
  if (!person || !mark) return undefined;
  const places: Cell["places"] = [held.people?.indexOf(person) ?? -1, marksOf(held).indexOf(mark)];
  const finding = people[places[0]]?.marks[places[1]];
  return finding && { person, finding, places };
}

/** Where a person was asked for, and none of their prints, brings the likeliest into view. */
export function showLikeliest(bench: Workbench): void {
  const { chosen, outcome } = bench;
  const cell = outcome.weighing && cellInView(bench, outcome.weighing);
  if (!cell || cell.person.prints.some(({ id }) => id === chosen.print)) return;
  bench.attend({ chosen: { ...chosen, print: cell.person.prints[cell.finding.impression ?? 0].id } });
}

export function personResult(
  weighing: WeighResult,
  { person, finding, places }: Cell,
  held: Case,
  remark: string | false,
): Child {
  const ratio = ratioOf(finding);
  const groups = weighing.people[places[0]].combined.filter(({ marks }) => marks.includes(places[1]));
  const isOwn = ({ message }: { message: string }): boolean =>
    finding.warnings.some((own) => message.endsWith(own.message));
  const others = weighing.warnings.filter((warning) => !isOwn(warning));
  return [
    h("p", { class: "verdict" }, findingHeadline(finding, person.name, held.verbalScale)),
    remark && note(remark),
    ratio && [
      h("p", {}, plainNumbers(findingStatement(finding, person.name))),
      figure("Likelihood ratio for the person", lrFigures(ratio, true), weighing.level),
    ],
    h("p", {}, groundsOf(finding).join(" ")),
    groups.map((group) =>
      h("p", {}, plainNumbers(`With the other marks of group ${group.group}: ${findingStatement(group, person.name)}`)),
    ),
    // What is grave for another mark or person is only a caution here.
    cautions([...finding.warnings, ...others.map((warning) => ({ ...warning, severity: "caution" as const }))]),
    ratio && note(NOT_A_POSTERIOR),
  ];
}

/** It is folded away, since the best of ten fingers overstates the evidence against a person. */
export function impressionResult(comparison: Comparison, held: Case): Child {
  const words = `The likelihood ratio for this one impression is: ${shortFigure(comparison)}. It is not the figure for the person.`;
  const content = [words, ...sensitivitySentences(comparison, held.verbalScale)].map(note);
  return comparison.sensitivity
    ? [content, allFigures(comparison, held)]
    : folded("The impression in view", content, allFigures(comparison, held));
}

function tableOf(bench: Workbench, weighing: WeighResult): Child {
  const [marks, people, inView] = [marksOf(bench.held), bench.held.people ?? [], cellInView(bench, weighing)];
  function cell(p: number, m: number): Child {
    const finding = weighing.people[p]?.marks[m];
    const show = (): void =>
      bench.attend({ chosen: { mark: marks[m].id, print: people[p].prints[finding.impression ?? 0]?.id } });
    const attributes = { name: `${p} ${m}`, class: "quiet", "aria-pressed": String(finding === inView?.finding) };
    return h(
      "td",
      {},
      finding &&
        button([plainNumbers(findingFigure(finding)), h("small", {}, likeliestWords(finding))], show, attributes),
    );
  }
  const row = (name: string, cells: Child): Child => h("tr", {}, h("th", { scope: "row" }, name), cells);
  const groups = weighing.people[0].combined.map(({ group, marks: places }, g) =>
    row(
      `Group ${group}: ${places.map((place) => place + 1).join(", ")} together`,
      weighing.people.map(({ combined }) => h("td", { class: "combined" }, plainNumbers(findingFigure(combined[g])))),
    ),
  );
  const rows = marks.map((mark, m) =>
    row(
      `${m + 1}:\u00a0${exhibitName(mark)}`,
      people.map((_, p) => cell(p, m)),
    ),
  );
  const head = h(
    "tr",
    {},
    ["Mark", ...people.map(({ name }) => name)].map((name) => h("th", { scope: "col" }, name)),
  );
  return h(
    "table",
    {},
    h("caption", {}, "Likelihood ratios, by mark and person"),
    h("thead", {}, head),
    h("tbody", {}, rows, groups),
  );
}

/** `isStale` says that the figures are of the case as it was. */
export function createPeopleTable(bench: Workbench, isStale: () => boolean): Part {
  const content = h("div", { class: "table output" });
  const element = h("section", { class: "card people", "aria-label": "Marks by people" }, content);
  const redraw = onChange(() =>
    keepingFocus(element, () => fill(content, bench.outcome.weighing && tableOf(bench, bench.outcome.weighing))),
  );
  function render(): void {
    const { outcome, slots } = bench;
    content.classList.toggle("stale", isStale());
    if (!isStale()) redraw(outcome.weighing, slots.mark.exhibit?.id, slots.print.exhibit?.id);
  }
  return { element, render };
}
