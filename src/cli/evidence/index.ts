import type { Command } from "commander";
import { compareCommand } from "./compare.js";
import { demoCommand } from "./demo.js";
import { extractCommand } from "./extract.js";
import { referenceCommand } from "./reference.js";
import { scoreCommand } from "./score.js";

export const commands: (() => Command)[] = [
  demoCommand,
  compareCommand,
  extractCommand,
  scoreCommand,
  referenceCommand,
];
