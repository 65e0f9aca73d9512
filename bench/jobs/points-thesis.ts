// The example print of Wieditz (2021).

import { dataPath, hasData } from "../../datasets/data.js";
import { THESIS_RADII, thesisImage, thesisPattern } from "../../datasets/wieditz-print.js";
import { fitSuperposition, separatePoints, simulateStrauss } from "../../src/points/index.js";
import { analyseRidges, necessaryIntensity } from "../../src/ridges/index.js";
import type { Job, Work } from "../job.js";
import { timeInR } from "../peer.js";

const STEPS = 2_000_000;
const STRAUSS = { beta: 1.7, gamma: 0.37, ...THESIS_RADII };

/** A job on the author's intensity and minutiae. */
function onPattern(work: (pattern: ReturnType<typeof thesisPattern>) => unknown): Pick<Job, "prepare" | "fixedSize"> {
  return {
    fixedSize: true,
    prepare(): Work {
      const pattern = thesisPattern();
      return () => work(pattern);
    },
  };
}

function rmhMsPerStep(): number | undefined {
  const { beta, gamma, hardCore, radius } = STRAUSS;
  const setup = [
    "suppressMessages(library(spatstat))",
    `mu <- im(as.matrix(read.csv(${JSON.stringify(dataPath("thesis-print", "intensity.csv"))}, header = FALSE)))`,
    `par <- list(beta = ${beta}, gamma = ${gamma}, r = ${radius}, hc = ${hardCore})`,
    'model <- rmhmodel(cif = "straush", par = par, w = as.owin(mu), trend = mu)',
    `control <- list(nrep = ${STEPS}, p = 0, expand = 1, periodic = FALSE)`,
  ];
  const ms = timeInR(setup.join("; "), "rmh(model, list(n.start = 0), control, verbose = FALSE)");
  return ms && ms / STEPS;
}

const all: Job[] = [
  {
    name: "Thesis print: intensity from the image",
    targetMs: 50,
    fixedSize: true,
    prepare() {
      const image = thesisImage();
      return () => necessaryIntensity(analyseRidges(image, { dpi: 500 }));
    },
  },
  {
    name: "Thesis print: exact posterior",
    targetMs: 250,
    ...onPattern(({ points, intensity }) => separatePoints(points, intensity, THESIS_RADII)),
  },
  {
    name: "Thesis print: miseal posterior, converged",
    slow: true,
    ...onPattern(({ points, intensity }) => separatePoints(points, intensity, { ...THESIS_RADII, method: "miseal" })),
  },
  {
    name: "Thesis print: MPLE on a 50 x 50 grid",
    targetMs: 50,
    ...onPattern(({ points, intensity }) => fitSuperposition(points, intensity, { ...THESIS_RADII, grid: 50 })),
  },
  {
    name: "Thesis print: birth-death step",
    units: STEPS,
    targetMs: 9e-5,
    peer: { name: "spatstat rmh", measure: rmhMsPerStep },
    ...onPattern(({ intensity }) => simulateStrauss(intensity, STRAUSS, { steps: STEPS })),
  },
];

export const jobs = hasData ? all : [];
