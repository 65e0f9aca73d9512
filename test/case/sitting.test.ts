// Random sequences of all that an examiner can do, held against a plain model: a stack of texts.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { editedMinutiae } from "../../src/case/edits.js";
import { settledCase } from "../../src/case/examine.js";
import { exhibitsOf, marksOf, printsOf } from "../../src/case/exhibits.js";
import { markupOf, recordOf } from "../../src/case/searches.js";
import { fixingOf } from "../../src/case/steps.js";
import * as exhibits from "../../src/case/work/exhibits.js";
import * as markup from "../../src/case/work/markup.js";
import { begin, isUnsaved, perform, redo, signed, stored, undo } from "../../src/case/work/sitting.js";
import * as statements from "../../src/case/work/statements.js";
import { compareCase, readCase, readTemplate, writeCase } from "../../src/index.js";
import { writeTemplate } from "../../src/io/index.js";
import { caseReport } from "../../src/report/index.js";
import { randomTemplate, retake } from "../support/prints.js";

const known = randomTemplate(1, 16);
const FILES = [retake(known, 1), known, randomTemplate(2, 16)].map((template, k) => ({
  name: `folder/${k}.json`,
  bytes: writeTemplate(template),
}));
const FOUND = new Map(FILES.map(({ name, bytes }) => [name, readTemplate(bytes)]));
const OURS = { name: "ours", builtIn: false, sha256: "0".repeat(64) };
const box = (n) =>
  [
    [0, 0],
    [n, 0],
    [n, 400],
    [0, 400],
  ].map(([x, y]) => ({ x, y }));
const pick = (list, n) => list[n % list.length];

function handOf(held, n) {
  const marks = marksOf(held).flatMap((mark) => [mark, ...(mark.second ? [mark.second] : [])]);
  const exhibit = pick([...marks, ...printsOf(held)], n);
  return exhibit && { side: marks.includes(exhibit) ? "mark" : "print", exhibit, found: FOUND.get(exhibit.name) };
}
const minutiaeIn = ({ found, exhibit }) => editedMinutiae(found, exhibit.analysis?.edits);
const onExhibit = (make) => (held, a, b) => handOf(held, a) && make(handOf(held, a), b);
const onMinutia = (make) =>
  onExhibit((hand, b) => minutiaeIn(hand).length > 0 && make(hand, pick(minutiaeIn(hand), b), b));
const onMark = (make) => (held, a, b) => marksOf(held).length > 0 && make(pick(marksOf(held), a), b, held);
const onPerson = (make) => (held, a, b) => held.people?.length > 0 && make(pick(held.people, a), b, held);
const viewed = (n) => ({ ...pick(FILES, n), ...(n % 2 && { analysis: { reading: { view: 1 } } }) });

/** Each gives an action, or nothing where the case does not allow one. */
const ACTIONS = {
  addMark: (held, a) => exhibits.opening(held, "mark", viewed(a), "Opened."),
  replaceMark: onMark((mark, b, held) => exhibits.opening(held, "mark", viewed(b), "Opened.", mark)),
  openPrint: (held, a) => exhibits.opening(held, "print", viewed(a), "Opened."),
  addPerson: (held, a, b) => exhibits.addingPrints(held, "Ann", [{ ...pick(FILES, a), finger: 1 + (b % 10) }]),
  addPrints: onPerson((person, b, held) => exhibits.addingPrints(held, person, [pick(FILES, b)])),
  bringBack(held, a) {
    const { side, ...exhibit } = pick(held.setAside ?? [], a) ?? {};
    return side && exhibits.opening(held, side, exhibit, "Brought back.");
  },
  remove: onExhibit(({ side, exhibit }) => exhibits.removing(side, exhibit)),
  removePerson: onPerson(exhibits.removingPerson),
  searched: onPerson((person, b) => exhibits.changingPerson(person, { searchedAmong: 1 + b }, "Searched.")),
  handOver: onMark((mark, _, held) => !mark.second && exhibits.handingOver(held, mark, "Second")),
  add: onExhibit((hand, b) => markup.adding(hand, markup.marked({ x: b, y: 100, angle: 1, type: "ending" }))),
  delete: onMinutia(markup.deleting),
  move: onMinutia((hand, old) => markup.altering(hand, old, { ...old, y: old.y + 1 })),
  erase: onExhibit((hand, b) => markup.erasing(hand, box(1 + b))),
  crop: onExhibit((hand, b) => markup.refinding(hand, { region: box(200 + b) }, "Cropped.")),
  scale: onExhibit((hand, b) =>
    markup.measuring(hand, { from: { x: 0, y: 0 }, to: { x: 490 + b / 10, y: 0 }, millimetres: 25.4 }),
  ),
  mirror: onExhibit((hand) => markup.analysing(hand, { mirror: !hand.exhibit.analysis?.mirror }, "Mirrored.")),
  fix: onExhibit((hand) => hand.side === "mark" && markup.fixing(hand)),
  show: onExhibit((hand, b) => markup.showing(hand, pick([{ rotation: b / 100 }, { contrast: 1 + b }], b))),
  narrow: onMark((mark, b) => statements.narrowing(mark, [1 + (b % 10)])),
  group: onMark((mark, b) => statements.grouping(mark, pick(["A", undefined], b))),
  conclude: onMark((mark, b, held) => held.print && statements.concluding(mark, held.print, `words ${b}`)),
  search: onMark((mark) =>
    statements.searching(mark, { gallery: "g", size: 9, markup: markupOf(mark), candidates: [{ name: "1.png" }] }),
  ),
  detail: (_, a, b) => statements.settingDetail(pick(["number", "notes"], a), `é\n\n${"x".repeat(20 * b)}`),
  reference: () => statements.choosingReference(OURS),
  words: (_, a) => statements.choosingScale(...pick([[], [[{ from: 2, words: "some" }], "words.json"]], a)),
};

const withoutEmpty = (_, value) =>
  value instanceof Uint8Array ? value.length : value?.length === 0 ? undefined : value;
/** All of a case but its history. */
const contentOf = ({ steps: _, saved: __, ...held }) => JSON.parse(JSON.stringify(held, withoutEmpty));
function frozen(value) {
  if (typeof value !== "object" || !value || ArrayBuffer.isView(value) || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
const fileOf = (held) => writeCase(settledCase(held));
const marked = (held) =>
  exhibitsOf(held).filter(({ analysis, display }) => analysis?.edits || analysis?.region || display);

const names = [...Object.keys(ACTIONS), ..."undo undo undo undo redo redo save reopen sign".split(" ")];
const commands = fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(11), fc.nat(199)), {
  minLength: 30,
  maxLength: 60,
});
const play = (sitting, ...makers) => makers.reduce((now, make) => perform(now, make(now.held)), sitting);
const opens = (side, k) => (held) => exhibits.opening(held, side, FILES[k], "Opened.", marksOf(held)[0]);

it("any sequence of actions can be undone exactly, loses no markup, and is the same when saved and reopened", () => {
  const done = new Set();
  fc.assert(
    fc.property(commands, (list) => {
      let sitting = play(begin({}), opens("mark", 0));
      let model = { past: [contentOf({})], future: [], isSaved: false };
      const [swayed, sight] = [new Set(), { hasBeen: false }];
      for (const [name, a, b] of list) {
        const before = frozen(sitting).held;
        if (name === "undo" || name === "redo") {
          const [from, to] = name === "undo" ? [model.past, model.future] : [model.future, model.past];
          sitting = { undo, redo }[name](sitting);
          if (from.length === 0) expect(sitting.held).toBe(before);
          else {
            expect(contentOf(sitting.held)).toEqual(from.pop());
            to.push(contentOf(before));
            Object.assign(model, { isSaved: false, run: undefined });
          }
        } else if (name === "save") {
          sitting = stored(sitting, before);
          Object.assign(model, { isSaved: true, run: undefined });
        } else if (name === "reopen") {
          sitting = begin(readCase(fileOf(before)));
          expect(contentOf(sitting.held)).toEqual(contentOf(settledCase(before)));
          expect(fileOf(sitting.held)).toBe(fileOf(before));
          model = { past: [], future: [], isSaved: true };
        } else if (name === "sign") {
          sitting = signed(sitting, `name ${a}`);
          model.isSaved &&= sitting.held === before;
        } else {
          const action = ACTIONS[name](before, a, b);
          if (!action) continue;
          sitting = perform(sitting, action);
          if (!action.run || action.run !== model.run) model.past.push(contentOf(before));
          Object.assign(model, { future: [], isSaved: false, run: action.run });
          const kept = name.startsWith("remove")
            ? []
            : marked(before).filter(({ id }) => action.kind === "open" || id !== action.exhibit);
          for (const { id, analysis: { edits, region } = {}, display } of kept) {
            const now = exhibitsOf(sitting.held).find((exhibit) => exhibit.id === id);
            expect([now?.analysis?.edits, now?.analysis?.region, now?.display]).toEqual([edits, region, display]);
          }
          sight.hasBeen ||= action.side === "print" && action.kind === "open";
          if (sight.hasBeen && action.side === "mark" && action.kind === "change") swayed.add(action.exhibit);
        }
        done.add(name);
        const { held } = sitting;
        const ids = exhibitsOf(held).map(({ id }) => id);
        expect(new Set(ids).size).toBe(ids.length);
        if (ids.length > 0) expect(isUnsaved(sitting)).toBe(!model.isSaved);
        // Only the latest step may be taken up into a run, and nothing hides a change that a print could have swayed.
        const texts = ({ steps }) => steps.map(({ text }) => text);
        expect(texts(held).slice(0, before.steps.length - 1)).toEqual(texts(before).slice(0, -1));
        for (const mark of marksOf(held).filter(({ id }) => swayed.has(id)))
          expect(fixingOf(held.steps, mark).later).not.toEqual([]);
      }
    }),
    { numRuns: 80 },
  );
  expect([...done].sort()).toEqual([...new Set(names)].sort());
});

describe("the record", () => {
  const hand = (held) => handOf(held, 0);
  const fix = (held) => markup.fixing(hand(held));
  const edit = (held) => markup.deleting(hand(held), minutiaeIn(hand(held))[0]);
  const said = ({ held }, pattern) => compareCase(held).warnings.filter(({ code }) => pattern.test(code));

  it("does not pass the fixing of a mark to the one that replaces it, and gives it back with its file", () => {
    const replaced = play(begin({}), opens("mark", 0), edit, fix, opens("print", 1), opens("mark", 2));
    expect(said(replaced, /fix/)).toEqual([]);
    expect(said(play(replaced, opens("mark", 0)), /fix/)).toMatchObject([{ code: "analysis-fixed" }]);
  });

  it("takes back a wrong print and not the mark's last edit, but remembers that it was seen", () => {
    const edited = play(begin({}), opens("mark", 0), edit);
    const undone = undo(play(edited, opens("print", 2)));
    expect(contentOf(undone.held)).toEqual(contentOf(edited.held));
    expect(said(play(undone, fix, opens("print", 1)), /fix/)).toMatchObject([{ code: "fixed-after-print" }]);
  });

  it("joins the presses of an arrow into one step, which tells of the minutia as it first was", () => {
    const first = FOUND.get(FILES[0].name).minutiae[3];
    const nudge = (run, change) => (held) => {
      const old = held.marks[0].analysis?.edits.added[0] ?? first;
      return markup.altering(hand(held), old, { ...old, ...change }, run);
    };
    const moved = play(begin({}), opens("mark", 0), nudge("move", { x: 7 }), nudge("move", { x: 8 }));
    expect(moved.held.steps[1].text).toContain(
      `${markup.describeMinutia(first)} to the ${markup.describeMinutia({ ...first, x: 8 })}`,
    );
    expect(contentOf(undo(play(moved, nudge("turn", { angle: 0 }))).held)).toEqual(contentOf(moved.held));
  });

  it("names who made each step, and never gives a colleague's steps to whoever opens the case", () => {
    const first = play(signed(play(begin({}), opens("mark", 0)), "A"), edit);
    const unnamed = play(begin(readCase(fileOf(first.held))), edit);
    const third = play(signed(begin(readCase(fileOf(unnamed.held))), "C"), (held) =>
      exhibits.handingOver(held, held.marks[0], "D"),
    );
    expect(exhibits.blindMarkup(third.held).analysis.edits).toBeUndefined();
    const { held } = play(third, (now) => markup.fixing(handOf(now, 1)));
    expect(held.steps.map(({ by }) => by)).toEqual(["A", "A", undefined, "C", "D"]);
    expect(exhibits.blindMarkup(held)).toBeUndefined();
  });

  it("never calls an analysis blind whose examiner could see the rest", () => {
    expect(said(play(begin({ mark: FILES[0], print: FILES[1] }), fix), /fix/)).toMatchObject([
      { code: "fixed-after-print" },
    ]);
    const handed = play(begin({}), opens("mark", 0), (held) => exhibits.handingOver(held, held.marks[0], "B"));
    const isBlind = ({ held }) => fixingOf(held.steps, held.marks[0].second).isBlind;
    const fixSecond = (held) => markup.fixing(handOf(held, 1));
    expect([handed, redo(undo(handed))].map((sitting) => isBlind(play(sitting, fixSecond)))).toEqual([true, false]);
  });

  it("keeps a search with the candidate's own file, and drops its chance once the mark is another", () => {
    const start = play(begin({}), opens("mark", 0));
    const [mark] = start.held.marks;
    const search = {
      gallery: "lab/all.gallery",
      size: 500,
      markup: markupOf(mark),
      candidates: [{ name: "cards/1.tif", chance: 0.02 }],
    };
    const candidate = { name: "cards/1.tif", bytes: FILES[1].bytes.slice(), search: recordOf(mark, search, 1) };
    const found = play(
      start,
      () => statements.searching(mark, search),
      (held) => exhibits.opening(held, "print", candidate, "Showed."),
    );
    const words = (sitting) =>
      said(sitting, /search/)
        .map(({ message }) => message)
        .join();
    const report = ({ held }) => caseReport(held, compareCase(held));
    expect(report(found)).toMatch(
      /1\.tif, as the gallery all\.gallery holds its minutiae.*The gallery&#39;s minutiae of 1\.tif/s,
    );
    const original = play(found, opens("print", 1));
    expect(words(original)).toMatch(/candidate 1 in a search of 500 prints \(all\.gallery\).*2 in 100/);
    expect(report(original)).not.toMatch(/holds its minutiae|folder\//);
    expect(words(play(original, edit))).toMatch(/has been changed since that search(?!.*2 in 100)/);
    expect(words(play(original, opens("mark", 2)))).toMatch(/for another mark, 0\.json(?!.*2 in 100)/);
    expect(words(play(found, opens("print", 2)))).toMatch(/searched for among 500 prints.*does not record this print/);
  });

  it("reports where a second markup differs, and what it gives", () => {
    const second = (held) => handOf(held, 1);
    const own = markup.marked({ x: 3, y: 3, angle: 0, type: "ending" });
    const { held } = play(
      begin({}),
      opens("mark", 0),
      edit,
      opens("print", 1),
      (now) => exhibits.handingOver(now, now.marks[0], "B <b>"),
      (now) => markup.adding(second(now), own),
      (now) => markup.deleting(second(now), minutiaeIn(second(now))[5]),
      (now) => markup.fixing(second(now)),
    );
    const shared = FOUND.get(FILES[0].name).minutiae.length - 2;
    expect(caseReport(held, compareCase(held))).toMatch(
      new RegExp(
        `B &lt;b&gt; analysed the mark too.*the page hid.*have ${shared} minutiae in common. The first has 1 that the second lacks, and the second has 2 that.*second markup gives`,
      ),
    );
  });
});
