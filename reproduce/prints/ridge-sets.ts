// Which impressions the ridge evidence is fitted on, and which it is judged on.
import { splitSets } from "../../datasets/prints.js";
import { type Impression, impressionsOf } from "./readings.js";

export interface ReadSet {
  name: string;
  impressions: Impression[];
}

// Their number is odd, so that each kind meets every impression of a finger.
const TUNING_KINDS = [
  "wet",
  "wrung",
  "partial",
  "wet",
  "dry",
  "wrung",
  "cluttered",
  "wet",
  "wrung",
  "noisy",
  "partial",
];
// A set of fewer prints than this gives two copies of each.
const SMALL_SET = 100;
const JUDGED_KINDS = ["partial", "wet", "dry", "turned45"];
const SPOILED_SETS = ["FVC2002 DB2", "FVC2002 DB4"];

export const tuningSets = (): ReadSet[] =>
  splitSets(false).map((set) => {
    const copies = set.prints.length < SMALL_SET ? [0, 1] : [0];
    const kindsOf = (i: number): string[] => copies.map((k) => TUNING_KINDS[(i + 4 * k) % TUNING_KINDS.length]);
    return { name: set.name, impressions: impressionsOf(set, "tuning", kindsOf) };
  });

/** In two of the sets, every other impression is also spoiled in each way. */
export const heldOutSets = (): ReadSet[] =>
  splitSets(true).map((set) => {
    const kindsOf = (i: number): string[] => (SPOILED_SETS.includes(set.name) && i % 2 === 0 ? JUDGED_KINDS : []);
    return { name: set.name, impressions: impressionsOf(set, "judged", kindsOf) };
  });
