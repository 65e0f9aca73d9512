import type { ScoreOptions } from "../../io/scores/options.js";
import type { TablePreview } from "../../io/scores/preview.js";
import type { LrMethod } from "../../scores/lr/model.js";
import { type Child, h, table } from "../ui/dom.js";
import { type Choice, menu, textBox, tick } from "../ui/fields.js";
import { CONTROLS } from "../ui/messages.js";
import { type Source, systemCount } from "./source.js";

const SHOWN_ROWS = 4;
const ROLES = ["score", "label", "probe", "gallery", "database", "subject", "weight"] as const;
const AUTOMATIC = [undefined, "automatic"] as const;
const METHODS: Choice<LrMethod | undefined>[] = [
  [undefined, "chosen to fit"],
  ["spline", "monotone spline"],
  ["logistic", "logistic"],
  ["normal", "normal"],
  ["kde", "kernel density"],
  ["isotonic", "isotonic"],
];
const IDS: Choice<ScoreOptions["ids"]>[] = [AUTOMATIC, ["source", "source"], ["impression", "impression"]];
const LAYOUTS: Choice<ScoreOptions["layout"]>[] = [AUTOMATIC, ["matrix", "matrix"], ["bob", "bob"]];
const MARKS: Choice<ScoreOptions["decimal"]>[] = [AUTOMATIC, ["point", "point"], ["comma", "comma"]];

/** Each column by the name that chooses it, and by its header. */
export const columnChoices = ({ columns }: TablePreview): Choice<string>[] =>
  columns.map(({ name, header }) => [name, header === name ? header : `column ${name} ${header}`.trim()]);

/** The first rows of the table. */
export function previewOf(preview: TablePreview): HTMLElement {
  return table("The first rows", [
    columnChoices(preview).map(([, words]) => words),
    ...preview.rows.slice(0, SHOWN_ROWS),
  ]);
}

/** The tick that asks for a fusion, and for one table a tick for each column that could be another system. */
function fusionTicks(source: Source, preview: TablePreview, onChange: (changes: Partial<Source>) => void): Child {
  const { files, fuse } = source;
  const systems = systemCount(files);
  const others = columnChoices(preview).filter(
    ([name], j) => preview.columns[j].numeric && preview.spare.includes(name),
  );
  const withColumn = (name: string, isIn: boolean): void =>
    onChange({
      fuse: others.map(([own]) => own).filter((own) => (own === name ? isIn : fuse?.includes(own))),
    });
  return [
    (systems > 1 || others.length > 0 || fuse) &&
      tick(CONTROLS.fuse, Boolean(fuse), (on) => onChange({ fuse: on ? [] : undefined })),
    fuse &&
      systems < 2 &&
      others.map(([name, words]) => tick(`with ${words}`, fuse.includes(name), (isIn) => withColumn(name, isIn))),
  ];
}

/** The controls that say how to read a table. Each remedy that a message can name has one. */
export function sourceFields(
  source: Source,
  preview: TablePreview,
  onChange: (changes: Partial<Source>) => void,
): Child {
  const { reading } = source;
  const read = (changes: ScoreOptions): void => onChange({ reading: changes });
  const columns = columnChoices(preview);
  const column = (role: (typeof ROLES)[number]): HTMLElement => {
    const found = reading[role] ?? (preview.chosen as ScoreOptions)[role];
    const blank = reading[role] === undefined ? (found ? [] : ["not chosen"]) : ["automatic"];
    return menu(CONTROLS[role], [...blank.map((words) => [undefined, words] as const), ...columns], found, (name) =>
      read({ [role]: name }),
    );
  };
  return [
    h(
      "div",
      { class: "fields" },
      columns.length > 1 && [
        ROLES.map(column),
        menu<ScoreOptions["count"]>(CONTROLS.count, [AUTOMATIC, [false, "none"], ...columns], reading.count, (count) =>
          read({ count }),
        ),
        textBox(CONTROLS["genuine-label"], reading.genuineLabel, (genuineLabel) => read({ genuineLabel }), {
          placeholder: "automatic",
        }),
        menu(CONTROLS.ids, IDS, reading.ids, (ids) => read({ ids })),
        menu(CONTROLS.layout, LAYOUTS, reading.layout, (layout) => read({ layout })),
      ],
      menu(CONTROLS.decimal, MARKS, reading.decimal, (decimal) => read({ decimal })),
      !source.fuse && menu("Likelihood ratio method", METHODS, source.method, (method) => onChange({ method })),
    ),
    h(
      "div",
      { class: "ticks" },
      tick(CONTROLS.distances, source.distances, (distances) => onChange({ distances })),
      tick(CONTROLS["skip-missing"], reading.skipMissing, (skipMissing) => read({ skipMissing })),
      tick(CONTROLS.independent, reading.independent, (independent) => read({ independent })),
    ),
    h("div", { class: "ticks" }, fusionTicks(source, preview, onChange)),
  ];
}
