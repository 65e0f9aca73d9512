import type { Command } from "commander";
import { formatTable } from "../../core/format.js";
import { assess } from "../../evidence/mark/assess.js";
import { assessmentFacts, assessmentSentences } from "../../evidence/mark/wording.js";
import { deliver } from "../deliver.js";
import { command, reportOption } from "../flags.js";
import { loadVerbalScale, verbalScaleOption } from "./case-flags.js";
import { type ExhibitFlags, loadExhibit, withExhibitFlags } from "./exhibits.js";
import { loadReference, referenceOption, ridgeEvidenceOption, withReadingFlags } from "./inputs.js";

interface AssessFlags extends ExhibitFlags {
  reference?: string;
  ridgeEvidence?: boolean;
  verbalScale?: string;
}

async function run(path: string, flags: AssessFlags): Promise<void> {
  const { ridges, ridgeEvidence, markMirror } = flags;
  const [reference, verbalScale] = [loadReference(flags.reference), loadVerbalScale(flags)];
  const { file, options } = loadExhibit("mark", path, flags);
  const result = assess(file, { ...options, name: path, reference, ridges, ridgeEvidence, markMirror });
  await deliver(result, flags, {
    text: () =>
      [assessmentSentences(result, verbalScale).join("\n"), formatTable(assessmentFacts(result))].join("\n\n"),
    report: ({ assessmentReport }, provenance) => assessmentReport(result, { ...provenance, mark: file, verbalScale }),
  });
}

export function assessCommand(): Command {
  const own = command("assess", "Say whether a mark is worth comparing, before any print is seen").argument(
    "<mark>",
    "an image or a minutiae template",
  );
  return withExhibitFlags(withReadingFlags(own), ["mark"])
    .addOption(referenceOption())
    .addOption(ridgeEvidenceOption())
    .addOption(verbalScaleOption())
    .addOption(reportOption())
    .action(run);
}
