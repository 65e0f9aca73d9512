import { button, type Child, h } from "../ui/dom.js";
import { type Choice, menu } from "../ui/fields.js";
import { CONTROLS } from "../ui/messages.js";
import type { FileLook, TableFile } from "../worker/tables.js";
import { completedLists } from "./source.js";

const HOLDS: Choice<Pick<TableFile, "holds" | "histogram">>[] = [
  [{}, "both kinds of pair"],
  [{ holds: "genuine" }, CONTROLS.genuine],
  [{ holds: "impostor" }, CONTROLS.impostor],
  [{ holds: "genuine", histogram: true }, CONTROLS["genuine-histogram"]],
  [{ holds: "impostor", histogram: true }, CONTROLS["impostor-histogram"]],
  [{ holds: "labels" }, CONTROLS.mates],
];

/** A line for each file, or each sheet in use, which says what it holds. */
export function fileFields(
  files: TableFile[],
  looks: readonly FileLook[],
  onChange: (files: TableFile[]) => void,
): Child {
  return files.map((entry, i) => {
    const { file, sheet } = entry;
    const { sheets } = looks[i];
    // Two entries of one name need labels that tell them apart.
    const copy = files.slice(0, i).filter((other) => other.file.name === file.name).length;
    const name = copy > 0 ? `${file.name} (${copy + 1})` : file.name;
    const kind = HOLDS.find(([own]) => own.holds === entry.holds && own.histogram === entry.histogram)?.[0];
    const unused = sheets.find(
      (own) => !files.some((other) => other.file === file && (other.sheet ?? sheets[0]) === own),
    );
    const addSheet = (): void =>
      onChange(files.toSpliced(i, 1, { ...entry, sheet: sheet ?? sheets[0] }, { file, sheet: unused }));
    return h(
      "div",
      { class: "fields" },
      menu(`${name} holds`, HOLDS, kind, (own) =>
        onChange(completedLists(files.with(i, { file, sheet, ...own }), looks)),
      ),
      sheets.length > 1 &&
        menu(
          files.length > 1 ? `${CONTROLS.sheet} of ${name}` : CONTROLS.sheet,
          [[undefined, "automatic"], ...sheets.map((own) => [own, own] as const)],
          sheet,
          (own) => onChange(files.with(i, { ...entry, sheet: own })),
        ),
      h(
        "span",
        {},
        sheets.length > 1 && unused !== undefined && button("Add another sheet", addSheet, { class: "quiet" }),
        files.length > 1 &&
          button("Remove", () => onChange(files.toSpliced(i, 1)), { class: "quiet", "aria-label": `Remove ${name}` }),
      ),
    );
  });
}
