#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { RidgestatError } from "../core/error.js";
import { VERSION } from "../core/version.js";
import { needsRestart, restart } from "./address-limit.js";
import { adviseFor } from "./advice.js";
import { commands as app } from "./app/index.js";
import { commands as evidence } from "./evidence/index.js";
import { withPlotsFlag } from "./flags.js";
import { guardOutputs, outputsOf } from "./guard.js";
import { commands as points } from "./points/index.js";
import { commands as population } from "./population/index.js";
import { commands as scores } from "./scores/index.js";
import { printError } from "./terminal.js";

const BAD_INPUT = 2;
const OUR_FAULT = 1;

const program = new Command("ridgestat")
  .description("How strong is this fingerprint evidence?")
  .version(VERSION)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();
for (const create of [...evidence, ...points, ...population, ...scores, ...app]) {
  program.addCommand(withPlotsFlag(create()).copyInheritedSettings(program));
}

let writesFiles = false;
program.hook("preAction", (_, command) => {
  adviseFor(command);
  guardOutputs(command);
  writesFiles = outputsOf(command).length > 0;
});

// A reader such as `head` may close the pipe once it has enough. Any file that was asked for is still written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    if (stream === process.stdout && !writesFiles) process.exit();
  });
}

try {
  await (needsRestart() ? restart() : program.parseAsync());
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof RidgestatError) {
    printError(error.message);
    process.exitCode = error.code === "internal" ? OUR_FAULT : BAD_INPUT;
  } else {
    throw error;
  }
}
