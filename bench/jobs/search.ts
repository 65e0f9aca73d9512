// One mark against a large gallery, a verification, duplicates, and a reference from many prints.
import { dataPath, hasData } from "../../datasets/data.js";
import { cropped, SIMULATED, sizeName, timingDonors, timingGallery } from "../../datasets/galleries.js";
import { listSets, openSets } from "../../src/cli/evidence/collection.js";
import { galleryFile } from "../../src/cli/evidence/gallery-files.js";
import { formatCount } from "../../src/core/format.js";
import { buildReferenceAsync, enrol, findDuplicatesAsync, search, verify } from "../../src/index.js";
import { matchTemplates, type PreparedTemplate, prepareTemplate } from "../../src/match/index.js";
import type { Job, Work } from "../job.js";
import { identificationRates } from "../search/rates.js";

const WORKERS = 2;

/** A mark with no mate costs more, since its mirror image is then tried too. */
const searching = (size: number, isMated: boolean): Job => ({
  name: `search of ${formatCount(SIMULATED)} templates in a file, one core, mark: ${sizeName(size)}, ${isMated ? "with a" : "no"} mate`,
  targetMs: 250,
  fixedSize: size < Infinity || !isMated,
  setUp: (scale) => timingGallery(scale * SIMULATED),
  prepare(scale) {
    const [gallery, donors] = [galleryFile(timingGallery(scale * SIMULATED)), timingDonors()];
    const print = donors[donors.length >> 1];
    const mate = { ...print, minutiae: print.minutiae.slice(1) };
    const galleries = isMated ? [gallery, enrol([{ name: "mate", print: mate }]).gallery] : gallery;
    const mark = cropped(print, size, 0);
    return () => search(mark, galleries);
  },
});

const VERIFIED = 32;

function everyPair(work: (a: PreparedTemplate, b: PreparedTemplate) => unknown): Work {
  const prepared = timingDonors().slice(-VERIFIED).map(prepareTemplate);
  return () => prepared.flatMap((a) => prepared.map((b) => work(a, b)));
}

const verifying = (name: string, work: (a: PreparedTemplate, b: PreparedTemplate) => unknown): Job => ({
  name: `${name} of two prepared templates`,
  units: VERIFIED ** 2,
  fixedSize: true,
  setUp: timingDonors,
  prepare: () => everyPair(work),
});

const duplicates: Job = {
  name: "duplicates among 10,000 templates, two cores",
  targetMs: 300_000,
  fixedSize: true,
  slow: true,
  once: true,
  setUp: () => timingGallery(10_000),
  prepare: () => () => findDuplicatesAsync(galleryFile(timingGallery(10_000)), { workers: WORKERS }),
};

const reference: Job = {
  name: "reference from the 638 minex prints, two cores",
  targetMs: 60_000,
  fixedSize: true,
  slow: true,
  once: true,
  prepare: () => () => {
    const flags = { manifest: [dataPath("minex.csv")], seed: 1 };
    return buildReferenceAsync(openSets(listSets([], flags, []), flags, []), { workers: WORKERS });
  },
};

export const jobs: Job[] = hasData
  ? [
      searching(Infinity, true),
      searching(Infinity, false),
      searching(12, false),
      verifying("verify", verify),
      verifying("the matcher alone, for verify,", matchTemplates),
      duplicates,
      reference,
    ]
  : [];

export const figures = async (): Promise<string> =>
  hasData ? identificationRates() : "The rates of search need the public prints: set RIDGESTAT_DATA.";
