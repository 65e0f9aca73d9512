import type { Command } from "commander";
import { formatTable } from "../../core/format.js";
import { formatLeastRatio, formatRatio } from "../../core/verbal.js";
import { reasonsAgainst } from "../../evidence/state/wording.js";
import { type Verification, verify } from "../../evidence/verify.js";
import { deliver } from "../deliver.js";
import { command, parseNumber } from "../flags.js";
import { loadPrint } from "../inputs/prints.js";
import { loadReference, type ReadingFlags, referenceOption, ridgeEvidenceOption, withReadingFlags } from "./inputs.js";

interface Flags extends ReadingFlags {
  fmr?: number;
  reference?: string;
  ridgeEvidence?: boolean;
  exitCode?: boolean;
}

function verificationText(result: Verification, enrolled: readonly string[]): string {
  const { match, conclusive, score, impression, chance, fmr, leastFmr } = result;
  if (!conclusive) return `No match, since the prints could not be judged. ${reasonsAgainst(result).join(" ")}`;
  const asWell =
    chance <= leastFmr
      ? `at most 1 in ${formatLeastRatio(-Math.log10(chance))}`
      : `about ${chance < 0.1 ? `1 in ${formatRatio(-Math.log10(chance))}` : `${Math.round(100 * chance)} in 100`}`;
  const facts = [
    ...(enrolled.length > 1 ? [["Best impression", enrolled[impression]]] : []),
    ["Score", score.toFixed(1)],
    ["Strangers who agree as well", asWell],
  ];
  return `${match ? "Match" : "No match"}, at a false match rate of ${fmr}.\n\n${formatTable(facts)}`;
}

async function run(path: string, enrolled: string[], flags: Flags): Promise<void> {
  const { fmr, dpi, ridges, channel, ridgeEvidence } = flags;
  const [reference, names] = [loadReference(flags.reference), [path, ...enrolled]];
  const [print, ...others] = names.map((name) => loadPrint(name, flags));
  const result = verify(print, others, { fmr, dpi, ridges, channel, ridgeEvidence, reference, names });
  await deliver(result, flags, { text: () => verificationText(result, enrolled) });
  if (flags.exitCode && !result.match) process.exitCode = 1;
}

export function verifyCommand(): Command {
  return withReadingFlags(command("verify", "Say whether a print is of an enrolled finger, at a false match rate"))
    .argument("<print>", "an image or a minutiae template")
    .argument("<enrolled...>", "one or more impressions of the finger that it claims to be")
    .option("--fmr <rate>", "the share of strangers who may match (default: 0.001)", parseNumber)
    .addOption(referenceOption())
    .addOption(ridgeEvidenceOption())
    .option("--exit-code", "exit with 1 unless it matches")
    .action(run);
}
