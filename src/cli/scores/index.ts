import type { Command } from "commander";
import { lrCommand } from "./lr.js";
import { rocCommand } from "./roc.js";

export const commands: (() => Command)[] = [rocCommand, lrCommand];
