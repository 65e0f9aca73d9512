// What the impressions of a reference were like, so that a comparison can tell when its own are not.
import { ascending, mean, quantileOfSorted } from "../../core/summary.js";
import type { Template } from "../../core/types.js";
import type { Label } from "../collections/labels.js";

/** The extremes of some values, their median, and the points that cut off 5% at each end. */
export interface Spread {
  least: number;
  low: number;
  median: number;
  high: number;
  most: number;
}

/** The impressions on one side of the pairs, as they were given. */
export interface SideProfile {
  count: number;
  /** Of the number of minutiae. */
  minutiae: Spread;
  /** Of `meanQuality`; null if no impression states a quality. */
  quality: Spread | null;
}

/** An impression with no role counts on both sides. */
export interface Profile {
  marks: SideProfile;
  prints: SideProfile;
}

const TAIL = 0.05;

/** The mean quality of the minutiae that state one, or null if none does. */
export function meanQuality({ minutiae }: Pick<Template, "minutiae">): number | null {
  const stated = minutiae.map(({ quality }) => quality).filter((quality) => quality > 0);
  return stated.length > 0 ? mean(stated) : null;
}

function spreadOf(values: readonly number[]): Spread {
  const sorted = ascending(values);
  const at = (share: number): number => Number(quantileOfSorted(sorted, share).toFixed(1));
  return { least: at(0), low: at(TAIL), median: at(0.5), high: at(1 - TAIL), most: at(1) };
}

export function profileOf(impressions: readonly (Label & { template: Template })[]): Profile {
  const [marks, prints] = ["print", "mark"].map((otherRole): SideProfile => {
    const templates = impressions.filter(({ role }) => role !== otherRole).map(({ template }) => template);
    const qualities = templates.flatMap((template) => meanQuality(template) ?? []);
    return {
      count: templates.length,
      minutiae: spreadOf(templates.map(({ minutiae }) => minutiae.length)),
      quality: qualities.length > 0 ? spreadOf(qualities) : null,
    };
  });
  return { marks, prints };
}
