import { requireNumber } from "../core/check.js";

/** The ranges of the interaction, in the domain's units. */
export interface Radii {
  /** No two Strauss points are this close. 0, for no hard core, by default. */
  hardCore?: number;
  /** Each pair of Strauss points this close costs a factor gamma. */
  radius: number;
}

/** A Strauss process, with a hard core if one is given. Its activity is `beta` times the domain's trend. */
export interface StraussModel extends Radii {
  beta: number;
  /** From 0, for a hard core at `radius`, to 1, for no interaction. */
  gamma: number;
}

/**
 * The union of a Strauss process, whose points are called necessary, and an independent Poisson process of constant
 * intensity `lambda`, whose points are called random (Wieditz 2021, section 4.4).
 */
export interface SuperpositionModel extends StraussModel {
  lambda: number;
}

/** The radii, checked, with no hard core by default. */
export function checkRadii(radii: Radii): Required<Radii> {
  const hardCore = requireNumber("hardCore", radii?.hardCore ?? 0, { min: 0 });
  return { hardCore, radius: requireNumber("radius", radii?.radius, hardCore > 0 ? { min: hardCore } : { above: 0 }) };
}

/** The model's own fields, checked. */
export function checkStrauss(model: StraussModel): Required<StraussModel> {
  return {
    ...checkRadii(model),
    beta: requireNumber("beta", model.beta, { min: 0 }),
    gamma: requireNumber("gamma", model.gamma, { min: 0, max: 1 }),
  };
}

/** The same with lambda. */
export function checkSuperposition(model: SuperpositionModel): Required<SuperpositionModel> {
  return { ...checkStrauss(model), lambda: requireNumber("lambda", model.lambda, { min: 0 }) };
}
