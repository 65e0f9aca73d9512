// Weighs two prints and writes the report: node node.mjs mark.png print.png
import { readFileSync, writeFileSync } from "node:fs";
import { compare, readPrint, verbalEquivalent } from "ridgestat";
import { comparisonReport } from "ridgestat/report";

const [mark, print] = process.argv.slice(2).map((path) => readPrint(readFileSync(path)).print);
const result = compare(mark, print);

const { value, lower, upper } = result.log10Lr;
console.log(`log10 LR ${value.toFixed(2)} (${lower.toFixed(2)} to ${upper.toFixed(2)}): ${verbalEquivalent(value)}`);
console.log(`PRC ${result.prc.value.toExponential(1)}`);
for (const { message } of result.warnings) console.warn(message);
writeFileSync("report.html", comparisonReport(result, { mark, print }));
