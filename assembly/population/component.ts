// One component: its prior, its Gibbs update, and a proposal for it that is made from a tally alone.
import { normal } from "../core/random";
import {
  accepts,
  drawGamma,
  drawVonMises,
  LOG_TWO_PI,
  logBessel0,
  logInverseGammaDensity,
  logNormalDensity,
} from "./distributions";
import { Component, dimension, directed, settings, Tally } from "./model";

// Every density here is over the means, the variances, the direction and log kappa.

export function logPrior(component: Component): f64 {
  let total = directed ? logKappaPrior(component.kappa) - LOG_TWO_PI : 0;
  for (let axis = 0; axis < dimension; axis++) {
    total += logNormalDensity(component.means[axis], 0, settings.meanSpread * settings.meanSpread);
    total += logInverseGammaDensity(component.variances[axis], settings.varianceShape, settings.varianceScale);
  }
  return total;
}

function logKappaPrior(kappa: f64): f64 {
  return logNormalDensity(Math.log(kappa), settings.logKappaMean, settings.logKappaSpread * settings.logKappaSpread);
}

/** The variance of a mean, given its points and their variance. */
function varianceOfMean(tally: Tally, variance: f64): f64 {
  return 1 / (tally.count / variance + 1 / (settings.meanSpread * settings.meanSpread));
}

function drawMean(tally: Tally, axis: i32, variance: f64): f64 {
  const spread = varianceOfMean(tally, variance);
  return (spread * tally.sum(axis)) / variance + Math.sqrt(spread) * normal();
}

export function resultant(tally: Tally): f64 {
  return Math.sqrt(tally.sum(dimension) * tally.sum(dimension) + tally.sum(dimension + 1) * tally.sum(dimension + 1));
}

function meanDirection(tally: Tally): f64 {
  return Math.atan2(tally.sum(dimension + 1), tally.sum(dimension));
}

/** Updates all but the weight, given the component's points. */
export function updateComponent(component: Component, tally: Tally): void {
  for (let axis = 0; axis < dimension; axis++) {
    const mean = drawMean(tally, axis, component.variances[axis]);
    const scale = settings.varianceScale + 0.5 * tally.squaresAbout(axis, mean);
    component.means[axis] = mean;
    component.variances[axis] = scale / drawGamma(settings.varianceShape + 0.5 * tally.count);
  }
  if (!directed) return;
  // Kappa has no conjugate prior: a Metropolis step with the direction integrated out, then the direction given it.
  // The step is about 2.4 posterior standard deviations, the best for one dimension.
  const step = 2.4 / Math.sqrt(1 + 0.4 * tally.count);
  const proposed = component.kappa * Math.exp(step * normal());
  if (accepts(logKappaPosterior(proposed, tally) - logKappaPosterior(component.kappa, tally)))
    component.kappa = proposed;
  component.direction = drawVonMises(meanDirection(tally), component.kappa * resultant(tally));
}

function logKappaPosterior(kappa: f64, tally: Tally): f64 {
  return logKappaPrior(kappa) + logBessel0(kappa * resultant(tally)) - tally.count * logBessel0(kappa);
}

// The proposal is close to the posterior given the tally. For an empty tally it is the prior.

export function proposedShape(tally: Tally): f64 {
  return settings.varianceShape + 0.5 * max(0.0, tally.count - 1);
}

export function proposedScale(tally: Tally, axis: i32): f64 {
  return settings.varianceScale + 0.5 * tally.squaresAbout(axis, tally.sum(axis) / max(1.0, tally.count));
}

/** Banerjee et al.'s (2005) estimate, kept finite by one more point that adds nothing to the resultant. */
export function roughKappa(tally: Tally): f64 {
  const r = max(0.05, resultant(tally) / (tally.count + 1));
  return (r * (2 - r * r)) / (1 - r * r);
}

/** About the Fisher information on log kappa, which levels off at 1/2 a point. */
function kappaInformation(tally: Tally): f64 {
  const kappa = roughKappa(tally);
  return 0.4 * tally.count * min(1.0, kappa * kappa);
}

function proposedKappaVariance(tally: Tally): f64 {
  return 1 / (kappaInformation(tally) + 1 / (settings.logKappaSpread * settings.logKappaSpread));
}

function proposedKappaMean(tally: Tally): f64 {
  const pull = kappaInformation(tally) * proposedKappaVariance(tally);
  return pull * Math.log(roughKappa(tally)) + (1 - pull) * settings.logKappaMean;
}

/** Draws all but the weight afresh. */
export function proposeComponent(component: Component, tally: Tally): void {
  for (let axis = 0; axis < dimension; axis++) {
    component.variances[axis] = proposedScale(tally, axis) / drawGamma(proposedShape(tally));
    component.means[axis] = drawMean(tally, axis, component.variances[axis]);
  }
  if (!directed) return;
  component.kappa = Math.exp(proposedKappaMean(tally) + Math.sqrt(proposedKappaVariance(tally)) * normal());
  component.direction = drawVonMises(meanDirection(tally), component.kappa * resultant(tally));
}

/** The log of prior times likelihood of the tallied points, over the density of `proposeComponent`. */
export function logJointOverProposal(component: Component, tally: Tally): f64 {
  let total = logPrior(component);
  for (let axis = 0; axis < dimension; axis++) {
    const mean = component.means[axis];
    const variance = component.variances[axis];
    const spread = varianceOfMean(tally, variance);
    total -= 0.5 * (tally.count * (LOG_TWO_PI + Math.log(variance)) + tally.squaresAbout(axis, mean) / variance);
    total -= logInverseGammaDensity(variance, proposedShape(tally), proposedScale(tally, axis));
    total -= logNormalDensity(mean, (spread * tally.sum(axis)) / variance, spread);
  }
  if (!directed) return total;
  // The direction is drawn from its exact conditional, and so drops out.
  const kappa = component.kappa;
  total += LOG_TWO_PI + logBessel0(kappa * resultant(tally)) - tally.count * (LOG_TWO_PI + logBessel0(kappa));
  return total - logNormalDensity(Math.log(kappa), proposedKappaMean(tally), proposedKappaVariance(tally));
}
