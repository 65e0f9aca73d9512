import { Command } from "commander";
import { VERSION } from "../core/version.js";
import { needsRestart, restart } from "./address-limit.js";
import { adviseFor } from "./advice.js";
import { createCommands } from "./commands.js";
import { fail, watchForFailure } from "./failure.js";
import { guardOutputs, outputsOf } from "./guard.js";

const program = new Command("ridgestat")
  .description("How strong is this fingerprint evidence?")
  .version(VERSION)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();
for (const command of createCommands(process.argv[2])) program.addCommand(command.copyInheritedSettings(program));
program.commandsGroup("Help:").helpCommand("help [command]", "Show the flags of a command");

let writesFiles = false;
program.hook("preAction", (_, command) => {
  adviseFor(command, createCommands);
  guardOutputs(command);
  writesFiles = outputsOf(command).length > 0;
});

// Any file that was asked for is still written.
watchForFailure(() => !writesFiles);

(needsRestart() ? restart() : program.parseAsync()).catch(fail);
