// What an examiner says of the marks and the people, on the command line.
import { basename } from "node:path";
import type { Command } from "commander";
import { titleOf } from "../../case/exhibits.js";
import type { CaseExhibit, CasePerson } from "../../case/types.js";
import { RidgestatError } from "../../core/error.js";
import { ALL_MARKS } from "../../evidence/person/weigh.js";
import { listed } from "../inputs/folders.js";
import { withoutKind } from "../inputs/kinds.js";

export interface StatementFlags {
  fingers?: string[];
  samePerson?: boolean;
  group?: string[];
  searchedAmong?: string[];
  conclusion?: string[];
}

export const repeatable = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const withStatementFlags = (command: Command): Command =>
  command
    .option(
      "--fingers <[MARK=]2,3>",
      "the only fingers that could have left the marks, or one mark: 1 to 5 from the right thumb, 6 to 10 from the left",
      repeatable,
    )
    .option("--same-person", "state that one person left all the marks, and combine them")
    .option("--group <MARK,MARK...>", "state that one person left these marks, and combine them", repeatable)
    .option("--searched-among <[PERSON=]N>", "the people, or one of them, came from a search among N", repeatable)
    .option(
      "--conclusion <MARK,PERSON=TEXT>",
      "the examiner's own conclusion, to record beside the figure",
      repeatable,
    );

function refuse(flag: string, text: string, fault: string): never {
  throw new RidgestatError("invalid-option", `${flag} is "${text}"; ${fault}.`);
}

/** What comes before the first "=", if there is one, and the rest. */
function split(text: string): [key: string | undefined, value: string] {
  const at = text.indexOf("=");
  return at < 0 ? [undefined, text] : [text.slice(0, at), text.slice(at + 1)];
}

/** The one that has this name, with or without its folder and its extension. */
function choose<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  key: string,
  fail: (fault: string) => never,
): Item {
  for (const shorten of [String, basename, (name: string) => withoutKind(basename(name))]) {
    const found = items.filter((item) => shorten(nameOf(item)) === key.trim());
    if (found.length === 1) return found[0];
  }
  return fail(`"${key}" is not the name of exactly one of ${listed(items.map(nameOf))}`);
}

/** Writes the statements into the marks and the people. */
export function applyStatements(
  marks: readonly CaseExhibit[],
  people: readonly CasePerson[],
  flags: StatementFlags,
): void {
  function each(flag: string, texts: string[] | undefined, apply: (text: string, find: Finders) => void): void {
    // What is said of all gives way to what is said of one.
    for (const text of (texts ?? []).toSorted((a, b) => Number(a.includes("=")) - Number(b.includes("=")))) {
      const fail = (fault: string): never => refuse(flag, text, fault);
      const mark = (key: string) => choose(marks, titleOf, key, fail);
      apply(text, { fail, mark, person: (key) => choose(people, ({ name }) => name, key, fail) });
    }
  }
  each("--fingers", flags.fingers, (text, { mark, fail }) => {
    const [key, list] = split(text);
    if (!/^(0?[1-9]|10)(, ?(0?[1-9]|10))*$/.test(list)) fail("expected fingers from 1 to 10, as in 2,3");
    for (const one of key === undefined ? marks : [mark(key)]) one.fingers = list.split(",").map(Number);
  });
  if (flags.samePerson) for (const mark of marks) mark.group = ALL_MARKS;
  each("--group", flags.group, (text, { mark, fail }) => {
    const members = text.split(",").map(mark);
    if (new Set(members).size < 2) fail("expected two or more marks, with commas between them");
    if (members.some(({ group }) => group !== undefined))
      fail("one of these marks is in another group, or --same-person has them all");
    for (const one of members) one.group = `group ${(flags.group?.indexOf(text) ?? 0) + 1}`;
  });
  each("--searched-among", flags.searchedAmong, (text, { person, fail }) => {
    const [key, count] = split(text);
    if (!/^[1-9]\d*$/.test(count)) fail("expected the number of people who were searched, as in 50000");
    for (const one of key === undefined ? people : [person(key)]) one.searchedAmong = Number(count);
  });
  each("--conclusion", flags.conclusion, (text, { mark, person, fail }) => {
    const [key, words] = split(text);
    const [, ofMark, ofPerson] = /^([^,]*),(.*)$/.exec(key ?? "") ?? [];
    const isOnlyPair = key === undefined && marks.length * people.length === 1;
    if (ofMark === undefined && !isOnlyPair)
      fail('expected the mark, the person and the words, as in "mark.png,ann=identified"');
    const [one, { name }] = isOnlyPair ? [marks[0], people[0]] : [mark(ofMark), person(ofPerson)];
    one.conclusions = { ...one.conclusions, [name]: words };
  });
}

interface Finders {
  mark(key: string): CaseExhibit;
  person(key: string): CasePerson;
  fail(fault: string): never;
}
