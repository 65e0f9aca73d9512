import type { Command } from "commander";
import { appCommand } from "./app/app.js";
import { assessCommand } from "./evidence/assess.js";
import { compareCommand } from "./evidence/compare.js";
import { demoCommand } from "./evidence/demo.js";
import { enrolCommand } from "./evidence/enrol.js";
import { extractCommand } from "./evidence/extract.js";
import { galleryCommand } from "./evidence/gallery.js";
import { mergeCommand } from "./evidence/merge.js";
import { referenceCommand } from "./evidence/reference.js";
import { scoreCommand } from "./evidence/score.js";
import { searchCommand } from "./evidence/search.js";
import { validateCommand } from "./evidence/validate.js";
import { verifyCommand } from "./evidence/verify.js";
import { weighCommand } from "./evidence/weigh.js";
import { withPlotsFlag } from "./flags.js";
import { priorsCommand } from "./points/priors.js";
import { separateCommand } from "./points/separate.js";
import { populationCommand } from "./population/population.js";
import { prcCommand } from "./population/prc.js";
import { lrCommand } from "./scores/lr.js";
import { rocCommand } from "./scores/roc.js";

/** Every command by its name, under its heading in the help. */
const GROUPS: Record<string, Record<string, () => Command>> = {
  "For examiners:": {
    demo: demoCommand,
    assess: assessCommand,
    compare: compareCommand,
    weigh: weighCommand,
    app: appCommand,
  },
  "For laboratories:": { reference: referenceCommand, validate: validateCommand },
  "For evaluators and statisticians:": {
    score: scoreCommand,
    roc: rocCommand,
    lr: lrCommand,
    separate: separateCommand,
    priors: priorsCommand,
    population: populationCommand,
    prc: prcCommand,
  },
  "For engineers:": {
    extract: extractCommand,
    verify: verifyCommand,
    enrol: enrolCommand,
    gallery: galleryCommand,
    search: searchCommand,
    merge: mergeCommand,
  },
};

/** The command of this name alone or, if there is none, all of them. */
export function createCommands(wanted?: string): Command[] {
  const all = Object.entries(GROUPS).flatMap(([heading, commands]) =>
    Object.entries(commands).map(([name, create]) => ({ heading, name, create })),
  );
  const named = all.filter(({ name }) => name === wanted);
  return (named.length > 0 ? named : all).map(({ heading, create }) => withPlotsFlag(create()).helpGroup(heading));
}
