#!/usr/bin/env node
import { Command } from "commander";
import { VERSION } from "../core/version.js";
import { needsRestart, restart } from "./address-limit.js";
import { adviseFor } from "./advice.js";
import { commands as app } from "./app/index.js";
import { commands as evidence } from "./evidence/index.js";
import { fail, watchForFailure } from "./failure.js";
import { withPlotsFlag } from "./flags.js";
import { guardOutputs, outputsOf } from "./guard.js";
import { commands as points } from "./points/index.js";
import { commands as population } from "./population/index.js";
import { commands as scores } from "./scores/index.js";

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

// Any file that was asked for is still written.
watchForFailure(() => !writesFiles);

await (needsRestart() ? restart() : program.parseAsync()).catch(fail);
