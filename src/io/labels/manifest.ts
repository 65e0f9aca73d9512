// A table that says which file is which.
import { RidgestatError } from "../../core/error.js";
import type { Warning } from "../../core/types.js";
import type { Content } from "../content/stream.js";
import { quote } from "../content/text.js";
import { findColumn, knows, listColumns, type Role } from "../tables/columns.js";
import { cellError } from "../tables/faults.js";
import { numberReader } from "../tables/numbers.js";
import { isMissing } from "../tables/numerals.js";
import { openTable, type TableOptions } from "../tables/table.js";
import { roleOfWord } from "./names.js";

/** One row of a manifest. */
export interface ManifestRow {
  /** Its number in the table, for messages. */
  row: number;
  file: string;
  finger?: string;
  subject?: string;
  role?: "mark" | "print";
  set?: string;
  sensor?: string;
  /** The kind of mark. */
  kind?: string;
  dpi?: number;
  /** Rows of one finger with the same `original` are copies of one impression. */
  original?: string;
}

const named = (...names: string[]): Role => ({ names: names.map((name) => new RegExp(`^(${name})$`)) });

function columnRoles(): Record<Exclude<keyof ManifestRow, "row">, Role> {
  return {
    file: named("file|filename|path|filepath", "image|imagefile|imagepath"),
    finger: named("finger|fingerid"),
    subject: named("subject|subjectid", "person|personid|donor|donorid"),
    role: named("role"),
    set: named("set", "database|dataset"),
    sensor: named("sensor", "scanner", "device"),
    kind: named("kind", "kindofmark", "markkind", "marktype"),
    dpi: named("dpi|ppi", "resolution|resolutiondpi|resolutionppi"),
    original: named("original"),
  };
}

/** A slip of the keyboard makes two fingers, people or sets of one. */
function spellingWarnings(rows: readonly ManifestRow[]): Warning[] {
  return (["finger", "subject", "set", "sensor", "kind"] as const).flatMap((column) => {
    const spellings = new Map<string, string>();
    for (const { [column]: name } of rows) {
      if (name === undefined) continue;
      const key = name
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[.\s]+$/, "");
      const earlier = spellings.get(key) ?? name;
      spellings.set(key, earlier);
      if (earlier === name) continue;
      const message = `The column ${column} has both ${quote(earlier)} and ${quote(name)}, which were taken as different. If they are one, spell them alike.`;
      return { code: "names-alike", message };
    }
    return [];
  });
}

/** Reads a manifest, in any form of table. With `anyFinger`, the fingers may be left unsaid. */
export function readManifest(
  content: Content,
  options: TableOptions & { anyFinger?: boolean } = {},
): { rows: ManifestRow[]; warnings: Warning[] } {
  const roles = columnRoles();
  const table = openTable(content, options, { isKnown: knows(Object.values(roles), []) });
  const columns = Object.fromEntries(Object.entries(roles).map(([key, role]) => [key, findColumn(table, role)]));
  // A position tells fingers apart only within a person.
  if (columns.subject !== undefined) columns.finger ??= findColumn(table, named("fingerposition|position|fgp|frgp"));
  // The cards of named people say which finger is which.
  const mayBeCards = columns.subject !== undefined && columns.finger === undefined;
  const needed = options.anyFinger || mayBeCards ? (["file"] as const) : (["file", "finger"] as const);
  for (const key of needed) {
    if (columns[key] !== undefined) continue;
    const message = `it has no column "${key}". ${listColumns(table)} A manifest has file and finger, and may have subject, role, set and dpi.`;
    throw new RidgestatError("invalid-input", message);
  }
  const numberAt = numberReader(table, columns.dpi === undefined ? [] : [columns.dpi]);
  const rows = Array.from(table.rows, (row): ManifestRow => {
    const text = (key: keyof typeof roles): string | undefined => {
      const cell = row.cells[columns[key] ?? -1]?.trim() ?? "";
      return cell === "" || isMissing(cell) ? undefined : cell;
    };
    const refuse = (key: keyof typeof roles, expected: string): never => {
      throw cellError(table, row, columns[key] as number, `expected ${expected}.`);
    };
    for (const key of needed) if (text(key) === undefined) refuse(key, `the ${key}'s name`);
    const [role, dpi] = [text("role"), text("dpi") === undefined ? undefined : numberAt(row, columns.dpi as number)];
    if (dpi !== undefined && !(dpi > 0 && dpi < Infinity)) refuse("dpi", "a resolution above 0, or an empty cell");
    return {
      row: row.number,
      file: text("file") as string,
      finger: text("finger"),
      subject: text("subject"),
      role: role === undefined ? undefined : (roleOfWord(role) ?? refuse("role", "mark, print or an empty cell")),
      set: text("set"),
      sensor: text("sensor"),
      kind: text("kind"),
      dpi,
      original: text("original"),
    };
  });
  return { rows, warnings: [...table.warnings, ...spellingWarnings(rows)] };
}
