// The report of a case of marks and people: a table of them all, and then each comparison that matters.
import { fileName, marksOf, printsOf } from "../../case/exhibits.js";
import { type CaseOptions, referenceFor } from "../../case/reference.js";
import type { Case } from "../../case/types.js";
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import type { CombinedMarks, WeighedMark, WeighedPerson, WeighResult } from "../../evidence/person/types.js";
import {
  findingFigure,
  findingFigures,
  findingStatement,
  findingWords,
  likeliestWords,
  narrowingStatement,
  RATIO_EXPLAINED,
} from "../../evidence/person/wording.js";
import { summariseFor, summariseReference } from "../../evidence/reference/types.js";
import { NOT_A_POSTERIOR, populationStatement } from "../../evidence/state/wording.js";
import { facts, paragraphs, section, table } from "../blocks.js";
import {
  caseFacts,
  footerOf,
  headingOf,
  inPlainWords,
  notesSection,
  scaleSentence,
  signatures,
} from "../comparison/heading.js";
import { type Heading, intervalName } from "../comparison/subject.js";
import { digestsOf } from "../comparison/subjects.js";
import { type Content, markup } from "../markup.js";
import { page } from "../page.js";
import { plainNumbers } from "../plain-numbers.js";
import { comparisonSection, matters } from "./comparison.js";

// More columns than this do not fit a sheet.
const PEOPLE_IN_A_TABLE = 4;

function cellOf(finding: WeighedMark | CombinedMarks, { scale }: Heading): Content {
  const mark = "group" in finding ? undefined : finding;
  const [figure, full] = [findingFigure(finding), findingFigures(finding)].map(plainNumbers);
  const lines = [
    finding.conclusive && findingWords(finding, scale),
    mark && likeliestWords(mark),
    mark?.examinerConclusion !== undefined && `The examiner: ${mark.examinerConclusion}`,
  ];
  return markup`<strong>${figure}</strong>${full.slice(figure.length)}${lines.map((line) => line && markup`<br><span class="small">${line}</span>`)}`;
}

function tables({ people }: WeighResult, heading: Heading): Content {
  const [{ marks, combined }] = people;
  return Array.from({ length: Math.ceil(people.length / PEOPLE_IN_A_TABLE) }, (_, k) => {
    const some = people.slice(k * PEOPLE_IN_A_TABLE, (k + 1) * PEOPLE_IN_A_TABLE);
    return table(
      ["Mark", ...some.map(({ name }) => name)],
      [
        ...marks.map(({ name }, m) => [name, ...some.map((person) => cellOf(person.marks[m], heading))]),
        ...combined.map(({ group }, g) => [
          `${group}, combined`,
          ...some.map((person) => cellOf(person.combined[g], heading)),
        ]),
      ],
    );
  });
}

function statements({ people: [{ marks, combined }] }: WeighResult): string[] {
  return [
    ...marks.flatMap(({ name, narrowedTo }) => (narrowedTo ? `${name}: ${narrowingStatement(narrowedTo)}` : [])),
    ...combined.map(
      ({ group, marks: places }) =>
        `The examiner states that one person left ${places.map((place) => marks[place].name).join(", ")} (${group}). The combined figure holds only if that is so.`,
    ),
  ];
}

const combinedSentences = ({ name, combined }: WeighedPerson): string[] =>
  combined.filter(matters).map((one) => `For ${one.group}: ${plainNumbers(findingStatement(one, name))}`);

function questionSection(heading: Heading): Content {
  const [{ population }, measured] = [
    heading.details,
    populationStatement({ reference: summariseFor(heading.reference, { effectiveMinutiae: Infinity }) }),
  ];
  return section(
    "The question",
    facts([
      [
        "This person",
        "The person left the mark, with one of the fingers that could have left it. Each is taken to be as likely as the others.",
      ],
      ["Another person", "Someone else left it, from the population that the reference stands for."],
      ["Relevant population", population || measured],
      ...(population ? [["The figures hold for", measured] as const] : []),
    ]),
    paragraphs([
      "Each mark was compared with every print of each person. The reference, a collection of prints of known origin, turns each comparison into a ratio. The person's figure is their average, since the best of many comparisons would overstate the evidence.",
      scaleSentence(heading).replace("different sources", "another person"),
    ]),
  );
}

/** A report goes to people who must not learn how the laboratory's disks are laid out. */
function withoutPaths(held: Case, result: WeighResult): WeighResult {
  const paths = [...marksOf(held), ...printsOf(held)].map(({ name }) => name).sort((a, b) => b.length - a.length);
  // Two files of one name keep the last of their folders.
  const nameOf = (path: string): string =>
    paths.some((other) => other !== path && fileName(other) === fileName(path))
      ? path.split(/[/\\]/).slice(-2).join("/")
      : fileName(path);
  const short = (text: string): string => paths.reduce((rest, path) => rest.replaceAll(path, () => nameOf(path)), text);
  const plain = (warnings: readonly Warning[]): Warning[] =>
    warnings.map((one) => inPlainWords({ ...one, message: short(one.message) }));
  const people = result.people.map((person) => ({
    ...person,
    marks: person.marks.map((mark) => ({
      ...{ ...mark, name: short(mark.name), warnings: plain(mark.warnings) },
      finger: typeof mark.finger === "string" ? short(mark.finger) : mark.finger,
    })),
  }));
  return { ...result, people, warnings: plain(result.warnings) };
}

/** A case of marks and people as one self-contained HTML page. `weighing` is what `weighCase` gave. */
export function weighingReport(held: Case, weighing: WeighResult, options: CaseOptions = {}): string {
  const heading = headingOf(held, referenceFor(held, options));
  if (JSON.stringify(summariseReference(heading.reference)) !== JSON.stringify(weighing.reference)) {
    const message = `The marks were weighed with the reference "${weighing.reference?.name}", and the report was given another. Pass the same one to both.`;
    throw new RidgestatError("reference-mismatch", message);
  }
  const result = withoutPaths(held, weighing);
  const { people, seed, level, warnings } = result;
  const files = (held.people ?? []).map(({ name, prints }): [string, string] => [
    `Prints of ${name}`,
    [...new Set(prints.map((print) => fileName(print.name)))].join(", "),
  ]);
  const command = `ridgestat weigh --case FILE${options.reference ? " --reference FILE" : ""}`;
  return page({
    title: "Report on marks and people",
    footer: footerOf(heading),
    summary: [
      markup`<section class="conclusion">${tables(result, heading)}${paragraphs([
        `${RATIO_EXPLAINED} In brackets is its ${intervalName(level)}, which allows for the reference being only a sample of people.`,
        ...statements(result),
        ...people.flatMap(combinedSentences),
        NOT_A_POSTERIOR,
      ])}</section>`,
      caseFacts(heading, files),
      questionSection(heading),
    ],
    warnings,
    warningsTitle: "Limits and notes",
    details: [
      people.map((person, p) =>
        person.marks.map((cell, m) =>
          comparisonSection(
            held,
            { mark: marksOf(held)[m], person: held.people?.[p], cell, own: weighing.people[p].marks[m] },
            options,
          ),
        ),
      ),
      notesSection(heading),
      signatures(heading),
    ],
    howToRepeat: markup`<p>A case file holds every exhibit and statement. Open it in ridgestat's web page, or run <code>${command}</code>.</p>`,
    provenance: {
      seed,
      options: { ...held.options, seed: undefined },
      inputs: digestsOf(held, [...marksOf(held), ...printsOf(held)], options),
    },
  });
}
