import { requireChoice } from "../core/check.js";
import { defaultPriors } from "../points/posterior/problem.js";
import type { Priors } from "../points/posterior/types.js";
import learned from "./learned-priors.json" with { type: "json" };
import type { MinutiaeSeparationOptions } from "./types.js";

/** The priors for a print: the named ones, or those given with the rest filled in. */
export function priorsFor({ priors, labelPrior }: Pick<MinutiaeSeparationOptions, "priors" | "labelPrior">): Priors {
  // Wieditz's label prior is there to be compared with Wieditz's results, so it brings the other priors that go with it.
  const usual = labelPrior === "thesis" ? "thesis" : "learned";
  const name = requireChoice("priors", typeof priors === "object" ? usual : (priors ?? usual), ["learned", "thesis"]);
  const named = name === "thesis" ? defaultPriors() : learned.priors;
  const {
    lambda = named.lambda,
    beta = named.beta,
    gamma = named.gamma,
  } = (typeof priors === "object" && priors) || {};
  return { lambda, beta, gamma };
}
