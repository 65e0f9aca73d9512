// The default covariate AUC beside that of the nearby rows, on bozorth3's scores for FVC2002 and on our own.
// Ours hardly overlap there, so they are also taken on two harder sets.
// It needs `npm run build`.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dataPath } from "../../datasets/data.js";
import { formatTable } from "../../src/core/format.js";
import { ascending, quantileOfSorted } from "../../src/core/summary.js";
import { readScores } from "../../src/io/scores/read.js";
import { type CovariateValues, fitRocModel, roc, rocAt } from "../../src/scores/index.js";
import { rowsOf } from "../../src/scores/input/rows.js";

// The nearby rows are those within this many minutiae.
const REACH = 3;

function ownScores(folders: string[]): Uint8Array {
  return execFileSync(process.execPath, ["dist/cli.js", "score", ...folders], { maxBuffer: 2 ** 28, stdio: "pipe" });
}

function rowsFor(name: string, content: Uint8Array): string[][] {
  const { table } = readScores(content, { covariates: ["minutiae", "database"] });
  const { minutiae, database } = table.covariates as { minutiae: Float64Array; database: string[] };
  const quartiles = [0.25, 0.5, 0.75].map((share) => Math.round(quantileOfSorted(ascending(minutiae), share)));
  const counts = name === "bozorth3" ? [20, ...quartiles] : quartiles;
  const compare = (covariate: string, values: (number | string)[], isNear: (row: number, value: never) => boolean) => {
    const models = [undefined, "wls" as const].map((method) => fitRocModel(table, { covariates: [covariate], method }));
    return values.map((value) => {
      const at: CovariateValues = { [covariate]: value };
      const rows = new Int32Array(minutiae.length).map((_, i) => i).filter((i) => isNear(i, value as never));
      const { auc } = roc(rowsOf(table, rows), { replicates: 200 });
      const [chosen, linear] = models.map((model) => rocAt(model, at).auc);
      const areas = [auc.value, auc.lower, auc.upper, chosen, linear].map((area) => area.toFixed(3));
      return [name, `${covariate} = ${value}`, ...areas, (chosen - auc.value).toFixed(4)];
    });
  };
  return [
    ...compare("minutiae", counts, (i, count: number) => Math.abs(minutiae[i] - count) <= REACH),
    ...compare("database", [...new Set(database)], (i, level: string) => database[i] === level),
  ];
}

export function run(): string {
  return formatTable([
    ["Scores", "At", "Nearby rows", "from", "to", "Default", "wls", "Default minus nearby"],
    ...rowsFor("bozorth3", readFileSync(dataPath("scores", "fvc2002-bozorth3.csv"))),
    ...rowsFor("ridgestat, FVC2002", ownScores([1, 2, 3, 4].map((k) => dataPath("fvc2002", `DB${k}_B`)))),
    ...rowsFor("ridgestat, harder", ownScores([dataPath("fvc2004", "DB1_B"), dataPath("fvc2000", "DB3_B")])),
  ]);
}
