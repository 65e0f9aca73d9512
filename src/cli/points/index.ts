import type { Command } from "commander";
import { separateCommand } from "./separate.js";

/** The commands on point patterns. */
export const commands: (() => Command)[] = [separateCommand];
