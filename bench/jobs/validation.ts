// A validation, and a reference whose marks are paired with a database.
import { dataPath, hasData } from "../../datasets/data.js";
import { realPrints, SIMULATED, simulatedGallery } from "../../datasets/galleries.js";
import { knownMarks } from "../../datasets/laboratory.js";
import { listSets, openSets } from "../../src/cli/evidence/collection.js";
import { galleryFile } from "../../src/cli/evidence/gallery-files.js";
import { formatCount } from "../../src/core/format.js";
import { buildReferenceAsync, validateAsync } from "../../src/index.js";
import type { Job } from "../job.js";

const [WORKERS, MARKS] = [2, 300];
const LONG = { fixedSize: true, slow: true, once: true };

const validation: Job = {
  name: "validation on the 80 prints of FVC2004 DB1, two cores",
  ...{ ...LONG, targetMs: 60_000 },
  prepare: () => () => {
    const flags = { seed: 1 };
    return validateAsync(openSets(listSets([dataPath("fvc2004/DB1_B")], flags, []), flags, []), { workers: WORKERS });
  },
};

const strangers: Job = {
  name: `reference from ${MARKS} marks and ${formatCount(SIMULATED)} simulated strangers, two cores`,
  ...{ ...LONG, targetMs: 20 * 60_000 },
  setUp: simulatedGallery,
  prepare() {
    const [sets, gallery] = [knownMarks(realPrints(), MARKS), galleryFile(simulatedGallery())];
    return () => buildReferenceAsync(sets, { strangers: gallery, workers: WORKERS });
  },
};

export const jobs: Job[] = hasData ? [validation, strangers] : [];
