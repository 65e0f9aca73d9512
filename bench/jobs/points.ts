// The point-process kernels, on simulated patterns.
import { findGraph } from "../../bindings/points/graph.js";
import { withPoints } from "../../bindings/points/scope.js";
import { openTrellis } from "../../bindings/points/trellis.js";
import { pairCorrelation, simulatePoisson, simulateStrauss } from "../../src/points/index.js";
import type { Job } from "../job.js";
import { timeInR } from "../peer.js";
import { conditionalInput, PRINT_MODEL, printWindow, uniformPoints } from "../points/kernel-inputs.js";
import { plainChain } from "../points/plain-chain.js";
import { plainConditional } from "../points/plain-conditional.js";
import { plainGraph } from "../points/plain-graph.js";

const STEPS = 1_000_000;
const GRAPH_POINTS = 100_000;
// Each point has three neighbours on average, so the components are of many sizes.
const GRAPH_RADIUS = 1;
const PERFECT_SAMPLES = 20;

const { beta, gamma, hardCore, radius } = PRINT_MODEL;
const SPATSTAT = "suppressMessages(library(spatstat)); W <- owin(c(0, 300), c(0, 400))";

export const jobs: Job[] = [
  {
    name: "Strauss birth-death step, homogeneous",
    slow: true,
    units: STEPS,
    prepare: (scale) => () => simulateStrauss(printWindow(scale), PRINT_MODEL, { steps: scale * STEPS }),
    plain: () => () => plainChain(300, 400, PRINT_MODEL, STEPS),
    peer: {
      name: "spatstat rmh",
      measure() {
        const model = `list(cif = "straush", par = list(beta = ${beta}, gamma = ${gamma}, r = ${radius}, hc = ${hardCore}), w = W)`;
        const control = `list(nrep = ${STEPS}, p = 0, expand = 1, periodic = FALSE)`;
        const ms = timeInR(SPATSTAT, `rmh(${model}, list(n.start = 0), ${control}, verbose = FALSE)`);
        return ms && ms / STEPS;
      },
    },
  },
  {
    name: "Perfect Strauss sample, 35 points",
    slow: true,
    units: PERFECT_SAMPLES,
    prepare: (scale) => () => {
      for (let seed = 0; seed < PERFECT_SAMPLES; seed++)
        simulateStrauss(printWindow(scale), PRINT_MODEL, { method: "perfect", seed });
    },
    peer: {
      name: "spatstat rStraussHard",
      measure: () =>
        timeInR(SPATSTAT, `rStraussHard(${beta}, ${gamma}, ${radius}, ${hardCore}, W, expand = FALSE)`, 100),
    },
  },
  {
    name: "Strauss conditional intensity with hidden labels, 10,000 locations",
    units: 64,
    prepare(scale) {
      const { trellis, weights, groups, settings } = conditionalInput(scale);
      return () => withPoints((scope) => openTrellis(scope, trellis, weights).conditional(groups)(settings));
    },
    plain() {
      const { trellis, weights, groups, settings } = conditionalInput(1);
      return () => plainConditional(trellis, weights, groups)(settings);
    },
  },
  {
    name: "Graph components, 100,000 points",
    slow: true,
    prepare(scale) {
      const points = uniformPoints(scale * GRAPH_POINTS);
      return () => findGraph(points, GRAPH_RADIUS);
    },
    plain() {
      const points = uniformPoints(GRAPH_POINTS);
      return () => plainGraph(points, GRAPH_RADIUS);
    },
    peer: {
      name: "spatstat connected",
      measure: () =>
        timeInR(
          `${SPATSTAT}; X <- runifpoint(${GRAPH_POINTS}, square(sqrt(${GRAPH_POINTS})))`,
          `connected(X, ${GRAPH_RADIUS})`,
        ),
    },
  },
  {
    name: "Pair correlation, 1,200 points",
    slow: true,
    prepare(scale) {
      const points = simulatePoisson(printWindow(scale), 0.01);
      const distances = Array.from({ length: 101 }, (_, i) => 0.75 * i);
      return () => pairCorrelation(points, printWindow(scale), { distances });
    },
    peer: {
      name: "spatstat pcf",
      measure: () =>
        timeInR(
          `${SPATSTAT}; X <- rpoispp(0.01, win = W)`,
          'pcf(X, r = 0.75 * 0:100, correction = "translate", kernel = "gaussian", divisor = "d")',
          5,
        ),
    },
  },
];
