import { type Command, Option } from "commander";
import type { TableOptions } from "../../io/tables/table.js";

/** The flags that `withTableFlags` adds. */
export type TableFlags = TableOptions;

/** The flag --decimal. */
export const decimalOption = (): Option =>
  new Option("--decimal <mark>", "decimal mark, where a number such as 1,234 has two readings").choices([
    "point",
    "comma",
  ]);

/** Adds those of the options that the command lacks, so that the sets of flags can be combined. */
export function withOptions(command: Command, options: Option[]): Command {
  for (const option of options)
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
  return command;
}

/** Adds --skip-missing, --decimal and --sheet. */
export function withTableFlags(command: Command): Command {
  return withOptions(command, [
    new Option("--skip-missing", "leave out rows that lack a usable value, and say how many"),
    decimalOption(),
    new Option("--sheet <name>", "sheet of a workbook, by name or number"),
  ]);
}
