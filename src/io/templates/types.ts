import type { Minutia } from "../../core/types.js";
import { nameKey } from "../tables/header.js";

/** In the order of their codes in ISO/IEC 19794-2 and INCITS 378. */
export const MINUTIA_TYPES = ["other", "ending", "bifurcation"] as const;

const TYPE_NAMES: [RegExp, Minutia["type"]][] = [
  [/^(1|e|end|(ridge)?ending|ridgeend|rig|termination)$/, "ending"],
  [/^(2|b|bif|(ridge)?bifurcation|fork)$/, "bifurcation"],
  [/^(0|o|x|other|unknown|undecided|either|)$/, "other"],
];

/** The type of minutia that a word, a letter or a code stands for. */
export const typeNamed = (text: string): Minutia["type"] | undefined =>
  TYPE_NAMES.find(([names]) => names.test(nameKey(text)))?.[1];
