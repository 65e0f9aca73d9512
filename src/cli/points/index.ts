import type { Command } from "commander";
import { separateCommand } from "./separate.js";

export const commands: (() => Command)[] = [separateCommand];
