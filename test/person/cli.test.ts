import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { readCase, weigh, weighCase } from "../../src/index.js";
import { encodePng } from "../../src/io/index.js";
import { positionsOfNames } from "../../src/io/labels/positions.js";
import { tagged, transaction } from "../io/transaction-writer.js";
import { ridgestat, ridgestatJson, scratchFolder } from "../support/cli.js";
import { impression } from "../support/prints.js";
import { BLANK, codesOf, markOf, personOf } from "./support.js";

const folder = scratchFolder();
function saved(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content instanceof Uint8Array || typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

const [ann, ben] = [personOf(1, [2, 3, 7]), personOf(2, [2, 7])];
const marks = [markOf(1, 7, { count: 14, jitter: 3 }), markOf(1, 2, { count: 14, jitter: 3 })];
const paths = [saved("door.json", marks[0]), saved("cup.json", marks[1])];
for (const { position, print } of ann.prints) saved(`ann/17-0${position}_1.json`, print);
for (const { position, print } of ben.prints) saved(`ben/ben_${position}.json`, print);
const figuresOf = ({ people }) => people.map((person) => person.marks.map(({ log10Lr }) => log10Lr?.value.toFixed(6)));

it("weighs folders as the library does, and goes on past a mark that cannot be read", () => {
  const result = ridgestatJson(
    "weigh",
    saved("broken.png", "\x89PNG\r\n"),
    ...paths,
    "--person",
    join(folder, "ann"),
    "--person",
    join(folder, "ben"),
    "--workers",
    0,
  );
  expect(result.people.map(({ name }) => name)).toEqual(["ann", "ben"]);
  expect(result.people[0].marks.map(({ conclusive, finger }) => [conclusive, finger])).toEqual([
    [false, null],
    [true, 7],
    [true, 2],
  ]);
  expect(figuresOf(result)).toEqual(figuresOf(weigh([BLANK, ...marks], [ann, ben])));
});

it("saves a case that gives the same result again, and one report with the examiner's statements as text", () => {
  const rows = [
    ...ann.prints.map(({ position }) => `ann/17-0${position}_1.json,<Ann>,${position}`),
    "ben/ben_2.json,Ben,2",
  ];
  const manifest = saved("people.csv", ["file,subject,position", ...rows].join("\n"));
  const [file, report] = [join(folder, "case.json"), join(folder, "report.html")];
  const stated = [
    "--fingers",
    "door=6,7",
    "--same-person",
    "--searched-among",
    "Ben=900",
    "--conclusion",
    "cup,<Ann>=<b>identified",
  ];
  const result = ridgestatJson(
    "weigh",
    ...paths,
    "--manifest",
    manifest,
    ...stated,
    "--save-case",
    file,
    "--report",
    report,
    "--workers",
    0,
  );
  const html = readFileSync(report, "utf8");
  for (const text of [
    "<h2>door.json and &lt;Ann&gt;",
    "&lt;b&gt;identified",
    "only the left thumb or left index finger",
    "among 900 people",
    "all marks, combined",
    "Another careful examiner",
  ])
    expect(html).toContain(text);
  expect([html.includes(folder), html.includes("<h2>door.json and Ben")]).toEqual([false, false]);

  const again = ridgestat("weigh", "--case", file, "--json", "--workers", 0);
  expect(JSON.parse(again.stdout).people).toEqual(result.people);
  expect(again.stderr).toContain("This is the result that was saved");
  const held = readCase(readFileSync(file));
  expect(codesOf(weighCase({ ...held, marks: held.marks.map((mark) => ({ ...mark, fingers: [2, 7] })) }))).toContain(
    "case-differs",
  );
});

it("takes every finger of a card", () => {
  const record = (finger, position) => {
    const { width, height, pixels } = impression(finger, 1);
    return tagged(
      14,
      { 2: finger, 3: 1, 6: width, 7: height, 8: 1, 9: 500, 10: 500, 11: "NONE", 12: 8, 13: position },
      pixels,
    );
  };
  const [card, mark] = [
    saved("card.an2", transaction(record(1, 1), record(2, 9))),
    saved("mark.png", encodePng(impression(2, 2))),
  ];
  const [cell] = ridgestatJson("weigh", mark, "--person", `Cy=${card}`, "--workers", 0).people[0].marks;
  expect(cell).toMatchObject({ conclusive: true, finger: 9, unknownShare: 0.8 });
});

it("refuses a person who is not there, and a statement about a mark that is not", () => {
  const [nobody, typo] = [
    ["--person", "nobody"],
    ["--person", join(folder, "ann"), "--fingers", "dor=2"],
  ].map((flags) => ridgestat("weigh", ...paths, ...flags));
  expect([nobody.status, typo.status]).toEqual([2, 2]);
  expect(nobody.stderr + typo.stderr).toMatch(/no such file or folder.*"dor" is not the name/s);
});

it("assesses a blank image as of no value, and not as an error", () => {
  expect(ridgestatJson("assess", saved("blank.png", encodePng(BLANK))).expectedLog10Lr).toEqual({
    value: 0,
    lower: 0,
    upper: 0,
  });
});

it.each([
  [
    ["left-ring", "ann_R_thumb", "scan"],
    [9, 1, undefined],
  ],
  [
    ["02", "10"],
    [2, 10],
  ],
  [
    ["finger1", "finger7"],
    [1, 7],
  ],
  [
    ["101", "102"],
    [undefined, undefined],
  ],
  [
    ["a-1", "b-2"],
    [undefined, undefined],
  ],
  [["scan-3"], [undefined]],
])("reads the positions in the names %j", (names, positions) => {
  expect(positionsOfNames(names.map((name) => ({ name })))).toEqual(positions);
});
