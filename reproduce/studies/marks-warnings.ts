// Which warnings do the held-out prints get, when nothing was done to them?
import { splitSets } from "../../datasets/prints.js";
import { formatTable } from "../../src/core/format.js";
import { analyseRidges } from "../../src/ridges/index.js";

export function run(): string {
  const rows = splitSets(true).map(({ name, prints }) => {
    const codes = prints.flatMap(({ read }) => analyseRidges(read()).warnings.map(({ code }) => code));
    const counts = [...new Set(codes)].map((code) => `${code} ${codes.filter((other) => other === code).length}`);
    return [name, String(prints.length), counts.join(", ") || "None"];
  });
  return formatTable([["Set", "Prints", "Warnings"], ...rows]);
}
