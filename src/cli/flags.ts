import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { RidgestatError } from "../core/error.js";
import { DEFAULT_SEED, seedOf } from "../core/random.js";
import type { ParallelOptions, SeedOptions } from "../core/types.js";
import { showProgress } from "./terminal.js";

/** The flags of every command, and `--report` where it has one. */
export interface CommonFlags {
  json?: boolean;
  seed: number;
  workers?: number;
  report?: string;
  savePlots?: string;
}

/** A command with the flags that all share. */
export function command(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .option("--json", "print one JSON value")
    .option("--seed <number>", "seed of everything random", (text) => seedOf({ seed: parseNumber(text) }), DEFAULT_SEED)
    .option("--workers <count>", "threads to use (default: one for each core)", parseCount);
}

export const reportOption = (): Option => new Option("--report <file.html>", "also write a self-contained report");

/** The plots are those of the report, so a command that has --report gets --save-plots beside it. */
export function withPlotsFlag(command: Command): Command {
  const report = command.options.find(({ long }) => long === "--report");
  const option = new Option("--save-plots <folder>", "also write each plot of the report as SVG");
  return report ? command.addOption(option.helpGroup(report.helpGroupHeading ?? "Options:")) : command;
}

/** Whether the report must be drawn, to be saved whole or for its plots. */
export const wantsReport = ({ report, savePlots }: CommonFlags): boolean => (report ?? savePlots) !== undefined;

export function parseNumber(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError("Expected a number.");
  return value;
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number, 0 or more.");
  return Number(text);
}

/** The library's options for the common flags, with progress drawn on the terminal. */
export function runOptions({ seed, workers }: CommonFlags): ParallelOptions & SeedOptions {
  return { seed, workers, onProgress: showProgress };
}

/** The same for work in many short tasks. One worker would leave this thread idle, and cost its own start. */
export function shortTaskOptions(flags: CommonFlags): ParallelOptions & SeedOptions {
  return runOptions({ ...flags, workers: (flags.workers ?? availableParallelism()) === 1 ? 0 : flags.workers });
}

/** The flag of an option's key, as --hard-core is of hardCore. */
const flagName = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Throws if any of the named flags was given: a flag that would change nothing is a mistake, never ignored. */
export function refuseFlags<Flags>(flags: Flags, names: readonly (keyof Flags & string)[], reason: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given !== undefined) throw new RidgestatError("invalid-option", `${flagName(given)} ${reason}`);
}
