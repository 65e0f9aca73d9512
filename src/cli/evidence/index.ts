import type { Command } from "commander";
import { assessCommand } from "./assess.js";
import { compareCommand } from "./compare.js";
import { demoCommand } from "./demo.js";
import { enrolCommand } from "./enrol.js";
import { extractCommand } from "./extract.js";
import { galleryCommand } from "./gallery.js";
import { mergeCommand } from "./merge.js";
import { referenceCommand } from "./reference.js";
import { scoreCommand } from "./score.js";
import { searchCommand } from "./search.js";
import { validateCommand } from "./validate.js";
import { verifyCommand } from "./verify.js";
import { weighCommand } from "./weigh.js";

export const commands: (() => Command)[] = [
  demoCommand,
  assessCommand,
  compareCommand,
  weighCommand,
  extractCommand,
  scoreCommand,
  referenceCommand,
  validateCommand,
  verifyCommand,
  enrolCommand,
  galleryCommand,
  searchCommand,
  mergeCommand,
];
