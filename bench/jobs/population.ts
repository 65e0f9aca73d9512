// The population sampler and EM, on prints of 60 minutiae from 5 groups of 4 components.
import { mkdirSync, writeFileSync } from "node:fs";
import { runChain } from "../../bindings/population/chain.js";
import { hasData } from "../../datasets/data.js";
import { publicSets } from "../../datasets/prints.js";
import { randomGroups } from "../../datasets/random-groups.js";
import { formatCount, formatTable } from "../../src/core/format.js";
import { alignedCorrespondence, defaultReference } from "../../src/index.js";
import {
  fitMixture,
  fitPopulation,
  fitPopulationAsync,
  type PointPattern,
  type PopulationOptions,
  randomCorrespondence,
  type SamplePrint,
  simulatePrints,
} from "../../src/population/index.js";
import { packPatterns, prepareSample } from "../../src/population/sample/sample.js";
import { completePrior, settingsOf } from "../../src/population/sampler/prior.js";
import { toRecord } from "../../src/population/sampler/records.js";
import { extractMinutiae } from "../../src/ridges/index.js";
import type { Job } from "../job.js";
import { timeInR } from "../peer.js";

const GROUPS = randomGroups([4, 4, 4, 4, 4], 1);
const printsOf = (prints: number): PointPattern[] => simulatePrints(GROUPS, { prints, points: 60 });

/** Whole sweeps, every move included, from the true groups. */
function sweepJob(prints: number, sweeps: number): Job {
  return {
    name: `Population sweep, ${formatCount(prints)} prints`,
    units: sweeps,
    prepare(scale) {
      const { patterns, units } = prepareSample(printsOf(scale * prints), false);
      const prior = completePrior({}, units);
      const packed = packPatterns(patterns, prior);
      const segment = { start: toRecord(GROUPS, prior), sweeps, stride: 4, seed: 1, stream: 0 };
      return () => runChain(settingsOf(prior, false), packed, segment);
    },
  };
}

async function converge(prints: SamplePrint[], options: PopulationOptions = {}): Promise<void> {
  const { converged, diagnostics } = await fitPopulationAsync(prints, { ...options, workers: 2 });
  const { logLikelihood, log10Prc } = diagnostics.rHat;
  console.error(
    formatTable([
      ["Sweeps", "R-hat of the log-likelihood", "R-hat of the log PRC"],
      [formatCount(diagnostics.sweeps), logLikelihood.toFixed(3), log10Prc.toFixed(3)],
    ]),
  );
  if (!converged) throw new Error("The chains did not converge, so their time does not count.");
}

const EM_PRINTS = 20;

function timeMclust(): number | undefined {
  mkdirSync("build", { recursive: true });
  const rows = printsOf(EM_PRINTS).flatMap(({ points }, print) => points.map((point) => [print, ...point]));
  writeFileSync("build/mclust-prints.csv", rows.join("\n"));
  const setup = 'suppressMessages(library(mclust)); d <- read.csv("build/mclust-prints.csv", header = FALSE)';
  const fit = 'Mclust(p, G = 1:9, modelNames = c("EEI", "VVI", "EEE", "VVV"), verbose = FALSE)';
  const ms = timeInR(setup, `for (p in split(d[-1], d[[1]])) ${fit}`);
  return ms && ms / EM_PRINTS;
}

const minexJob: Job = {
  name: "Population of the 320 MINEX III fingers with directions, to convergence on two cores",
  slow: true,
  once: true,
  fixedSize: true,
  targetMs: 300_000,
  prepare() {
    const images = publicSets().find(({ name }) => name === "MINEX III")?.prints ?? [];
    const prints = images.map(({ read, finger }) => ({ ...extractMinutiae(read()), finger }));
    return () => converge(prints, { directions: true });
  },
};

export const jobs: Job[] = [
  // The paper took 12.5 hours for 50,000 sweeps.
  { ...sweepJob(100, 256), targetMs: 1, peer: { name: "Dass and Li (2009)", publishedMs: 900 } },
  sweepJob(2000, 32),
  {
    name: "Population of 2,000 prints, to convergence on two cores",
    slow: true,
    once: true,
    fixedSize: true,
    targetMs: 180_000,
    prepare() {
      const prints = printsOf(2000);
      return () => converge(prints);
    },
  },
  ...(hasData ? [minexJob] : []),
  {
    name: "Mixture of one print by BIC, 36 models from 20 starts",
    slow: true,
    units: EM_PRINTS,
    prepare(scale) {
      const prints = simulatePrints(GROUPS, { prints: EM_PRINTS, points: 60 * scale });
      return () => prints.map((print) => fitMixture(print));
    },
    peer: { name: "mclust, one start", measure: timeMclust },
  },
  {
    name: "PRC at a fixed alignment, 1,000 draws",
    fixedSize: true,
    prepare() {
      const population = fitPopulation(printsOf(100), { maxSweeps: 2048 });
      return () => randomCorrespondence(population, { w: 25, m: 54, n: 55 });
    },
  },
  {
    name: "PRC of a comparison",
    fixedSize: true,
    prepare() {
      const { correspondence } = defaultReference();
      const matches = { w: 12, m: 35, n: 40, effectiveM: 30, effectiveN: 32, score: 20, typicality: 1.5 };
      return () => alignedCorrespondence(correspondence, matches);
    },
  },
];
