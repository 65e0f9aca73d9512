// No output replaces an input, another output, or a file of another kind. Every command is checked before it starts.
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Command, Option } from "commander";
import { RidgestatError } from "../core/error.js";
import { JSON_FILE, type Kind } from "./content-kind.js";
import { accessing, identityOf, ifPossible, targetOf } from "./disk/access.js";
import { isStream } from "./disk/drafts.js";
import { refuseOtherKind } from "./files.js";

const OUTPUT_FLAG = /^--(out|report|save-.+)$/;
const PATH_PLACEHOLDER = /[<[](file|folder|path|print|gallery|input)/;
const IGNORES_CASE = ["win32", "darwin"].includes(process.platform);

/** What --out writes, where its placeholder does not say. Any other output is checked when it is written. */
const OUT_KINDS: Record<string, Kind> = {
  extract: "template",
  score: "table",
  reference: "reference",
  population: "population",
  lr: "model",
};

function kindWritten(command: Command, { long, flags }: Option): Kind | undefined {
  if (long === "--report") return "report";
  if (long === "--out" && command.name() === "reference" && command.opts().shard) return "strangers";
  if (long === "--out" && command.name() === "score" && command.opts().json) return JSON_FILE;
  return flags.includes(".csv>") ? "table" : long === "--out" ? OUT_KINDS[command.name()] : undefined;
}

/** The files that a command line names as inputs, by identity, so that a link or another spelling is no way round. */
function inputsOf(command: Command): Map<string, string> {
  const options = command.options.filter(
    ({ long = "", flags }) => !OUTPUT_FLAG.test(long) && PATH_PLACEHOLDER.test(flags),
  );
  const values = [...command.args, ...options.flatMap((option) => command.getOptionValue(option.attributeName()))];
  const inputs = new Map<string, string>();
  for (const path of values.filter((value) => typeof value === "string")) {
    const identity = identityOf(path === "-" ? 0 : path) ?? identityOf(path.replace(/[#@][\d.]+$/, ""));
    if (identity) inputs.set(identity, path === "-" ? "standard input" : path);
  }
  return inputs;
}

function requireWritable(path: string, mayBeFolder: boolean): void {
  accessing(path, "written", () => {
    const old = isStream(path) ? ifPossible(() => statSync(path)) : statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory() && !mayBeFolder) throw Object.assign(new Error(), { code: "EISDIR" });
    if (isStream(path) && !old?.isDirectory()) return;
    let nearest = old?.isDirectory() ? path : dirname(targetOf(path));
    // A drive that does not exist is its own parent.
    while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
    accessSync(nearest, constants.W_OK);
  });
}

/** The paths that a command was told to write, each with its option. */
export function outputsOf(command: Command): { option: Option; path: string }[] {
  return command.options.flatMap((option) => {
    const path: unknown = command.getOptionValue(option.attributeName());
    return OUTPUT_FLAG.test(option.long ?? "") && typeof path === "string" ? { option, path } : [];
  });
}

/** Throws if the command would lose a file, or could not write one. */
export function guardOutputs(command: Command): void {
  const inputs = inputsOf(command);
  const taken = new Map<string, string | undefined>();
  for (const { option, path } of outputsOf(command)) {
    const refuse = (fault: string): RidgestatError =>
      new RidgestatError("invalid-option", `${option.long} ${path}: ${fault}`);
    if (option.long === "--report" && /\.pdf$/i.test(path))
      throw refuse(
        "a report is HTML. Name it .html; for a PDF, open it in a browser, print it and choose Save as PDF.",
      );
    requireWritable(path, /folder|path/.test(option.flags));
    // A device such as /dev/null holds nothing to lose.
    if (isStream(path) && !identityOf(path)) continue;
    const identity = identityOf(path) ?? (IGNORES_CASE ? targetOf(path).toLowerCase() : targetOf(path));
    if (inputs.has(identity))
      throw refuse(`it would replace an input of this command (${inputs.get(identity)}). Choose another name.`);
    if (taken.has(identity)) throw refuse(`${taken.get(identity)} writes the same file. Choose another name.`);
    taken.set(identity, option.long);
    const kind = kindWritten(command, option);
    if (kind) refuseOtherKind(path, kind);
  }
}
