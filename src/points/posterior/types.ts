import type { Convergence } from "../../core/convergence.js";
import type { Estimate, SeedOptions, Warning } from "../../core/types.js";
import type { LabelSumOptions } from "../labels/layout.js";
import type { Radii } from "../model.js";
import type { QuadratureOptions } from "../pseudolikelihood/quadrature.js";

/** One value for each parameter of a superposition. */
export type ByParameter<Value> = Record<"lambda" | "beta" | "gamma", Value>;

/** Independent priors: gamma distributions for lambda and beta, and a beta distribution for gamma. */
export interface Priors {
  /** Shape 5 and mean 1e-4 by default, which suits minutiae at 500 dpi. */
  lambda: { shape: number; rate: number };
  /** Shape 5 and mean 1 by default. */
  beta: { shape: number; rate: number };
  /** Beta(2, 5) by default. */
  gamma: { a: number; b: number };
}

/** Everything about a separation but its radii. */
export interface MethodOptions extends SeedOptions, LabelSumOptions, QuadratureOptions {
  /**
   * `exact` (the default) sums over the labels and integrates over the parameters. `miseal` samples both.
   * `mple` is not Bayesian: it maximises the pseudolikelihood, on a `grid` of 50 by default, and bootstraps its intervals.
   */
  method?: "exact" | "miseal" | "mple";
  priors?: Partial<Priors>;
  /**
   * With `model` (the default) the labels follow the two processes alone. `thesis` also weighs each label by the
   * Bernoulli prior of Wieditz (2021, section 6.4.1).
   */
  labelPrior?: "model" | "thesis";
  /** The coverage of the intervals; 0.95 by default. */
  level?: number;
  /** Joint draws of the labels to return; 1,000 by default. */
  draws?: number;
  /** `exact`: multiplies the simulation behind the normalising constant, whose error falls with its root; 1 by default. */
  effort?: number;
  /** `miseal`: how the normalising constant is cancelled; by Wieditz's auxiliary variable by default. */
  update?: "auxiliary" | "exchange";
  /** `miseal`: 4 by default. */
  chains?: number;
  /** `miseal`: sweeps that each chain keeps, after a burn-in of a fifth as many; 4,000 by default. */
  sweeps?: number;
  /** `mple`: simulated patterns that are refitted for the intervals; 99 by default. */
  replicates?: number;
}

/** The options of `separatePoints`. */
export interface SeparationOptions extends Radii, MethodOptions {}

/** A density, tabulated for drawing. */
export interface Density {
  at: Float64Array;
  density: Float64Array;
}

/** A pattern told apart into necessary and random points. */
export interface Separation extends ByParameter<Estimate>, Required<Radii> {
  method: NonNullable<MethodOptions["method"]>;
  labelPrior: NonNullable<MethodOptions["labelPrior"]>;
  level: number;
  /** Absent for `mple`, as are the `densities`. */
  priors?: Priors;
  /** How much of each estimate comes from its prior, from 0 to 1, and not from the pattern. Absent for `mple`. */
  priorShares?: ByParameter<number>;
  /** For each point, in the order given; null for one outside the window, which is not assessed. */
  pNecessary: (number | null)[];
  /** Joint draws of the labels: for each point, 1 if necessary, 0 if random and -1 if not assessed. */
  labelDraws: Int8Array[];
  /** The parameters of each of those draws; for `exact` they lie on the nodes of its grid. For `mple`, the bootstrap's replicates. */
  parameterDraws?: ByParameter<number>[];
  densities?: ByParameter<Density>;
  diagnostics: {
    /** Whether the labels were summed over exactly. */
    labels: "summed" | "sampled";
    largestComponent: number;
    windowArea: number;
    trendIntegral: number;
    /** Where the parameters were sampled: their convergence, and the share of steps in (beta, gamma) accepted. */
    convergence?: ByParameter<Convergence>;
    acceptance?: number;
    /** `mple`: as in `fitSuperposition`. */
    logPseudolikelihood?: number;
    boundary?: (keyof ByParameter<unknown>)[];
    identified?: boolean;
  };
  warnings: Warning[];
}

/** What a method finds, for the points in the order of their layout. */
export interface Finding extends ByParameter<Estimate> {
  pRandom: Float64Array;
  /** Labellings, row by row. */
  draws: Uint8Array;
  /** The parameters of each labelling, or of each bootstrap replicate. */
  parameters: ByParameter<number>[];
  densities?: ByParameter<Density>;
  diagnostics?: Partial<Separation["diagnostics"]>;
  warnings: Warning[];
}
