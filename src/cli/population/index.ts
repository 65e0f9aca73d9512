import type { Command } from "commander";
import { populationCommand } from "./population.js";
import { prcCommand } from "./prc.js";

export const commands: (() => Command)[] = [populationCommand, prcCommand];
