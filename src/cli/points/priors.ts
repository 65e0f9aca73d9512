import type { Command } from "commander";
import { learnMinutiaePriors, type PriorsPrint } from "../../characteristic/priors.js";
import { formatCount, formatEstimate, formatGiven, formatNumber, formatTable } from "../../core/format.js";
import type { GreyImage, Warning } from "../../core/types.js";
import type { PrintSet } from "../../evidence/collections/sets.js";
import type { LearnedPriors } from "../../points/priors/learn.js";
import { deliver } from "../deliver.js";
import { type CollectionFlags, FOLDER_HELP, listSets, openSets, withCollectionFlags } from "../evidence/collection.js";
import { withReadingFlags } from "../evidence/inputs.js";
import { streamOutput } from "../files.js";
import { command, parseNumber } from "../flags.js";
import { printNote, showProgress } from "../terminal.js";

interface Flags extends CollectionFlags {
  out: string;
  level?: number;
}

/** No finger is shared between two sets, or between two people. */
function* printsOf(sets: readonly PrintSet[]): Generator<PriorsPrint> {
  for (const [index, set] of sets.entries()) {
    let done = 0;
    for (const { print, name, finger, subject, dpi = set.dpi } of set.prints) {
      showProgress({ stage: `Separating ${set.name}`, done: done++, total: set.size ?? done });
      // A list of minutiae is refused there, with the reason.
      yield {
        print: print as GreyImage,
        name,
        finger: JSON.stringify([index, subject, finger]),
        dpi,
        ridges: set.ridges,
        channel: set.channel,
      };
    }
    showProgress({ stage: `Separating ${set.name}`, done, total: done });
  }
}

function describe({ priors: { lambda, beta, gamma }, means, level, patterns }: LearnedPriors): string {
  const pair = (first: number, second: number): string => `${formatNumber(first)}, ${formatNumber(second)}`;
  const table = formatTable([
    ["Name", `Mean (${formatGiven(100 * level)}% interval)`, "Prior"],
    ["lambda", formatEstimate(means.lambda), `gamma with shape and rate ${pair(lambda.shape, lambda.rate)}`],
    ["beta", formatEstimate(means.beta), `gamma with shape and rate ${pair(beta.shape, beta.rate)}`],
    ["gamma", formatEstimate(means.gamma), `beta with a and b ${pair(gamma.a, gamma.b)}`],
  ]);
  return `The priors are learned from ${formatCount(patterns)} fingers, one print of each.\n\n${table}`;
}

async function run(inputs: string[], flags: Flags): Promise<void> {
  // The file is opened first, so that a path that cannot be written fails before the long fit.
  const result = await streamOutput(flags.out, async (write) => {
    const warnings: Warning[] = [];
    const sets = openSets(listSets(inputs, flags, warnings, { anyName: true }), flags, warnings);
    const learned = learnMinutiaePriors(printsOf(sets), flags);
    write(`${JSON.stringify(learned, null, 2)}\n`);
    return { ...learned, warnings: [...learned.warnings, ...warnings] };
  });
  await deliver(result, flags, { text: () => describe(result) });
  printNote(`Wrote ${flags.out}`);
}

/** The command `priors`. */
export function priorsCommand(): Command {
  const priors = command("priors", "Learn the priors of the command separate from images of prints")
    .argument("[folder...]", FOLDER_HELP)
    .requiredOption("--out <file.json>", "where to save the priors")
    .option("--level <share>", "coverage of the intervals (default: 0.95)", parseNumber);
  return withCollectionFlags(withReadingFlags(priors)).action(run);
}
