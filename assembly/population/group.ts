// One group, given the tallies of its components.
import { logJointOverProposal, proposeComponent } from "./component";
import { drawGamma, logGamma } from "./distributions";
import { Group, settings, Tally } from "./model";

/** Draws the components' weights given their tallies. */
export function updateWeights(group: Group, tallies: Tally): void {
  let total = 0.0;
  for (let k = 0; k < group.count; k++) {
    group.component(k).weight = drawGamma(settings.componentConcentration + tallies.at(k).count);
    total += group.component(k).weight;
  }
  for (let k = 0; k < group.count; k++) group.component(k).weight /= total;
}

/** Draws all of a group's components afresh, from close to their posterior. Empty tallies give the prior. */
export function proposeGroup(group: Group, tallies: Tally): void {
  for (let k = 0; k < group.count; k++) proposeComponent(group.component(k), tallies.at(k));
  updateWeights(group, tallies);
}

/**
 * The log of prior times likelihood of the tallied points and their labels, over the density of `proposeGroup`.
 * With conjugate priors this would be their marginal likelihood, whatever the group's parameters; it is close to it.
 */
export function logEvidence(group: Group, tallies: Tally): f64 {
  const concentration = settings.componentConcentration;
  let total = logGamma(group.count * concentration) - group.count * logGamma(concentration);
  let points = 0.0;
  for (let k = 0; k < group.count; k++) {
    const tally = tallies.at(k);
    total += logGamma(concentration + tally.count);
    if (tally.count > 0) total += logJointOverProposal(group.component(k), tally);
    points += tally.count;
  }
  return total - logGamma(group.count * concentration + points);
}
