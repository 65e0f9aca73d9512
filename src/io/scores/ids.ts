// Labels for a table that has none, from the ids of its pairs.
import { RidgestatError } from "../../core/error.js";
import { quote } from "../content/text.js";
import { parsePrintName } from "../labels/names.js";
import { fingerOfName } from "./fingers.js";
import type { ScoreOptions } from "./options.js";

/** Whether a name has the form of 101_3, in any folder and with any extension. */
export const isOurName = (name: string): boolean => /(^|[/\\])\d+_\d{1,2}(\.[a-z][a-z\d]*)*$/i.test(name);

/** Tells whether two ids are of one source, with the sentence that says how. */
export interface IdRule {
  isGenuine(probe: string, gallery: string): boolean;
  words: string;
}

const BY_SOURCE: IdRule = {
  isGenuine: (probe, gallery) => probe === gallery,
  words: "its two ids are equal",
};

/** An id such as subject_12 or img_004 could end in the number of a source, an impression or a finger. */
function requirePlain(id: string, isOurs: boolean): void {
  if (isOurs ? isOurName(id) : parsePrintName(id) === undefined) return;
  const message = `the table has no labels, and the id ${quote(id)} does not say which pairs are genuine. Add a column of labels. Or pass --ids source if equal ids mean one source, or --ids impression if the last number counts the impressions of one source, as in 101_3.`;
  throw new RidgestatError("ambiguous-input", message);
}

/** The rule for some ids, of which `first` is one. Unless the user has said what they are, all must be of its kind. */
export function idRuleOf(first: string, ids: ScoreOptions["ids"]): IdRule {
  const byImpression = ids ? ids === "impression" : isOurName(first);
  const rule = byImpression
    ? {
        isGenuine: (probe: string, gallery: string) => fingerOfName(probe) === fingerOfName(gallery),
        words: "its names give one finger, as 101_1 and 101_2 do",
      }
    : BY_SOURCE;
  if (ids) return rule;
  return {
    words: rule.words,
    isGenuine(probe, gallery) {
      for (const id of [probe, gallery]) requirePlain(id, byImpression);
      return rule.isGenuine(probe, gallery);
    },
  };
}
