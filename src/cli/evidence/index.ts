import type { Command } from "commander";
import { compareCommand } from "./compare.js";
import { demoCommand } from "./demo.js";
import { enrolCommand } from "./enrol.js";
import { extractCommand } from "./extract.js";
import { mergeCommand } from "./merge.js";
import { referenceCommand } from "./reference.js";
import { scoreCommand } from "./score.js";
import { searchCommand } from "./search.js";
import { validateCommand } from "./validate.js";
import { verifyCommand } from "./verify.js";

export const commands: (() => Command)[] = [
  demoCommand,
  compareCommand,
  extractCommand,
  scoreCommand,
  referenceCommand,
  validateCommand,
  verifyCommand,
  enrolCommand,
  searchCommand,
  mergeCommand,
];
