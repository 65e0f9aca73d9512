// Builds the built-in reference from every real public set.
import { writeFileSync } from "node:fs";
import { publicSets } from "../datasets/prints.js";
import { withSpoiledMarks } from "../datasets/reference-sets.js";
import { seal } from "../src/core/digest.js";
import { buildReferenceAsync } from "../src/index.js";

const reference = await buildReferenceAsync(withSpoiledMarks(publicSets().filter(({ synthetic }) => !synthetic)), {
  name: "built-in",
  notForCasework: "it holds no marks from scenes",
});
for (const { message } of reference.suspects ?? []) console.log(message);
// What was said of single public images would only swell the package.
reference.warnings = reference.warnings.filter(({ code }) => code === "not-for-casework");
reference.suspects = undefined;
// Only a validation needs the digests, so a page that compares does not load them. Every print of these people is among
// them, and their names are bare numbers that any laboratory's people may share.
const { sources, ...numbers } = reference;
writeFileSync("src/evidence/reference/default-sources.json", JSON.stringify({ ...sources, names: "" }));
writeFileSync("src/evidence/reference/default-reference.json", JSON.stringify(seal(numbers)));
